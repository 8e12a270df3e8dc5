import type { FC } from 'hono/jsx'
import { EVENT_TYPES } from '../../domain/core/outbox'
import type { OutboxMessage } from '../../services/messaging/outbox/schemas'
import type { NewWebhook, Webhook } from '../../services/messaging/webhooks/schemas'
import { Checkbox, Choices, Field } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { ActionButton, ConfirmButton, EditForm, LinkButton } from './kit/actions'
import { Badge, Empty, PageHeader, Panel } from './kit/page'
import { IfAllowed } from './kit/permissions'
import { Secret } from './kit/secret'
import { Table } from './kit/table'
import { MessageTable } from './outbox'

const useBack = (): { href: string; label: string } => ({ href: useView().paths.admin('webhooks'), label: 'Webhooks' })

export const WebhooksPage: FC<{ webhooks: Webhook[] }> = ({ webhooks }) => {
  const { paths } = useView()
  return (
    <>
      <PageHeader title="Webhooks" note="The shop posts signed events to these addresses.">
        <IfAllowed scope="webhooks:write">
          <LinkButton href={paths.admin('webhooks', 'new')} look="primary">
            Add webhook
          </LinkButton>
        </IfAllowed>
      </PageHeader>
      <Panel>
        <Table
          caption="Webhooks"
          rows={webhooks}
          empty={<Empty title="No webhooks">Add one to tell another system about orders, products or stock.</Empty>}
          columns={[
            { label: 'Address', cell: ({ id, url }) => <a href={paths.admin('webhooks', id)}>{url}</a> },
            { label: 'Events', cell: ({ events }) => events.join(', ') },
            { label: 'Status', cell: ({ enabled }) => (enabled ? <Badge tone="good">On</Badge> : <Badge>Off</Badge>) },
          ]}
        />
      </Panel>
    </>
  )
}

const WebhookForm: FC<{ webhook?: Webhook; form?: FormState }> = ({ webhook, form }) => (
  <EditForm
    action={useView().paths.admin('webhooks', webhook?.id ?? 'new')}
    scope="webhooks:write"
    state={form}
    submit={webhook ? 'Save' : 'Add webhook'}
  >
    <Panel>
      <Field name="url" label="Address" type="url" value={webhook?.url} hint="A public HTTPS address." required />
      <Choices
        name="events"
        label="Events"
        type="checkbox"
        choices={EVENT_TYPES.map((type) => ({ value: type, label: type }))}
        chosen={webhook?.events}
      />
      <Checkbox
        name="enabled"
        label="Turned on"
        hint="While it is off, events are not kept for it."
        checked={webhook?.enabled ?? true}
      />
    </Panel>
  </EditForm>
)

export const NewWebhookPage: FC<{ form?: FormState }> = ({ form }) => (
  <>
    <PageHeader title="Add webhook" back={useBack()} />
    <WebhookForm form={form} />
  </>
)

export const WebhookSecretPage: FC<{ webhook: NewWebhook }> = ({ webhook: { url, secret } }) => (
  <>
    <PageHeader title="Webhook added" note={url} back={useBack()} />
    <Panel title="Signing secret">
      {secret ? (
        <>
          <p>Your receiver checks each event's signature with this. Copy it now: it is not shown again.</p>
          <Secret value={secret} />
        </>
      ) : (
        <p>The secret has been shown already. If you have lost it, delete the webhook and add it again.</p>
      )}
    </Panel>
  </>
)

type WebhookProps = { webhook: Webhook; messages?: OutboxMessage[]; form?: FormState }

export const WebhookPage: FC<WebhookProps> = ({ webhook, messages, form }) => {
  const { paths } = useView()
  const all = <a href={paths.to('/admin/outbox', { webhookId: webhook.id })}>All events</a>
  return (
    <>
      <PageHeader title="Webhook" back={useBack()}>
        <IfAllowed scope="webhooks:write">
          <ActionButton action={paths.admin('webhooks', webhook.id, 'test')}>Send a test</ActionButton>
          <ConfirmButton
            action={paths.admin('webhooks', webhook.id, 'delete')}
            label="Delete"
            question="Delete this webhook?"
            consequence="Events that are still waiting will not be sent."
          />
        </IfAllowed>
      </PageHeader>
      {messages && messages.length > 0 && (
        <Panel title="Latest events" actions={all}>
          <MessageTable messages={messages} />
        </Panel>
      )}
      <WebhookForm webhook={webhook} form={form} />
    </>
  )
}
