import { insertRows } from '../../../db/bulk'
import { fulfillments } from '../../../db/schema/orders'
import { refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { sumOf } from '../../../domain/core/shares'
import { withCarrierLink } from '../../../domain/sales/carriers'
import { progressOf } from '../../../domain/sales/order-progress'
import { transition } from '../../../domain/sales/order-states'
import { moveStock } from '../../catalog/stock/move-stock'
import type { Shop } from '../../core/shop'
import { changeOrder, lineOf, type OrderStep, orderStep, timelineEntry, unitsMoved } from './order-writes'
import { presentRecord } from './present-order'
import type { Fulfillment, FulfillmentInput } from './schemas'
import type { StoredFulfillment, StoredLine, StoredOrder } from './stored-order'

function unitsToShip(order: StoredOrder, asked: FulfillmentInput['lines']): { line: StoredLine; quantity: number }[] {
  if (!asked) {
    const left = order.lines.map((line) => ({ line, quantity: progressOf(order, line).toShip }))
    if (left.some(({ quantity }) => quantity > 0)) return left.filter(({ quantity }) => quantity > 0)
    throw refused('already_fulfilled', 'Nothing is left to ship.')
  }
  return asked.map((wanted, index) => {
    const line = lineOf(order, wanted, index)
    const { toShip } = progressOf(order, line)
    if (wanted.quantity <= toShip) return { line, quantity: wanted.quantity }
    throw refused('already_fulfilled', `"${line.name}" has ${toShip} left to ship.`, {
      lineId: line.id,
      fulfillableQuantity: toShip,
    })
  })
}

/** An unpaid order may be shipped, as payment on delivery needs. */
export function planFulfillment(
  shop: Shop,
  order: StoredOrder,
  input: FulfillmentInput,
): OrderStep & { fulfillment: StoredFulfillment } {
  const { carrier = null, trackingNumber = null, trackingUrl = null } = input
  transition(order.status, 'fulfill')
  const units = unitsToShip(order, input.lines)
  const fulfillment: StoredFulfillment = {
    id: newId('ful'),
    orderId: order.id,
    lines: units.map(({ line, quantity }) => ({ lineId: line.id, quantity })),
    carrier,
    trackingNumber,
    trackingUrl,
    createdAt: shop.now(),
  }
  const movements = units.map(({ line, quantity }) => unitsMoved('fulfillment', line, quantity))
  const step = orderStep(shop, {
    order: { ...order, fulfillments: [...order.fulfillments, fulfillment] },
    statements: [...insertRows(fulfillments, [fulfillment]), ...moveStock(shop, movements)],
    audit: [
      timelineEntry(order, 'fulfilled', { units: sumOf(units, (unit) => unit.quantity), carrier, trackingNumber }),
    ],
  })
  return { ...step, fulfillment }
}

export function fulfillOrder(shop: Shop, id: string, input: FulfillmentInput): Promise<Fulfillment> {
  return changeOrder(shop, id, (order) => {
    const { fulfillment, ...step } = planFulfillment(shop, order, input)
    return { ...step, result: presentRecord(withCarrierLink(fulfillment)) }
  })
}
