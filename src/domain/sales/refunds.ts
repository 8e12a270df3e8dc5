import { shareOf, sumOf } from '../core/shares'
import { type OrderRecords, progressOf, type RefundLine, type SoldLine } from './order-progress'

export function refundableUnits(order: OrderRecords, line: SoldLine): number {
  return line.quantity - sumOf(progressOf(order, line).credits, (part) => part.quantity)
}

export type RefundChoices = { restock?: boolean; shipped?: boolean }

/**
 * What refunding some of a line's units pays back and does to stock. Each refund takes its share of what is left,
 * so the last one ends exactly on the line's total. Units that a cancellation or a failed refund has already put
 * back on sale go first, then those that have not shipped, unless `shipped` asks for the ones that the buyer has.
 */
export function refundUnits(order: OrderRecords, line: SoldLine, quantity: number, choices: RefundChoices): RefundLine {
  const { toShip, withBuyer, credits } = progressOf(order, line)
  const unitsLeft = refundableUnits(order, line)
  const backOnSale = unitsLeft - toShip - withBuyer
  const toMove = choices.shipped && order.status === 'canceled' ? quantity : Math.max(0, quantity - backOnSale)
  const shipped = choices.shipped ? Math.min(toMove, withBuyer) : Math.max(0, toMove - toShip)
  return {
    lineId: line.id,
    quantity,
    amount: shareOf(line.total - sumOf(credits, (part) => part.amount), quantity, unitsLeft),
    tax: shareOf(line.tax - sumOf(credits, (part) => part.tax), quantity, unitsLeft),
    released: Math.min(toMove - shipped, toShip),
    restocked: choices.restock ? shipped : 0,
    kept: choices.restock ? 0 : shipped,
  }
}

/**
 * The units that an amount pays back, where they were canceled or returned and so are owed. Naming them on the refund
 * keeps them from being refunded a second time.
 */
export function unitsRepaid(order: OrderRecords, amount: number): RefundLine[] {
  let left = amount
  return order.lines.flatMap((line) => {
    const { toShip, withBuyer } = progressOf(order, line)
    const owed = refundableUnits(order, line) - toShip - withBuyer
    const part = owed > 0 ? refundUnits(order, line, owed, {}) : undefined
    if (!part || part.amount > left) return []
    left -= part.amount
    return part
  })
}
