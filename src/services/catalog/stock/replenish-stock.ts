import { type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { all, selectRaw, selectValue } from '../../../db/read'
import { variantName } from '../../../domain/catalog/catalog'
import { limits } from '../../../domain/core/limits'
import { Computed, commit } from '../../core/commit'
import { ShopEvent } from '../../core/events'
import type { Shop } from '../../core/shop'
import { refreshAvailability } from '../products/reindex'

export const replenishInput = z.strictObject({
  threshold: z.int().min(0).max(limits.stock).default(500),
  amount: z.int().min(1).max(limits.stock).default(1000),
})

export type Replenishment = z.output<typeof replenishInput>

function runningLow(threshold: number): SQL {
  return sql`track_stock = 1 AND units_in_stock < ${threshold}
    AND NOT (SELECT discontinued FROM products WHERE products.id = product_id)`
}

/** A fixed number of statements for any size of catalog. Of two at once, the second finds the first one's result. */
export function replenishStock(shop: Shop, { threshold, amount }: Replenishment): Promise<{ updated: number }> {
  const low = runningLow(threshold)
  const counted = new Computed<{ updated: number }>(
    sql`(SELECT json_object('updated', count(*)) FROM variants WHERE ${low})`,
  )
  const query = {
    data: () =>
      sql`(SELECT json_set(${JSON.stringify({ threshold, amount })}, '$.updated', count(*)) FROM variants WHERE ${low})`,
    when: () => sql`EXISTS (SELECT 1 FROM variants WHERE ${low})`,
  }
  return commit(shop, {
    statements: [
      counted,
      new ShopEvent('stock.replenished', { query }),
      sql`INSERT INTO stock_movements (at, actor_name, variant_id, kind, delta, order_delta, reason)
        SELECT ${shop.now()}, ${shop.actor.name}, id, 'replenishment', ${amount}, 0, ${`Fewer than ${threshold} in stock`}
        FROM variants WHERE ${low}`,
      sql`UPDATE variants SET units_in_stock = units_in_stock + ${amount} WHERE ${low}`,
      // Every replenished variant now lies in this range. Refreshing the others that do changes nothing.
      ...refreshAvailability(sql`(SELECT product_id FROM variants
        WHERE track_stock = 1 AND units_in_stock >= ${amount} AND units_in_stock < ${amount + threshold})`),
    ],
    audit: { action: 'stock.replenished', subjectId: 'stock', after: { threshold, amount } },
    result: counted,
  })
}

export type LowVariant = { id: string; productId: string; name: string; sku: string | null; unitsInStock: number }

const PREVIEWED = 100

/** How many variants replenishing would change, and the emptiest of them. */
export function previewReplenishment(
  shop: Shop,
  threshold: number,
): Promise<{ count: number; variants: LowVariant[] }> {
  const low = runningLow(threshold)
  return shop.db.read(
    all({
      count: selectValue<number>(sql`SELECT count(*) FROM variants WHERE ${low}`).map((count) => count ?? 0),
      variants: selectRaw<LowVariant & { options: string }>(sql`SELECT id, product_id AS productId, sku, options,
          units_in_stock AS unitsInStock, (SELECT name FROM products WHERE products.id = product_id) AS name
        FROM variants WHERE ${low} ORDER BY units_in_stock, id LIMIT ${PREVIEWED}`).map((rows) =>
        rows.map(({ options, ...variant }) => ({ ...variant, name: variantName(variant.name, JSON.parse(options)) })),
      ),
    }),
  )
}
