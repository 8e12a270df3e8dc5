import { eq } from 'drizzle-orm'
import { orders } from '../../../db/schema/orders'
import { orm } from '../../../db/statement'
import { mergeMetadata } from '../../../domain/core/metadata'
import { checkMetadata } from '../../core/metadata'
import type { Shop } from '../../core/shop'
import { changeOrder, orderStep } from './order-writes'
import { presentOrder } from './present-order'
import type { Order, OrderPatch } from './schemas'
import type { OrderRow, StoredOrder } from './stored-order'

/** The new value of each column that the patch names. */
function columnsFor(order: StoredOrder, patch: OrderPatch): Partial<OrderRow> {
  return { metadata: patch.metadata && mergeMetadata(order.metadata, patch.metadata) }
}

function differing(order: StoredOrder, columns: Partial<OrderRow>): Partial<OrderRow> {
  const differs = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && JSON.stringify(value) !== JSON.stringify(order[name as keyof OrderRow])
  return Object.fromEntries(Object.entries(columns).filter(differs))
}

/** Changes an order's details, whatever its state. A patch that changes nothing leaves `updatedAt` alone. */
export async function updateOrder(shop: Shop, id: string, patch: OrderPatch): Promise<Order> {
  await checkMetadata(shop, 'order', patch.metadata)
  return changeOrder(shop, id, (before, settings) => {
    const changes = differing(before, columnsFor(before, patch))
    const step =
      Object.keys(changes).length === 0
        ? { order: before, statements: [], audit: [] }
        : orderStep(shop, {
            order: { ...before, ...changes },
            statements: [orm.update(orders).set(changes).where(eq(orders.id, id))],
            audit: [{ action: 'order.updated', subjectId: id, before, after: changes }],
          })
    return { ...step, result: presentOrder(shop, step.order, settings), changesCatalog: false }
  })
}
