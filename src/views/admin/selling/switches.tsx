import type { FC } from 'hono/jsx'
import { isEuMember } from '../../../domain/core/consumer-law'
import type { Notices } from '../../../services/catalog/images/guarantee-notices'
import { CONSUMER_RULE_NAMES, CONSUMER_RULES, type ConsumerRule } from '../../../services/core/settings/consumer-rules'
import { Checkbox } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { EditForm } from '../kit/actions'
import { Section } from '../kit/page'
import { PictureUpload } from '../kit/picture-upload'
import { SettingsHeader } from './links'

export const ABROAD_SWITCHES = ['adjustInclusivePrices', 'reverseCharge', 'strictAddresses'] as const

type SwitchProps = { name: ConsumerRule | (typeof ABROAD_SWITCHES)[number]; label: string; hint: string }

/** Sends what it showed too, since a box that was left alone is no answer to the dashboard's offer. */
const Switch: FC<SwitchProps> = (box) => {
  const isOn = Boolean(useView().settings[box.name])
  return (
    <>
      <input type="hidden" name={`${box.name}Was`} value={String(isOn)} />
      <Checkbox {...box} checked={isOn} />
    </>
  )
}

const AdjustedPrices: FC = () => {
  const { pricesIncludeTax, adjustInclusivePrices } = useView().settings
  return pricesIncludeTax || adjustInclusivePrices ? (
    <Switch
      name="adjustInclusivePrices"
      label="Adjust prices to the buyer's tax"
      hint="Your country's tax is taken out of a price and theirs is put in, so you earn the same everywhere. Otherwise everyone pays the same."
    />
  ) : (
    <p class="muted">Your prices have tax added at checkout, so each buyer already pays their own rate.</p>
  )
}

export const AbroadPage: FC<{ form?: FormState }> = ({ form }) => {
  const { settings, paths } = useView()
  return (
    <>
      <SettingsHeader title="Tax and addresses abroad" />
      <EditForm action={paths.admin('settings', 'abroad')} scope="settings:write" state={form}>
        <Section title="Tax" note="For buyers whose tax is not that of your own country.">
          <AdjustedPrices />
          {(isEuMember(settings.country) || settings.reverseCharge) && (
            <Switch
              name="reverseCharge"
              label="Ask business buyers for a VAT id"
              hint="A business in another EU country pays no VAT once VIES has verified its id. Your own VAT id must be the tax id under Settings."
            />
          )}
        </Section>
        <Section title="Addresses" note="The shop's own pages always check them.">
          <Switch
            name="strictAddresses"
            label="Check addresses that come through the API"
            hint="Postal codes and regions must fit their country, as at checkout."
          />
        </Section>
      </EditForm>
    </>
  )
}

export type RulesForms = { form?: FormState; noticeForm?: FormState; noticeLanguage?: string }

type RulesProps = RulesForms & { notices: Notices; languages: string[] }

export const ConsumerRulesPage: FC<RulesProps> = ({ notices, languages, form, noticeForm, noticeLanguage }) => {
  const names = new Intl.DisplayNames('en', { type: 'language' })
  const formOf = (language?: string): FormState | undefined => (language === noticeLanguage ? noticeForm : undefined)
  const { paths, settings } = useView()
  const action = paths.admin('settings', 'consumer-rules')
  return (
    <>
      <SettingsHeader title="Consumer rules" />
      <EditForm action={action} scope="settings:write" state={form}>
        <Section
          title="Rules"
          note="Tools for selling to consumers in the EU and the UK. What the law asks of you is yours to check."
        >
          {CONSUMER_RULE_NAMES.map((name) => (
            <Switch name={name} label={CONSUMER_RULES[name].label} hint={CONSUMER_RULES[name].effect} />
          ))}
        </Section>
      </EditForm>
      {(settings.guaranteeNotice || notices.general || notices.byLanguage.size > 0 || noticeForm) && (
        <Section
          title="Guarantee notice"
          note="The EU's official notice, as a picture. Checkout shows the one in the buyer's language, or else the first."
        >
          <PictureUpload name="notice" action={`${action}/notice`} picture={notices.general} form={formOf()} />
          {[...new Set([...languages, ...notices.byLanguage.keys()])].map((language) => (
            <PictureUpload
              name={`${names.of(language)} notice`}
              action={`${action}/notices/${language}`}
              picture={notices.byLanguage.get(language) ?? null}
              form={formOf(language)}
            />
          ))}
        </Section>
      )}
    </>
  )
}
