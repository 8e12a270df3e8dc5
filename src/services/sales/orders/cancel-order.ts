import { refused } from '../../../domain/core/errors'
import { progressOf } from '../../../domain/sales/order-progress'
import { type CancelReason, transition } from '../../../domain/sales/order-states'
import { moveStock } from '../../catalog/stock/move-stock'
import type { Shop } from '../../core/shop'
import { returnDiscountUse } from '../rules/discount-uses'
import { changeOrder, type OrderStep, orderStep, timelineEntry, unitsMoved } from './order-writes'
import { presentOrder } from './present-order'
import type { CancelInput, Order } from './schemas'
import type { StoredOrder } from './stored-order'

/** Frees what has not shipped. The discount's use is given back only if the buyer paid nothing and keeps nothing. */
export function planCancellation(shop: Shop, order: StoredOrder, reason: CancelReason, note?: string): OrderStep {
  const status = transition(order.status, 'cancel')
  const isReturned = reason === 'returned'
  const movements = order.lines.flatMap((line) => {
    const { toShip, withBuyer } = progressOf(order, line)
    return [unitsMoved('release', line, toShip), unitsMoved('return', line, isReturned ? withBuyer : 0)]
  })
  const freesDiscount = order.usesDiscount && order.amountPaid === 0 && (isReturned || order.fulfillments.length === 0)
  return orderStep(shop, {
    order: { ...order, status, cancelReason: reason, usesDiscount: order.usesDiscount && !freesDiscount },
    statements: [...moveStock(shop, movements), ...(freesDiscount ? returnDiscountUse(order) : [])],
    audit: [timelineEntry(order, 'canceled', { reason, note })],
  })
}

/** Moves no money: what was paid stays refundable. */
export function planStaffCancellation(shop: Shop, order: StoredOrder, { restock, note }: CancelInput): OrderStep {
  const step = planCancellation(shop, order, restock && order.fulfillments.length > 0 ? 'returned' : 'staff', note)
  if (order.fulfillmentStatus === 'fulfilled' && !restock) {
    throw refused('already_fulfilled', 'Everything has shipped. Cancel with "restock" once it has come back.')
  }
  return step
}

export function cancelOrder(shop: Shop, id: string, input: CancelInput): Promise<Order> {
  return changeOrder(shop, id, (order, settings) => {
    const step = planStaffCancellation(shop, order, input)
    return { ...step, result: presentOrder(shop, step.order, settings) }
  })
}
