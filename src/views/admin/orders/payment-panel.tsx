import type { FC } from 'hono/jsx'
import { discountRows } from '../../../domain/sales/applied-discounts'
import { isReopenable } from '../../../domain/sales/order-states'
import { providerName } from '../../../domain/sales/payment-methods'
import { creditedOf } from '../../../domain/sales/settlement'
import { taxNotice } from '../../components/tax-notice'
import { useView, type View } from '../../view'
import { Panel, Time } from '../kit/page'
import { handedOver, type OfOrder, Step, Sum } from './parts'
import { stateInWords } from './problems'

const Actions: FC<OfOrder> = ({ order }) => (
  <div class="cluster">
    {order.amountDue > 0 && (
      <Step order={order} step="payment-link">
        Payment link
      </Step>
    )}
    {(order.amountDue > 0 || isReopenable(order)) && (
      <Step order={order} step="payment">
        Record payment
      </Step>
    )}
    {order.amountOwed > 0 && !order.returns.some(({ status }) => status === 'received') && (
      <Step order={order} step="refund" primary>
        {`Refund ${useView().money(order.amountOwed, order.currency)}`}
      </Step>
    )}
  </div>
)

function notesOn(order: OfOrder['order'], { t, money, dateTime }: View): string[] {
  const { inShopCurrency: own, vatCheck } = order
  const proof = vatCheck?.requestIdentifier ? ` Consultation number: ${vatCheck.requestIdentifier}.` : ''
  return [
    taxNotice(order, t, true),
    vatCheck && `VIES confirmed it on ${dateTime(vatCheck.checkedAt)}.${proof}`,
    own &&
      `The total is ${money(own.total, own.currency)} at this order's rate, 1 ${own.currency} = ${own.rate} ${order.currency}.`,
  ].filter((note): note is string => Boolean(note))
}

export const PaymentPanel: FC<OfOrder> = ({ order }) => {
  const { money, number } = useView()
  const { totals, amountPaid, amountRefunded, amountDue, amountOwed, shippingMethod } = order
  const credited = creditedOf(order)
  const unsettled = [...order.payments, ...order.refunds].filter(({ status }) => status !== 'succeeded')
  const rows: ([label: string, amount: number, strong?: boolean] | false)[] = [
    ['Subtotal', totals.subtotal],
    ...discountRows(order, 'Discount').map(({ label, amount }): [string, number] => [label, -amount || 0]),
    order.discountCode !== null &&
      order.discounts.length + totals.discount === 0 && [`Discount (${order.discountCode})`, 0],
    shippingMethod.id !== '' && [`${order.pickup ? 'Pickup' : 'Shipping'} (${shippingMethod.name})`, totals.shipping],
    ...order.taxes.map(({ name, percent, tax }): [string, number] => [
      `${name} ${number(percent)}%${order.pricesIncludeTax ? ', included' : ''}`,
      tax,
    ]),
    ['Total', totals.total, credited === 0],
    credited > 0 && ['Returned, canceled or credited', -credited],
    credited > 0 && ['Total now', totals.total - credited, true],
    [order.paymentMethod === 'manual' ? 'Paid' : `Paid (${providerName(order.paymentMethod)} order)`, amountPaid],
    amountRefunded > 0 && ['Refunded', -amountRefunded],
    amountDue > 0 && ['Still due', amountDue, true],
    amountOwed > 0 && ['Owed to the buyer', amountOwed, true],
  ]
  return (
    <Panel title="Payment" actions={<Actions order={order} />}>
      <dl class="sums">
        {rows.map((row) => row && <Sum order={order} label={row[0]} amount={row[1]} strong={row[2]} />)}
      </dl>
      {notesOn(order, useView()).map((note) => (
        <p class="muted">{note}</p>
      ))}
      {unsettled.map((transfer) => (
        <p class="notice warning">{`A ${'lines' in transfer ? 'refund' : 'payment'} of ${money(transfer.amount, order.currency)} ${stateInWords(transfer)}.`}</p>
      ))}
      {order.holdExpiresAt && (
        <p class="muted">
          Unless it is paid or {handedOver(order)}, it will be canceled on <Time at={order.holdExpiresAt} />.
        </p>
      )}
    </Panel>
  )
}
