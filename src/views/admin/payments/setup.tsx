import type { FC } from 'hono/jsx'
import type { PaymentSetup, ProviderSetup } from '../../../services/sales/payments/schemas'
import { Checkbox, Field, TextArea } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { EditForm, HistoryLink, LinkButton } from '../kit/actions'
import { CountField } from '../kit/fields'
import { Badge, Facts, PageHeader, Section, Time } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { Secret } from '../kit/secret'
import { TranslateLink } from '../kit/translate-link'
import { toWords } from '../kit/words'

type OfProvider = { provider: ProviderSetup }

const ConnectionBadge: FC<OfProvider> = ({ provider: { connected, missing, silentSince } }) => {
  if (silentSince) return <Badge tone="bad">Connected, but events are not arriving</Badge>
  if (connected) return <Badge tone="good">Connected</Badge>
  return missing.length === 1 ? <Badge tone="attention">One variable to set</Badge> : <Badge>Not connected</Badge>
}

const Connection: FC<OfProvider> = ({ provider }) => (
  <Section title={provider.name} note={`Buyers pay on ${provider.name}'s own payment page.`}>
    {provider.nextStep && <p class={`notice ${provider.silentSince ? 'error' : 'info'}`}>{provider.nextStep}</p>}
    <Facts
      facts={[
        ['Status', <ConnectionBadge provider={provider} />],
        ['Not set', provider.missing.join(', ')],
        ['Mode', provider.mode && `${toWords(provider.mode)} mode`],
        ['Last event', provider.lastEventAt ? <Time at={provider.lastEventAt} /> : provider.connected && 'None yet'],
        ['Webhook address', <Secret value={provider.webhookUrl} />],
        [
          'Events to subscribe to',
          provider.events.length > 0 && (
            <ul class="event-names">
              {provider.events.map((name) => (
                <li>
                  <code>{name}</code>
                </li>
              ))}
            </ul>
          ),
        ],
      ]}
    />
  </Section>
)

type Props = { setup: PaymentSetup; hasProblems: boolean; form?: FormState }

export const PaymentsPage: FC<Props> = ({ setup, hasProblems, form }) => {
  const { settings, paths } = useView()
  const problems = paths.admin('payments', 'problems')
  return (
    <>
      <PageHeader title="Payments">
        <IfAllowed scope="orders:read">
          <LinkButton href={problems}>Problems</LinkButton>
        </IfAllowed>
        <TranslateLink kind="payments" id="manual" />
        <HistoryLink subjectId="settings" />
      </PageHeader>
      {setup.methods.length === 0 && (
        <p class="notice error">Buyers have no way to pay. Connect a provider, or offer manual payment.</p>
      )}
      {hasProblems && (
        <p class="notice warning">
          <a href={problems}>Some payments need a look.</a>
        </p>
      )}
      {setup.fault && (
        <p class="notice error">{`This project's own payment providers are not offered. ${setup.fault}`}</p>
      )}
      {setup.providers.map((provider) => (
        <Connection provider={provider} />
      ))}
      <EditForm action={paths.admin('payments')} scope="settings:write" state={form}>
        <Section title="Manual payment" note="For bank transfer and payment on delivery, which you record yourself.">
          <Checkbox
            name="manualPayment"
            label="Offer manual payment"
            hint={
              setup.providers.some(({ connected }) => connected)
                ? undefined
                : 'Until a provider is connected, it is the only way to pay.'
            }
            checked={settings.manualPayment}
          />
          <Field
            name="manualPaymentName"
            label="Name"
            hint="What buyers see at checkout, such as Bank transfer. Leave it empty for the usual wording."
            value={settings.manualPaymentName}
          />
          <TextArea
            name="paymentInstructions"
            label="Instructions"
            hint="Shown to the buyer after ordering."
            value={settings.paymentInstructions}
          />
          <CountField
            name="manualPaymentDays"
            label="Days to pay"
            hint="An unpaid order is then canceled, and its stock freed."
            value={settings.manualPaymentDays}
            required
          />
        </Section>
        <Section
          title="Unpaid orders"
          note="An unpaid order holds its stock. A limit stops a stranger from holding all of it."
        >
          <CountField
            name="maxUnpaidUnits"
            label="Most unpaid units for one buyer"
            hint="Leave it empty for no limit."
            value={settings.maxUnpaidUnits}
          />
        </Section>
        <Section title="Your own storefront" note="Only for a separate site or app that sells through this shop's API.">
          <TextArea
            name="returnOrigins"
            label="Return origins"
            hint="Where buyers may be sent after paying, and where emailed account links may lead. One on each line, such as https://www.example.com."
            rows={2}
            value={settings.returnOrigins.join('\n')}
          />
        </Section>
      </EditForm>
    </>
  )
}
