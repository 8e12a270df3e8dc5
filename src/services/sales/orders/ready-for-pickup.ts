import { eq } from 'drizzle-orm'
import { orders } from '../../../db/schema/orders'
import { orm } from '../../../db/statement'
import { refused } from '../../../domain/core/errors'
import { progressOf } from '../../../domain/sales/order-progress'
import { event } from '../../core/events'
import type { Shop } from '../../core/shop'
import { changeOrder, orderStep, timelineEntry } from './order-writes'
import { presentOrder } from './present-order'
import type { Order } from './schemas'

declare module '../../core/events' {
  interface Events {
    'order.ready_for_pickup': { orderId: string; email: string }
  }
}

/** Tells the buyer to come. Doing it again reminds them, and keeps the first time. */
export function markReadyForPickup(shop: Shop, id: string): Promise<Order> {
  return changeOrder(shop, id, (order, settings) => {
    if (!order.pickup) throw refused('not_for_pickup', 'This order is not for pickup.')
    if (order.status !== 'open') throw refused(`order_${order.status}`, `This order is ${order.status}.`)
    if (order.lines.every((line) => progressOf(order, line).toShip === 0)) {
      throw refused('already_fulfilled', 'Nothing is left to pick up.')
    }
    const pickup = { ...order.pickup, readyAt: order.pickup.readyAt ?? shop.now() }
    const step = orderStep(shop, {
      order: { ...order, pickup },
      statements: [
        orm.update(orders).set({ pickup }).where(eq(orders.id, order.id)),
        event('order.ready_for_pickup', { orderId: order.id, email: order.email }),
      ],
      audit: [timelineEntry(order, 'ready_for_pickup')],
    })
    return { ...step, result: presentOrder(shop, step.order, settings), changesCatalog: false }
  })
}
