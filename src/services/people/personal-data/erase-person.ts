import { sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { erasures } from '../../../db/schema/erasures'
import { guard, listOf, type Statement } from '../../../db/statement'
import { requireScope } from '../../../domain/core/access'
import { newId } from '../../../domain/core/ids'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { event } from '../../core/events'
import type { Shop } from '../../core/shop'
import { presentRecord } from '../../sales/orders/present-order'
import { eraseCopies } from './erase-copies'
import { eraseAccounts, eraseCarts, eraseFromOrders, eraseWithdrawals } from './erase-records'
import { findPerson, ordersOf, type Person } from './find-person'
import { erasureRefused, type Obstacle, obstaclesAmong, readObstacles } from './obstacles'
import type { Erasure } from './schemas'

/** Stale if they have registered or ordered since they were looked up, or an order has come back to life. */
function personUnchanged(person: Person): Statement {
  const orderIds = listOf(person.orderIds)
  return guard(
    sql`NOT EXISTS (SELECT 1 FROM customers WHERE email = ${person.email} AND id NOT IN ${listOf(person.customerIds)})
      AND NOT EXISTS (SELECT 1 FROM (${ordersOf(person)}) WHERE id NOT IN ${orderIds})
      AND NOT EXISTS (${obstaclesAmong(orderIds)})`,
    stale,
  )
}

export type ErasurePreview = { email: string; accounts: number; orders: number; carts: number; obstacles: Obstacle[] }

export async function previewErasure(shop: Shop, email: string): Promise<ErasurePreview> {
  const { customerIds, orderIds, cartIds } = await findPerson(shop, email)
  const obstacles = await shop.db.read(readObstacles(listOf(orderIds)))
  return { email, accounts: customerIds.length, orders: orderIds.length, carts: cartIds.length, obstacles }
}

/** One write. Issued documents and the books are left as they are. */
export function erasePerson(shop: Shop, email: string): Promise<Erasure> {
  requireScope(shop.actor, 'orders:write')
  return retryWhenStale(async () => {
    const person = await findPerson(shop, email)
    const { customerIds, orderIds } = person
    const obstacles = await shop.db.read(readObstacles(listOf(orderIds)))
    if (obstacles.length > 0) throw erasureRefused(obstacles)

    const stored = { id: newId('era'), customerIds, orderIds, createdAt: shop.now() }
    const erasure = presentRecord(stored)
    return commit(shop, {
      statements: [
        personUnchanged(person),
        ...(await eraseCopies(shop, person)),
        ...eraseCarts(person),
        ...eraseFromOrders(person, stored.createdAt),
        eraseWithdrawals(person),
        ...eraseAccounts(person),
        ...insertRows(erasures, [stored]),
        event('customer.erased', erasure),
      ],
      audit: [
        {
          action: 'erasure.completed',
          subjectId: stored.id,
          after: { accounts: customerIds.length, orders: orderIds.length },
        },
        ...orderIds.map((subjectId) => ({ action: 'order.erased' as const, subjectId })),
      ],
      result: erasure,
      changesCatalog: false,
    })
  })
}
