// Which events lead to which emails.
import type { Statement } from '../../../db/statement'
import { hasLapsed, isWithdrawn } from '../../../domain/sales/order-states'
import type { Events, ShopEvent } from '../../core/events'
import type { Listener, Shop } from '../../core/shop'
import type { Order } from '../../sales/orders/schemas'
import { queueEmail, queueNotice, queueNoticeOf } from './queue-email'

function confirmation(shop: Shop, { id: orderId, email }: Order): Statement[] {
  return [
    queueEmail(shop, email, { template: 'order_confirmation', orderId }),
    queueNotice(shop, { template: 'new_order', orderId }),
  ]
}

/** An order that is paid on a provider's page is confirmed only once it has been. */
function waitsForPayment({ paymentMethod, totals }: Order): boolean {
  return paymentMethod !== 'manual' && totals.total > 0
}

function cancellation(shop: Shop, order: Order): Statement[] {
  const { id: orderId, email, cancelReason } = order
  // Someone who walked away from the payment page was never told of an order, and a refund has its own email.
  const walkedAway = waitsForPayment(order) && (hasLapsed(order) || isWithdrawn(order)) && order.payments.length === 0
  if (walkedAway || (cancelReason === 'refunded' && order.totals.total > 0)) return []
  const notice = cancelReason === 'buyer' ? [queueNotice(shop, { template: 'canceled_by_buyer', orderId })] : []
  return [queueEmail(shop, email, { template: 'order_canceled', orderId }), ...notice]
}

type Rule<Data> = (shop: Shop, data: Data, recordId: string) => Statement[]

const RULES: { [Type in keyof Events]?: Rule<Events[Type]> } = {
  'order.created': (shop, order) => (waitsForPayment(order) ? [] : confirmation(shop, order)),
  'order.paid': (shop, order) => (waitsForPayment(order) ? confirmation(shop, order) : []),
  'order.payment_failed': (shop, { id: orderId, email }) => [
    queueEmail(shop, email, { template: 'payment_failed', orderId }),
  ],
  'order.fulfilled': (shop, { id: orderId, email }, fulfillmentId) => [
    queueEmail(shop, email, { template: 'order_shipped', orderId, fulfillmentId }),
  ],
  'order.canceled': cancellation,
  'order.refunded': (shop, { id: orderId, email, refunds }, refundId) =>
    refunds.some(({ id, amount }) => id === refundId && amount > 0)
      ? [queueEmail(shop, email, { template: 'order_refunded', orderId, refundId })]
      : [],
  'payment.problem_raised': (shop, { orderId, ...details }) => [
    queueNotice(
      shop,
      orderId ? { template: 'payment_problem', orderId, ...details } : { template: 'payment_unplaced', ...details },
    ),
  ],
  'account.link_requested': (shop, { email, purpose, ...details }) => [
    queueEmail(shop, email, { template: purpose, ...details }),
  ],
}

export const emailListener: Listener = <Type extends keyof Events>(shop: Shop, event: ShopEvent<Type>) => {
  if (event.type === 'stock.low') return [queueNoticeOf(shop, event, 'low_stock')]
  const { data, recordId = '' } = event.source
  return (data && RULES[event.type]?.(shop, data, recordId)) ?? []
}
