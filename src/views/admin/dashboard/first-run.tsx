import type { FC } from 'hono/jsx'
import type { FirstRun } from '../../../services/core/settings/first-run'
import { safeValues, undecidedSafeSettings } from '../../../services/core/settings/safe-settings'
import { Checkbox, type Choice, Select } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { EditForm, FieldRow } from '../kit/actions'
import { Panel } from '../kit/page'
import { currencyChoices, timeZoneChoices } from '../region-choices'
import { ShopPlaceFields } from '../shop-place-fields'
import { StockDisplayField } from '../stock-display-field'

// Worked out on saving, so that it follows a change of country without JavaScript.
const MATCHING: Choice = { value: '', label: 'Match the country' }

const Currency: FC<FirstRun> = ({ chosen, hasOrders, hasProducts }) => {
  const { currency } = useView().settings
  if (hasOrders) {
    const choices = currencyChoices().filter(({ value }) => value === currency)
    return <Select name="currency" label="Currency" hint="Fixed, because the shop has orders." choices={choices} />
  }
  const hint = hasProducts
    ? `Your products' prices, now in ${currency}, are not converted.`
    : 'It is fixed once there is an order.'
  const choices = [MATCHING, ...currencyChoices()]
  return <Select name="currency" label="Currency" hint={hint} choices={choices} value={chosen.currency} />
}

export type FirstRunProps = { run: FirstRun; likelyCountry?: string; form?: FormState }

export const FirstRunForm: FC<FirstRunProps> = ({ run, likelyCountry, form }) => {
  const { paths, settings } = useView()
  const { chosen } = run
  const safe = undecidedSafeSettings(chosen).filter(({ fits }) => !fits)
  const unpaidLimit = safeValues(chosen).maxUnpaidUnits ?? settings.maxUnpaidUnits
  const asksAboutPrices = form?.errors.some(({ field }) => field === 'acceptsNewPrices')
  return (
    <Panel title="Where is your shop?">
      <EditForm action={paths.admin('region')} state={form} submit="Save and continue">
        <p class="muted">
          Answer this before you add products. Unless you have set them, the number format and whether prices include
          tax follow the country, as do the consumer rules of Europe. You can change them under Settings.
        </p>
        <ShopPlaceFields country={chosen.country ?? likelyCountry ?? settings.country} onlyIfTaxed />
        <FieldRow>
          <Currency {...run} />
          <Select
            name="timeZone"
            label="Time zone"
            hint="For dates and reports."
            choices={[MATCHING, ...timeZoneChoices(chosen.timeZone)]}
            value={chosen.timeZone}
          />
        </FieldRow>
        <StockDisplayField />
        {asksAboutPrices && (
          <Checkbox name="acceptsNewPrices" label="Change the currency, and I will check my prices" />
        )}
        {safe.length > 0 && (
          <p class="muted">{`Saving also switches on: ${safe.map(({ label }) => label).join('. ')}.`}</p>
        )}
        {unpaidLimit !== null && (
          <p class="muted">
            {`So that a stranger cannot hold all your stock, each buyer is limited to ${unpaidLimit} items in unpaid orders. If you sell in bulk, change that under `}
            <a href={paths.admin('payments')}>Payments</a>.
          </p>
        )}
      </EditForm>
    </Panel>
  )
}
