import type { FC } from 'hono/jsx'
import type { Order } from '../../../services/sales/orders/schemas'
import { useView } from '../../view'
import { Facts, Panel } from '../kit/page'

/** The amounts as the other platform gave them, in place of the payments that the shop never saw. */
export const ImportedPanel: FC<{ order: Order }> = ({ order }) => {
  const { money } = useView()
  const { subtotal, discount, shipping, tax, total } = order.totals
  const amount = (value: number): string => money(value, order.currency)
  return (
    <Panel title="Imported from Shopify">
      <p>This order is history. It cannot be changed, and counts in neither your stock nor your reports.</p>
      <Facts
        facts={[
          ['Subtotal', amount(subtotal)],
          [order.discountCode ? `Discount (${order.discountCode})` : 'Discount', discount > 0 && amount(-discount)],
          ['Shipping', amount(shipping)],
          [order.pricesIncludeTax ? 'Included tax' : 'Tax', amount(tax)],
          ['Total', amount(total)],
          ['Paid', amount(order.amountPaid)],
          ['Refunded', order.amountRefunded > 0 && amount(order.amountRefunded)],
        ]}
      />
    </Panel>
  )
}
