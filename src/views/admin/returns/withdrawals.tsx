import type { FC } from 'hono/jsx'
import type { Page } from '../../../services/core/paging'
import type { TimelineEntry } from '../../../services/sales/orders/timeline'
import type { Withdrawal } from '../../../services/sales/withdrawals/schemas'
import { Field } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { declarationFacts } from '../../shop/declaration-facts'
import { useView } from '../../view'
import { ActionButton, EditForm, LinkButton } from '../kit/actions'
import { Pager, Tabs } from '../kit/list-controls'
import { Badge, Empty, Facts, PageHeader, Panel, Time } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { Table } from '../kit/table'

const Status: FC<{ one: Withdrawal }> = ({ one: { orderId, returnId, resolvedAt } }) => {
  if (resolvedAt) return <Badge tone="good">{returnId ? 'Return opened' : 'Dealt with'}</Badge>
  return <Badge tone="attention">{orderId ? 'Open' : 'No such order'}</Badge>
}

const TABS = [
  { value: 'open', label: 'Open' },
  { value: 'all', label: 'All' },
]

export const WithdrawalListPage: FC<{ page: Page<Withdrawal> }> = ({ page }) => {
  const { paths } = useView()
  return (
    <>
      <PageHeader title="Withdrawals" />
      <Panel>
        <Tabs name="status" label="Status" choices={TABS} />
        <Table
          caption="Withdrawals"
          rows={page.data}
          empty={<Empty title="No withdrawals here">Those that only opened a return are under All.</Empty>}
          columns={[
            { label: 'Name', cell: ({ id, name }) => <a href={paths.admin('withdrawals', id)}>{name}</a> },
            { label: 'Order', cell: ({ orderNumber }) => orderNumber },
            { label: 'Received', cell: ({ createdAt }) => <Time at={createdAt} /> },
            { label: 'Status', kind: 'plain', cell: (one) => <Status one={one} /> },
          ]}
        />
        <Pager next={page.next} />
      </Panel>
    </>
  )
}

export const WithdrawalDetailPage: FC<{ one: Withdrawal; form?: FormState }> = ({ one, form }) => {
  const view = useView()
  const { paths } = view
  return (
    <>
      <PageHeader
        title="Withdrawal"
        back={{ href: paths.admin('withdrawals'), label: 'Withdrawals' }}
        badges={<Status one={one} />}
      >
        {one.orderId && <LinkButton href={paths.admin('orders', one.orderId)}>View the order</LinkButton>}
        {!one.resolvedAt && (
          <IfAllowed scope="orders:write">
            <ActionButton action={paths.admin('withdrawals', one.id, 'resolve')}>Mark as dealt with</ActionButton>
          </IfAllowed>
        )}
      </PageHeader>
      <Panel>
        <Facts facts={declarationFacts(one, view).map(([label, text]) => [label, <span class="lines">{text}</span>])} />
      </Panel>
      {!one.orderId && (
        <IfAllowed scope="orders:write">
          <Panel title="Match it to an order">
            <EditForm action={paths.admin('withdrawals', one.id, 'match')} state={form} submit="Match">
              <Field
                name="orderNumber"
                label="Order number"
                hint="What has shipped becomes a return, and the receipt goes to that order's email address."
                required
              />
            </EditForm>
          </Panel>
        </IfAllowed>
      )}
    </>
  )
}

/** Stands above an order's items, so that no one ships them unawares. */
export const WithdrawalPanel: FC<{ orderId: string; timeline: TimelineEntry[] }> = ({ orderId, timeline }) => {
  const { paths, dateTime } = useView()
  const first = timeline.find(({ type }) => type === 'withdrawal_declared')
  if (!first) return null
  const all = <a href={paths.to('/admin/withdrawals', { orderId, status: 'all' })}>See what they declared</a>
  return (
    <Panel title="The buyer has withdrawn" actions={all}>
      <p>{`Entered on ${dateTime(first.at)}. Read it before you ship anything. It has canceled and refunded nothing.`}</p>
    </Panel>
  )
}
