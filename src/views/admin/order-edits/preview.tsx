import type { FC } from 'hono/jsx'
import type { Order } from '../../../services/sales/orders/schemas'
import { useView } from '../../view'
import { Panel } from '../kit/page'
import { Table } from '../kit/table'

export function outcomeOf({ amountDue, amountOwed }: Order, money: (amount: number) => string): string {
  if (amountDue > 0) return `The buyer has ${money(amountDue)} to pay.`
  return amountOwed > 0 ? `You owe the buyer ${money(amountOwed)}.` : 'Nothing is due or owed.'
}

/** It stands in the form, and carries the total that the next submission confirms. */
export const TotalsPreview: FC<{ order: Order; after: Order }> = ({ order, after }) => {
  const view = useView()
  const money = (amount: number): string => view.money(amount, order.currency)
  const rows = [
    { label: 'Items', of: ({ totals }: Order) => totals.subtotal },
    { label: 'Discount', of: ({ totals }: Order) => 0 - totals.discount },
    { label: `Shipping: ${after.shippingMethod.name || 'none'}`, of: ({ totals }: Order) => totals.shipping },
    { label: order.pricesIncludeTax ? 'Tax included' : 'Tax', of: ({ totals }: Order) => totals.tax },
    { label: 'Total', of: ({ totals }: Order) => totals.total },
  ].filter(({ label, of }) => label !== 'Discount' || of(order) !== 0)
  return (
    <Panel title="Preview" id="preview">
      <Table
        caption="The totals now, and after the change"
        rows={rows}
        columns={[
          { label: 'Amount', cell: ({ label }) => label },
          { label: 'Now', kind: 'number', cell: ({ of }) => money(of(order)) },
          { label: 'After', kind: 'number', cell: ({ of }) => money(of(after)) },
        ]}
      />
      <p>
        <strong>{`After this change: ${outcomeOf(after, money)}`}</strong>
      </p>
      <input type="hidden" name="expectedTotal" value={after.totals.total} />
    </Panel>
  )
}
