import { sql } from 'drizzle-orm'
import { LOWEST_INDEXED_ORDER } from '../../../db/schema/order-search'
import { guard, limitTo } from '../../../db/statement'
import { commit, retryWhenStale, stale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { ordersWhere } from '../orders/stored-order'
import { indexOrders } from './index-order'

// Few enough that checkouts hardly wait for the batch.
const ORDERS_PER_BATCH = 100
// An upgrade and a restore wait for one run, which finishes a small shop.
const BATCHES_PER_RUN = 10

const LOWEST = sql.raw(LOWEST_INDEXED_ORDER)

const unindexed = ordersWhere(
  sql`number IN (SELECT number FROM orders WHERE number < ${LOWEST} ORDER BY number DESC ${limitTo(ORDERS_PER_BATCH)})`,
)

/** Gives whether there may be more. */
async function indexBatch(shop: Shop): Promise<boolean> {
  const orders = await shop.db.read(unindexed())
  if (orders.length === 0) return false
  const versions = JSON.stringify(orders.map(({ number, version }) => [number, version]))
  const unchanged = sql`NOT EXISTS (SELECT 1 FROM json_each(${versions})
    WHERE value ->> 0 >= ${LOWEST} OR value ->> 1 IS NOT (SELECT version FROM orders WHERE number = value ->> 0))`
  await commit(shop, {
    // FTS5 starts a new segment each time that a number is lower than the last.
    statements: [guard(unchanged, stale), indexOrders(orders.toReversed())],
    audit: null,
    result: null,
    changesCatalog: false,
  })
  return orders.length === ORDERS_PER_BATCH
}

/** Makes orders findable after an upgrade or a restore, newest first, while the shop goes on selling. */
export async function indexOldOrders(shop: Shop): Promise<number | undefined> {
  for (let batch = 0; batch < BATCHES_PER_RUN; batch++) {
    if (!(await retryWhenStale(() => indexBatch(shop)))) return undefined
  }
  return shop.now()
}
