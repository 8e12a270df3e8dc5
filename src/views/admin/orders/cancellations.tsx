import type { FC } from 'hono/jsx'
import type { Cancellations } from '../../../services/sales/orders/cancel-orders'
import { useView } from '../../view'
import { PageHeader, Panel } from '../kit/page'
import { Table } from '../kit/table'
import { counted } from '../kit/words'

export function cancellationSummary({ canceled }: Cancellations): string {
  return `${counted(canceled.length, 'order was', 'orders were')} canceled.`
}

/** Shown when some of the orders need more: they were refused, or their buyers have paid. */
export const CancellationsPage: FC<{ result: Cancellations; back: string }> = ({ result, back }) => {
  const { paths, money } = useView()
  const rows = [
    ...result.refused.map((order) => ({ ...order, outcome: `Not canceled. ${order.message}` })),
    ...result.canceled.map((order) => ({
      ...order,
      outcome:
        order.amountKept > 0
          ? `Canceled. ${money(order.amountKept)} was paid, and has not been refunded.`
          : 'Canceled.',
    })),
  ]
  return (
    <>
      <PageHeader title="Cancel orders" back={{ href: back, label: 'Orders' }} note={cancellationSummary(result)} />
      <Panel>
        <Table
          caption="What became of each order"
          rows={rows}
          columns={[
            {
              label: 'Order',
              cell: ({ id, number }) =>
                number ? <a class="unbroken" href={paths.admin('orders', id)}>{`#${number}`}</a> : id,
            },
            { label: 'Outcome', kind: 'plain', cell: ({ outcome }) => outcome },
          ]}
        />
      </Panel>
    </>
  )
}
