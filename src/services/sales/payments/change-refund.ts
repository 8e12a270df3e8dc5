import { eq } from 'drizzle-orm'
import { refunds } from '../../../db/schema/orders'
import { orm } from '../../../db/statement'
import { withoutMistakenGoodwill } from '../../../domain/sales/balance'
import { withPartsRebalanced } from '../../../domain/sales/split-refunds'
import type { Shop } from '../../core/shop'
import { type OrderStep, orderStep, timelineEntry } from '../orders/order-writes'
import type { StoredOrder, StoredRefund } from '../orders/stored-order'

export type RefundChange = Partial<Pick<StoredRefund, 'status' | 'reference' | 'obstacle'>> & {
  /** For the timeline, after `refund_`. Without it the change is not shown. */
  event?: string
  reason?: string
}

export function planRefundChange(
  shop: Shop,
  order: StoredOrder,
  { id, amount }: StoredRefund,
  { event, reason, ...changes }: RefundChange,
): OrderStep {
  const index = order.refunds.findIndex((other) => other.id === id)
  const changed = {
    ...order,
    refunds: order.refunds.map((other) => (other.id === id ? { ...other, ...changes } : other)),
  }
  const rebalanced = { ...changed, refunds: withPartsRebalanced(order, changed, id) }
  const all = changes.status === 'failed' ? withoutMistakenGoodwill(rebalanced, index) : rebalanced.refunds
  const corrected = all.filter((other) => !changed.refunds.includes(other))
  return orderStep(shop, {
    order: { ...order, refunds: all },
    statements: [
      orm.update(refunds).set(changes).where(eq(refunds.id, id)),
      ...corrected.map((other) =>
        orm.update(refunds).set({ goodwill: other.goodwill }).where(eq(refunds.id, other.id)),
      ),
    ],
    audit: event ? [timelineEntry(order, `refund_${event}`, { amount, reason })] : [],
  })
}
