import { formatMoney } from '../../../domain/core/money'
import { NO_SHIPPING } from '../../../domain/sales/counter-sale'
import { hasLapsed, isWithdrawn } from '../../../domain/sales/order-states'
import { standingInvoice } from '../../../domain/sales/standing-invoice'
import type { Shop } from '../../core/shop'
import { orderDocuments } from '../../sales/books/stored-document'
import type { Order } from '../../sales/orders/schemas'
import { timelineRead } from '../../sales/orders/timeline'
import { type EmailFeature, type Mail, type PastEmail, toBuyer, toStaff } from './email-rules'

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

function isToldOfCancellation(order: Order): boolean {
  // Someone who walked away from the payment page was never told of an order, and a refund has its own email.
  const walkedAway = waitsForPayment(order) && (hasLapsed(order) || isWithdrawn(order)) && order.payments.length === 0
  return !walkedAway && !(order.cancelReason === 'refunded' && order.totals.total > 0)
}

function cancellation(order: Order): Mail[] {
  if (!isToldOfCancellation(order)) return []
  const notice = order.cancelReason === 'buyer' ? toStaff({ template: 'canceled_by_buyer', orderId: order.id }) : []
  return [...toBuyer(order, { template: 'order_canceled' }), ...notice]
}

function isShipped({ shippingMethod, pickup }: Order): boolean {
  return shippingMethod.id !== NO_SHIPPING && !pickup
}

async function pastEmails(order: Order, shop: Shop): Promise<PastEmail[]> {
  const { locale } = await shop.settings()
  const invoice = standingInvoice(await shop.db.read(orderDocuments(order.id)))
  const emails: PastEmail[] = []
  if (!waitsForPayment(order) || order.amountPaid > 0 || invoice) {
    const topic = { template: 'order_confirmation' } as const
    emails.push({ topic, label: 'Order confirmation', at: order.createdAt, documentIds: invoice && [invoice.id] })
  }
  const payment = order.payments.at(-1)
  if (payment?.status === 'failed' && order.amountDue > 0) {
    emails.push({ topic: { template: 'payment_failed' }, label: 'Payment failed', at: payment.createdAt })
  }
  for (const [index, { id, createdAt }] of isShipped(order) ? order.fulfillments.entries() : []) {
    emails.push({
      topic: { template: 'order_shipped', fulfillmentId: id },
      label: `Shipment ${index + 1}`,
      at: createdAt,
    })
  }
  for (const { id, status, amount, createdAt } of order.refunds) {
    if (status !== 'succeeded' || amount === 0) continue
    const label = `Refund of ${formatMoney(amount, order.currency, locale)}`
    emails.push({ topic: { template: 'order_refunded', refundId: id }, label, at: createdAt })
  }
  return [...emails, ...timelineEmails(order, await shop.db.read(timelineRead(order.id)))]
}

/** What leaves no record of its own in the order. Each tells of the order as it is now, so the latest stands for all. */
function timelineEmails(order: Order, timeline: { type: string; at: string }[]): PastEmail[] {
  const latest = (wanted: string): string | undefined => timeline.findLast(({ type }) => type === wanted)?.at
  const isCanceled = order.status === 'canceled' && isToldOfCancellation(order)
  const candidates = [
    ['order_updated', 'Order changed', latest('edited')],
    ['payment_request', 'Payment request', order.amountDue > 0 && latest('payment_link_sent')],
    ['order_canceled', 'Cancellation', isCanceled && (latest('canceled') ?? order.updatedAt)],
  ] as const
  return candidates.flatMap(([template, label, at]) => (at ? [{ topic: { template }, label, at }] : []))
}

export const orderEmails: EmailFeature = {
  pastEmails,
  rules: {
    'order.created': (order) => (waitsForPayment(order) ? [] : confirmation(order)),
    'order.first_paid': (order) => (waitsForPayment(order) ? confirmation(order) : []),
    'order.payment_failed': (order) => toBuyer(order, { template: 'payment_failed' }),
    'order.fulfilled': (order, fulfillmentId) =>
      isShipped(order) ? toBuyer(order, { template: 'order_shipped', fulfillmentId }) : [],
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
