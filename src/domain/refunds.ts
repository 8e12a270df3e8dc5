import { type OrderRecords, progressOf, type RefundLine, type SoldLine } from './order-progress'
import { shareOf, sumOf } from './shares'

export function refundableUnits(order: OrderRecords, line: SoldLine): number {
  return line.quantity - sumOf(progressOf(order, line).refunds, (part) => part.quantity)
}

/**
 * What refunding some of a line's units pays back and does to stock. Each refund takes its share of what is left,
 * so the last one ends exactly on the line's total. Units that are already back on sale go first, then those that
 * have not shipped, and last those that the buyer has.
 */
export function refundUnits(order: OrderRecords, line: SoldLine, quantity: number, restock: boolean): RefundLine {
  const { toShip, withBuyer, refunds } = progressOf(order, line)
  const unitsLeft = refundableUnits(order, line)
  const toMove = Math.max(0, quantity - (unitsLeft - toShip - withBuyer))
  const released = Math.min(toMove, toShip)
  const shipped = toMove - released
  return {
    lineId: line.id,
    quantity,
    amount: shareOf(line.total - sumOf(refunds, (part) => part.amount), quantity, unitsLeft),
    tax: shareOf(line.tax - sumOf(refunds, (part) => part.tax), quantity, unitsLeft),
    released,
    restocked: restock ? shipped : 0,
    kept: restock ? 0 : shipped,
  }
}
