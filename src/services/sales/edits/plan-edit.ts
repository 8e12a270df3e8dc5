import { eq, sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { orderLines, orders } from '../../../db/schema/orders'
import { guard, listOf, orm } from '../../../db/statement'
import { invalid, refused } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import { sumOf } from '../../../domain/core/shares'
import { standingRefunds } from '../../../domain/sales/order-progress'
import { moveStock } from '../../catalog/stock/move-stock'
import { stale, type Write } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { type OrderStep, orderStep, timelineEntry, unitsMoved } from '../orders/order-writes'
import { shippingTotalOf } from '../orders/present-order'
import type { StoredLine, StoredOrder } from '../orders/stored-order'
import { itemKey } from './revise-lines'

/** How many units of each item an edit adds, or takes away. */
function unitChanges(before: StoredOrder, after: StoredOrder): { line: StoredLine; units: number }[] {
  const signed = [
    ...before.lines.map((line) => ({ line, units: -line.quantity })),
    ...after.lines.map((line) => ({ line, units: line.quantity })),
  ]
  return [...Map.groupBy(signed, ({ line }) => itemKey(line)).values()]
    .map((group) => ({ line: group[0]?.line as StoredLine, units: sumOf(group, ({ units }) => units) }))
    .filter(({ units }) => units !== 0)
}

/** Lines that stay keep their positions, and new ones follow. */
function inPositions(before: StoredOrder, lines: StoredLine[]): StoredLine[] {
  const known = new Set(before.lines.map(({ id }) => id))
  let next = Math.max(...before.lines.map(({ position }) => position)) + 1
  return lines
    .map((line) => (known.has(line.id) ? line : { ...line, position: next++ }))
    .sort((a, b) => a.position - b.position)
}

function requireSound(order: StoredOrder): void {
  if (order.lines.length > limits.cartLines)
    throw invalid('lines', `An order can have at most ${limits.cartLines} lines.`)
  if (order.subtotal + order.shipping > limits.orderAmount)
    throw invalid('lines', 'The total is more than one order can hold.')
  if (shippingTotalOf(order) < sumOf(standingRefunds(order), (refund) => refund.shipping)) {
    throw refused('already_refunded', 'Shipping cannot cost less than what has been refunded for it.')
  }
}

function lineWrites(before: StoredOrder, after: StoredOrder): Write[] {
  const unlike = (lines: StoredLine[], others: StoredLine[]): StoredLine[] => {
    const known = new Set(others.map((line) => JSON.stringify(line)))
    return lines.filter((line) => !known.has(JSON.stringify(line)))
  }
  const outdated = unlike(before.lines, after.lines).map(({ id }) => id)
  return [
    sql`DELETE FROM order_lines WHERE order_id = ${before.id} AND id IN ${listOf(outdated)}`,
    ...insertRows(orderLines, unlike(after.lines, before.lines)),
  ]
}

/**
 * Stores the lines and totals that `retotal` gave, and moves the stock. It is stale if the stock has gone meanwhile:
 * reading again is what tells which item ran out. A completed order that gains lines opens again.
 */
export function planEdit(shop: Shop, before: StoredOrder, revised: StoredOrder, details: object = {}): OrderStep {
  const cardSessions = revised.cardSessions.map((one) =>
    one.url && revised.total !== before.total ? { ...one, isOutdated: true } : one,
  )
  const order = { ...revised, cardSessions, lines: inPositions(before, revised.lines) }
  requireSound(order)
  const changes = unitChanges(before, order)
  const addedIds = changes.flatMap(({ line, units }) => (units > 0 && line.variantId ? line.variantId : []))
  const movements = changes.map(({ line, units }) => unitsMoved(units > 0 ? 'order' : 'release', line, Math.abs(units)))
  const { subtotal, discount, shipping, shippingTax, tax, total, taxes, shippingMethodId, shippingMethodName } = order
  const columns = { subtotal, discount, shipping, shippingTax, tax, total, taxes, shippingMethodId, shippingMethodName }
  const { shippingLevies, taxTreatment } = order
  const items = changes.map(({ line, units }) => ({ name: line.name, units }))
  const shippingMethod =
    shipping !== before.shipping || shippingMethodName !== before.shippingMethodName ? shippingMethodName : undefined
  return orderStep(shop, {
    order,
    statements: [
      guard(sql`SELECT count(*) = ${addedIds.length} FROM variants WHERE id IN ${listOf(addedIds)}`, stale),
      ...lineWrites(before, order),
      orm
        .update(orders)
        .set({ ...columns, shippingLevies, taxTreatment })
        .where(eq(orders.id, order.id)),
      ...moveStock(shop, movements, stale),
    ],
    audit: [timelineEntry(order, 'edited', { items, shippingMethod, previousTotal: before.total, total, ...details })],
  })
}
