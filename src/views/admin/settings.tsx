import type { FC } from 'hono/jsx'
import { Checkbox, Field, Select, TextArea } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { EditForm, FieldRow, HistoryLink } from './kit/actions'
import { CountField, SuggestingField } from './kit/fields'
import { PageHeader, Section } from './kit/page'
import { currencyChoices, timeZoneChoices } from './region-choices'
import { SellingLinks } from './selling/links'
import { ShopPlaceFields } from './shop-place-fields'
import { StockDisplayField } from './stock-display-field'

const LOCALES = 'en-US en-GB en-AU en-CA en-IN de-DE de-AT de-CH zh-CN zh-TW fr-FR es-ES it-IT nl-NL pt-BR ja-JP'.split(
  ' ',
)

export const SettingsPage: FC<{ form?: FormState }> = ({ form }) => {
  const { settings, paths } = useView()
  return (
    <>
      <PageHeader title="Settings">
        <HistoryLink subjectId="settings" />
      </PageHeader>
      <EditForm action={paths.admin('settings')} scope="settings:write" state={form}>
        <Section title="Your shop" note="Shown on the shop's pages, in emails and on invoices.">
          <FieldRow>
            <Field name="name" label="Name" value={settings.name} required />
            <Field
              name="email"
              label="Email"
              type="email"
              hint="For customers' replies and staff notices."
              value={settings.email}
            />
          </FieldRow>
          <Field name="tagline" label="Tagline" value={settings.tagline} />
          <TextArea name="address" label="Business address" rows={3} value={settings.address} />
          <Field name="taxId" label="Tax id" hint="Such as your VAT number." value={settings.taxId} />
        </Section>
        <Section
          title="Region"
          note="Where the shop is, how money and dates are written, and when a day ends in reports."
        >
          <ShopPlaceFields country={settings.country} />
          <FieldRow>
            <Select
              name="timeZone"
              label="Time zone"
              choices={timeZoneChoices(settings.timeZone)}
              value={settings.timeZone}
            />
          </FieldRow>
          <FieldRow>
            <Select
              name="currency"
              label="Currency"
              hint="Prices are not converted. It is fixed once there is an order."
              choices={currencyChoices()}
              value={settings.currency}
            />
            <SuggestingField
              name="locale"
              label="Locale"
              hint="Such as en-US or de-DE."
              suggestions={LOCALES}
              value={settings.locale}
              required
            />
          </FieldRow>
          <Checkbox
            name="pricesIncludeTax"
            label="Prices include tax"
            hint="Otherwise tax is added at checkout."
            checked={settings.pricesIncludeTax}
          />
        </Section>
        <Section title="Shipping" note="Which methods a buyer is offered.">
          <input type="hidden" name="closestZoneOnlyWas" value={String(settings.closestZoneOnly)} />
          <Checkbox
            name="closestZoneOnly"
            label="Offer only the closest shipping zone"
            hint="A region's methods replace its country's, and a country's replace those to everywhere."
            checked={settings.closestZoneOnly}
          />
        </Section>
        <Section title="Returns" note="You can always start a return yourself, from the order.">
          <input type="hidden" name="returnRequestsWas" value={String(settings.returnRequests)} />
          <Checkbox
            name="returnRequests"
            label="Buyers can ask for a return on their order's page"
            checked={settings.returnRequests}
          />
          <CountField
            name="returnWindowDays"
            label="Return window"
            hint="In days from the shipment."
            value={settings.returnWindowDays}
            required
          />
        </Section>
        <Section title="Stock" note="When the admin warns you, and what shoppers see.">
          <CountField
            name="lowStockThreshold"
            label="Running low at"
            hint="This many units available, or fewer."
            value={settings.lowStockThreshold}
            required
          />
          <StockDisplayField />
        </Section>
      </EditForm>
      <SellingLinks />
    </>
  )
}
