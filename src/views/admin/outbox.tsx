import type { Child, FC } from 'hono/jsx'
import type { MessageStatus } from '../../domain/core/outbox'
import type { Page } from '../../services/core/paging'
import type { Preview } from '../../services/messaging/outbox/preview-message'
import type { OutboxMessage } from '../../services/messaging/outbox/schemas'
import { useView } from '../view'
import { ActionButton, ConfirmButton } from './kit/actions'
import { Pager, Tabs } from './kit/list-controls'
import { Badge, Empty, Facts, PageHeader, Panel, type Tone } from './kit/page'
import { IfAllowed } from './kit/permissions'
import { Table } from './kit/table'
import { toWords } from './kit/words'

const STATUSES: Record<MessageStatus, [label: string, tone: Tone]> = {
  failed: ['Failed', 'bad'],
  pending: ['Waiting', 'attention'],
  sending: ['Sending', 'info'],
  sent: ['Sent', 'good'],
}

const TABS = [{ value: '', label: 'All' }, ...Object.entries(STATUSES).map(([value, [label]]) => ({ value, label }))]

const StatusBadge: FC<{ status: MessageStatus }> = ({ status }) => (
  <Badge tone={STATUSES[status][1]}>{STATUSES[status][0]}</Badge>
)

export function titleOf({ kind, topic }: OutboxMessage): string {
  return kind === 'webhook' || kind === 'handler' ? topic : toWords(topic)
}

export const MessageTable: FC<{ messages: OutboxMessage[] }> = ({ messages }) => {
  const { paths, dateTime } = useView()
  return (
    <Table
      caption="Messages"
      rows={messages}
      empty={<Empty title="No messages">Emails, webhook events and refunds are listed here for 30 days.</Empty>}
      columns={[
        { label: 'Message', cell: (message) => <a href={paths.admin('outbox', message.id)}>{titleOf(message)}</a> },
        { label: 'To', cell: ({ recipient }) => recipient },
        { label: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
        { label: 'Problem', cell: ({ lastError }) => lastError },
        { label: 'Created', cell: ({ createdAt }) => <time datetime={createdAt}>{dateTime(createdAt)}</time> },
      ]}
    />
  )
}

/** `emailAdvice` is given while email is not set up. */
export const OutboxPage: FC<{ page: Page<OutboxMessage>; emailAdvice?: string }> = ({ page, emailAdvice }) => (
  <>
    <PageHeader title="Outbox" note="A message that fails is tried again for two days.">
      {page.data.some(({ status }) => status === 'failed') && (
        <IfAllowed scope="outbox:write">
          <ActionButton action={useView().paths.admin('outbox', 'resend')}>Send all failed again</ActionButton>
        </IfAllowed>
      )}
    </PageHeader>
    {emailAdvice && <p class="notice warning">Email is not set up, so emails wait here. {emailAdvice}</p>}
    <Panel>
      <Tabs name="status" label="Status" choices={TABS} />
      <MessageTable messages={page.data} />
      <Pager next={page.next} />
    </Panel>
  </>
)

/** Only the shop's own addresses become links, since the rest of a message is what users typed. */
function withLinks(text: string, origin: string): Child[] {
  return text.split('\n').flatMap((line) => [line.startsWith(`${origin}/`) ? <a href={line}>{line}</a> : line, '\n'])
}

export const MessagePage: FC<{ message: OutboxMessage; preview?: Preview }> = ({ message, preview }) => {
  const { paths, dateTime, url } = useView()
  const { id, status, nextAttemptAt } = message
  return (
    <>
      <PageHeader
        title={titleOf(message)}
        back={{ href: paths.admin('outbox'), label: 'Outbox' }}
        badges={<StatusBadge status={status} />}
      >
        <IfAllowed scope="outbox:write">
          <ActionButton action={paths.admin('outbox', id, 'resend')}>
            {status === 'pending' ? 'Send now' : 'Send again'}
          </ActionButton>
          <ConfirmButton
            action={paths.admin('outbox', id, 'discard')}
            label="Discard"
            question="Discard this message?"
          />
        </IfAllowed>
      </PageHeader>
      <Panel>
        <Facts
          facts={[
            ['To', message.recipient],
            ['Created', dateTime(message.createdAt)],
            ['Attempts', message.attempts],
            ['Last problem', message.lastError],
            ['Next attempt', message.attempts > 0 && nextAttemptAt && dateTime(nextAttemptAt)],
            ['Id', <code>{id}</code>],
          ]}
        />
      </Panel>
      <Panel title={preview?.subject ?? 'Content'}>
        {preview ? (
          <p class="lines">{withLinks(preview.text, url.origin)}</p>
        ) : (
          <p class="muted">
            Messages hold private links, so only an owner can read them, and only in local development.
          </p>
        )}
      </Panel>
    </>
  )
}
