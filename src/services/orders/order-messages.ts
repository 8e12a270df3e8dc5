// Who hears of what. It follows from how an order differs before and after, so no operation can forget a message,
// and one that changes nothing sends none.

import { sql } from 'drizzle-orm'
import { param, type Statement } from '../../db/statement'
import { payableSession } from '../../domain/card-payment'
import { amountDue, type Transfer } from '../../domain/order-progress'
import { hasLapsed, isWithdrawn, type TransferStatus } from '../../domain/order-states'
import type { EventType } from '../../domain/outbox'
import { isHeld, isUnsent } from '../../domain/payment-problems'
import { queueEmail, queueNotice } from '../email/queue-email'
import { queueing } from '../outbox/queue-messages'
import { problemChanges } from '../payments/order-problems'
import type { Settings } from '../settings/schemas'
import type { Shop } from '../shop'
import { announce, announcing } from '../webhooks/announce'
import { presentOrder } from './present-order'
import type { Order } from './schemas'
import type { StoredOrder } from './stored-order'

type Told = { shop: Shop; before: StoredOrder; after: StoredOrder; event(type: EventType): Statement }

const announceNumbered = announcing<{ order: string }>(
  () => sql`json_set(${param('order')}, '$.number', (SELECT max(number) FROM orders))`,
)

const queueCall = queueing<{ topic: 'refund' | 'expire_session'; orderId: string; id: string }>(
  'stripe',
  () => sql`SELECT 'stripe' AS lane, ${param('topic')} AS topic, NULL AS recipient,
    json_object('orderId', ${param('orderId')}, 'id', ${param('id')}) AS payload`,
)

function confirmation(shop: Shop, { id: orderId, email }: Pick<Order, 'id' | 'email'>): Statement[] {
  return [
    queueEmail(shop, email, { template: 'order_confirmation', orderId }),
    queueNotice(shop, { template: 'new_order', orderId }),
  ]
}

/** Goes after the order's row, which gives it its number. A card order is confirmed only once it is paid. */
export function placementMessages(shop: Shop, order: Order): Statement[] {
  const json = JSON.stringify(order)
  const created = announceNumbered(shop, { type: 'order.created', order: json })
  if (order.amountDue === 0) {
    return [created, announceNumbered(shop, { type: 'order.paid', order: json }), ...confirmation(shop, order)]
  }
  return order.paymentMethod === 'stripe' ? [created] : [created, ...confirmation(shop, order)]
}

function newly<Record extends Transfer & { id: string }>(
  status: TransferStatus,
  before: Record[],
  after: Record[],
): Record[] {
  const wasAlready = (id: string): boolean => before.some((known) => known.id === id && known.status === status)
  return after.filter((record) => record.status === status && !wasAlready(record.id))
}

function ofPayments({ shop, before, after, event }: Told): Statement[] {
  if (before.amountPaid < after.total && after.amountPaid >= after.total && after.status !== 'canceled') {
    return [event('order.paid'), ...(after.paymentMethod === 'stripe' ? confirmation(shop, after) : [])]
  }
  const hasFailed = newly('failed', before.payments, after.payments).length > 0 && amountDue(after) > 0
  return hasFailed ? [queueEmail(shop, after.email, { template: 'payment_failed', orderId: after.id })] : []
}

function ofFulfillments({ shop, before, after, event }: Told): Statement[] {
  return after.fulfillments
    .slice(before.fulfillments.length)
    .flatMap(({ id, orderId }) => [
      event('order.fulfilled'),
      queueEmail(shop, after.email, { template: 'order_shipped', orderId, fulfillmentId: id }),
    ])
}

function ofCancellation({ shop, before, after, event }: Told): Statement[] {
  if (after.status !== 'canceled' || before.status === 'canceled') return []
  // Someone who walked away from the payment page was never told of an order, and a refund has its own email.
  const isUnwanted = hasLapsed(after) || isWithdrawn(after)
  const walkedAway = after.paymentMethod === 'stripe' && isUnwanted && after.payments.length === 0
  if (walkedAway || (after.cancelReason === 'refunded' && after.total > 0)) return [event('order.canceled')]
  const orderId = after.id
  const notice = after.cancelReason === 'buyer' ? [queueNotice(shop, { template: 'canceled_by_buyer', orderId })] : []
  return [event('order.canceled'), queueEmail(shop, after.email, { template: 'order_canceled', orderId }), ...notice]
}

function toSend({ refunds }: StoredOrder): string[] {
  return refunds.filter((refund) => isUnsent(refund) && !isHeld(refund)).map(({ id }) => id)
}

function ofRefunds({ shop, before, after, event }: Told): Statement[] {
  const orderId = after.id
  const changed = (status: TransferStatus): StoredOrder['refunds'] => newly(status, before.refunds, after.refunds)
  return [
    ...toSend(after)
      .filter((id) => !toSend(before).includes(id))
      .map((id) => queueCall(shop, { topic: 'refund', orderId, id })),
    ...changed('succeeded').flatMap(({ id, amount }) => [
      event('order.refunded'),
      ...(amount > 0 ? [queueEmail(shop, after.email, { template: 'order_refunded', orderId, refundId: id })] : []),
    ]),
    ...changed('failed').map(() => event('order.refund_failed')),
  ]
}

/** A payment page that asks for what is no longer due is closed, so that the buyer cannot pay twice. */
function ofSession({ shop, before, after }: Told): Statement[] {
  const session = payableSession(before, shop.now())
  const isLeftOpen = after.cardSessions.some(({ id, url }) => id === session?.id && url)
  if (!session || !isLeftOpen || payableSession(after, shop.now())) return []
  return [queueCall(shop, { topic: 'expire_session', orderId: after.id, id: session.id })]
}

export function changeMessages(shop: Shop, before: StoredOrder, after: StoredOrder, settings: Settings): Statement[] {
  const event = (type: EventType): Statement => announce(shop, type, presentOrder(shop, after, settings))
  const told = { shop, before, after, event }
  return [
    ...[ofPayments, ofFulfillments, ofCancellation, ofRefunds, ofSession].flatMap((messagesOf) => messagesOf(told)),
    ...problemChanges(shop, before, after),
  ]
}
