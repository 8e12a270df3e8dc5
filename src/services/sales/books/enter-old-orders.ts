import { eq, sql } from 'drizzle-orm'
import { all } from '../../../db/read'
import { orders } from '../../../db/schema/orders'
import { guard, orm } from '../../../db/statement'
import { standingOf } from '../../../domain/sales/order-standing'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { versionedSettings } from '../../core/settings/read-settings'
import type { Shop } from '../../core/shop'
import { ordersWhere } from '../orders/stored-order'
import { Journal } from './journal'

// Few enough that checkouts hardly wait for the batch.
const ORDERS_PER_BATCH = 50
// An upgrade and a restore wait for one run, which finishes a small shop.
const BATCHES_PER_RUN = 10

const unbooked = ordersWhere(
  sql`number IN (SELECT number FROM orders INDEXED BY orders_unbooked WHERE booked IS NULL ORDER BY number LIMIT ${sql.raw(String(ORDERS_PER_BATCH))})`,
)

/** Gives whether there may be more. */
async function enterBatch(shop: Shop): Promise<boolean> {
  // After a restore, `shop.settings()` still gives those of the empty shop.
  const read = await shop.db.read(all({ orders: unbooked(), versioned: versionedSettings }))
  const old = read.orders.reverse()
  if (old.length === 0) return false
  const journal = new Journal(read.versioned.settings)
  const updates = old.map((order) => {
    journal.enter(order, order, order.updatedAt)
    const { balance, paymentStatus } = standingOf(order)
    // The version tells a change that has already read the order not to enter its past as well.
    return orm
      .update(orders)
      .set({ balance, paymentStatus, version: order.version + 1 })
      .where(eq(orders.id, order.id))
  })
  const versions = JSON.stringify(old.map(({ number, version }) => [number, version]))
  const unchanged = sql`NOT EXISTS (SELECT 1 FROM json_each(${versions})
    WHERE value ->> 1 IS NOT (SELECT version FROM orders WHERE number = value ->> 0))`
  await commit(shop, {
    statements: [guard(unchanged, stale), ...updates, ...journal.statements()],
    audit: null,
    result: null,
    changesCatalog: false,
  })
  return old.length === ORDERS_PER_BATCH
}

/** Puts orders from release 0.1.0 in the books, after an upgrade or a restore, while the shop goes on selling. */
export async function enterOldOrders(shop: Shop): Promise<number | undefined> {
  for (let batch = 0; batch < BATCHES_PER_RUN; batch++) {
    if (!(await retryWhenStale(() => enterBatch(shop)))) return undefined
  }
  return shop.now()
}
