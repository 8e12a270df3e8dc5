import { hasLapsed, isWithdrawn } from '../../../domain/sales/order-states'
import type { Order } from '../../sales/orders/schemas'
import { type EmailFeature, type Mail, toBuyer, toStaff } from './email-rules'

function confirmation(order: Order): Mail[] {
  return [
    ...toBuyer(order, { template: 'order_confirmation' }),
    ...toStaff({ template: 'new_order', orderId: order.id }),
  ]
}

/** An order that is paid on a provider's page is confirmed only once it has been. */
function waitsForPayment({ paymentMethod, totals }: Order): boolean {
  return paymentMethod !== 'manual' && totals.total > 0
}

function cancellation(order: Order): Mail[] {
  const { id: orderId, cancelReason } = order
  // Someone who walked away from the payment page was never told of an order, and a refund has its own email.
  const walkedAway = waitsForPayment(order) && (hasLapsed(order) || isWithdrawn(order)) && order.payments.length === 0
  if (walkedAway || (cancelReason === 'refunded' && order.totals.total > 0)) return []
  const notice = cancelReason === 'buyer' ? toStaff({ template: 'canceled_by_buyer', orderId }) : []
  return [...toBuyer(order, { template: 'order_canceled' }), ...notice]
}

export const orderEmails: EmailFeature = {
  rules: {
    'order.created': (order) => (waitsForPayment(order) ? [] : confirmation(order)),
    'order.paid': (order) => (waitsForPayment(order) ? confirmation(order) : []),
    'order.payment_failed': (order) => toBuyer(order, { template: 'payment_failed' }),
    'order.fulfilled': (order, fulfillmentId) => toBuyer(order, { template: 'order_shipped', fulfillmentId }),
    'order.canceled': cancellation,
    'order.refunded': (order, refundId) =>
      order.refunds.some(({ id, amount }) => id === refundId && amount > 0)
        ? toBuyer(order, { template: 'order_refunded', refundId })
        : [],
    'payment.problem_raised': ({ orderId, ...details }) =>
      toStaff(
        orderId ? { template: 'payment_problem', orderId, ...details } : { template: 'payment_unplaced', ...details },
      ),
  },
}
