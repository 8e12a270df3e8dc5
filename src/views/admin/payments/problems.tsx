import type { FC } from 'hono/jsx'
import type { Page } from '../../../services/core/paging'
import type { PaymentProblem } from '../../../services/sales/payments/schemas'
import { useView } from '../../view'
import { ActionButton } from '../kit/actions'
import { Pager, Tabs } from '../kit/list-controls'
import { Badge, Empty, PageHeader, Panel, Time } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { Table } from '../kit/table'

const TABS = [
  { value: 'open', label: 'Open' },
  { value: 'any', label: 'All' },
]

/** A held refund has none: it is sent or dropped on its order. */
export const ResolveButton: FC<{ problem: PaymentProblem; from?: 'order' }> = ({ problem: { id, kind }, from }) =>
  kind === 'refund_held' ? null : (
    <IfAllowed scope="orders:write">
      <ActionButton action={useView().paths.to(`/admin/payments/problems/${id}/resolve`, { from })}>
        Mark as dealt with
      </ActionButton>
    </IfAllowed>
  )

export const ProblemListPage: FC<{ page: Page<PaymentProblem> }> = ({ page }) => {
  const { paths } = useView()
  return (
    <>
      <PageHeader title="Payment problems" note="Payments, refunds and disputes that need a person to look at them." />
      <Panel>
        <Tabs name="status" label="Status" choices={TABS} />
        <Table
          caption="Payment problems"
          rows={page.data}
          empty={<Empty title="Nothing needs a look" />}
          columns={[
            {
              label: 'Order',
              cell: ({ orderId, orderNumber }) =>
                orderId ? <a class="unbroken" href={paths.admin('orders', orderId)}>{`#${orderNumber}`}</a> : 'Unknown',
            },
            {
              label: 'What happened',
              kind: 'plain',
              cell: ({ message, reference }) => (
                <>
                  {message}
                  <small>{reference}</small>
                </>
              ),
            },
            { label: 'Time', kind: 'plain', cell: ({ createdAt }) => <Time at={createdAt} /> },
            {
              label: 'Actions',
              kind: 'actions',
              cell: (problem) =>
                problem.resolvedAt ? <Badge tone="good">Dealt with</Badge> : <ResolveButton problem={problem} />,
            },
          ]}
        />
        <Pager next={page.next} />
      </Panel>
    </>
  )
}
