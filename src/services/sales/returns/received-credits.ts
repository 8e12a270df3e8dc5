import { progressOf, type RefundLine } from '../../../domain/sales/order-progress'
import { refundableUnits, refundUnits } from '../../../domain/sales/refunds'
import { lineOf } from '../orders/order-writes'
import type { StoredOrder, StoredReturn } from '../orders/stored-order'

/** What was paid for a return's received units, but for any that have been refunded from the order since. */
export function receivedCredits(order: StoredOrder, { lines }: StoredReturn): RefundLine[] {
  return lines.flatMap((part, index) => {
    const line = lineOf(order, part, index)
    const { toShip, withBuyer } = progressOf(order, line)
    const quantity = Math.min(part.received, refundableUnits(order, line) - toShip - withBuyer)
    return quantity > 0 ? refundUnits(order, line, quantity, {}) : []
  })
}
