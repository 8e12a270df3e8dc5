// Orders from before the books have only their records. Their times tell how each order came to stand as it does.
import { SECOND_MS } from '../core/durations'
import { goodwillIn } from './balance'
import type { OrderRecords } from './order-progress'

type Timed = { createdAt: number }

export type PastOrder = OrderRecords & Timed & { payments: Timed[]; refunds: Timed[]; fulfillments: Timed[] }

/** Nothing in an order says when it was canceled, so `canceledAt` comes from the audit log. */
function asItStood<Order extends PastOrder>(order: Order, at: number, canceledAt: number | null): Order {
  const until = (records: Timed[]): Timed[] => records.filter(({ createdAt }) => createdAt <= at)
  const wasOpen = order.status === 'canceled' && canceledAt !== null && canceledAt > at
  return {
    ...order,
    ...(wasOpen && { status: 'open', cancelReason: null }),
    payments: until(order.payments),
    refunds: until(order.refunds),
    fulfillments: until(order.fulfillments),
  }
}

/** Works out which part of each refund was a gift, as it would have been when the refund was made. */
export function withPastGoodwill<Order extends PastOrder>(order: Order, canceledAt: number | null): Order {
  const refunds: Order['refunds'][number][] = []
  for (const refund of order.refunds) {
    // A refund that canceled the order may share its millisecond with the cancellation, and came first.
    const before = { ...asItStood(order, refund.createdAt, canceledAt && canceledAt + 1), refunds }
    refunds.push({ ...refund, goodwill: goodwillIn(before, refund) })
  }
  return { ...order, refunds }
}

/** The order after each of its changes, oldest first. Records less than a second apart count as one change. */
export function historyOf<Order extends PastOrder>(
  order: Order,
  canceledAt: number | null,
): { at: number; order: Order }[] {
  const records: Timed[] = [order, ...order.payments, ...order.refunds, ...order.fulfillments]
  const times = [...records.map(({ createdAt }) => createdAt), canceledAt ?? order.createdAt].sort((a, b) => a - b)
  const hasSold = (at: number): boolean =>
    [...order.payments, ...order.fulfillments].some(({ createdAt }) => createdAt === at)
  return [...new Set(times)]
    .filter((at, index, all) => hasSold(at) || (all[index + 1] ?? Number.POSITIVE_INFINITY) - at >= SECOND_MS)
    .map((at) => ({ at, order: asItStood(order, at, canceledAt) }))
}
