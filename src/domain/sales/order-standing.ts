import { balanceOf, paidOf, refundedOf, worthOfOrder } from './balance'
import { type OrderRecords, progressOf } from './order-progress'
import { type FulfillmentStatus, type PaymentStatus, transition } from './order-states'

export type Standing = Pick<OrderRecords, 'status' | 'cancelReason'> & {
  paymentStatus: PaymentStatus
  fulfillmentStatus: FulfillmentStatus
  amountPaid: number
  amountRefunded: number
  balance: number
}

function paymentStatusOf(order: OrderRecords): PaymentStatus {
  const [paid, refunded] = [paidOf(order), refundedOf(order)]
  if (paid - refunded >= order.total) return 'paid'
  if (refunded > 0) return refunded < paid ? 'partially_refunded' : 'refunded'
  if (paid === 0) return 'pending'
  // After a cancellation or a return, less than the total can be all that is due.
  return balanceOf(order) <= 0 && worthOfOrder(order) > 0 ? 'paid' : 'partially_paid'
}

/** An open order closes by itself once nothing is left to ship or to pay, and opens again for a replacement. */
export function standingOf(order: OrderRecords): Standing {
  const hasShipped = order.fulfillments.length > 0
  const isAllDealtWith = order.lines.every((line) => {
    const { fulfilled, released } = progressOf(order, line)
    return fulfilled + released === line.quantity
  })

  let { status, cancelReason } = order
  if (status === 'completed' && !isAllDealtWith) status = transition(status, 'reopen')
  if (status === 'open' && isAllDealtWith) {
    if (!hasShipped) [status, cancelReason] = [transition(status, 'cancel'), 'refunded']
    else if (balanceOf(order) <= 0) status = transition(status, 'complete')
  }
  const settled = { ...order, status, cancelReason }
  const shipped = isAllDealtWith ? 'fulfilled' : 'partial'
  return {
    status,
    cancelReason,
    paymentStatus: paymentStatusOf(settled),
    fulfillmentStatus: hasShipped ? shipped : 'unfulfilled',
    amountPaid: paidOf(order),
    amountRefunded: refundedOf(order),
    balance: balanceOf(settled),
  }
}
