import { type SQL, sql } from 'drizzle-orm'
import { indexNewProducts } from '../../catalog/products/reindex'
import type { Shop } from '../../core/shop'

const PRODUCTS_PER_BATCH = 1_000

/** The next products without an index entry. The search index is written last, so these stay the same in a batch. */
export function nextUnindexed(afterKey: number): SQL {
  return sql`(SELECT id FROM products AS next WHERE next.key > ${afterKey}
    AND NOT EXISTS (SELECT 1 FROM product_search WHERE rowid = next.key) ORDER BY next.key LIMIT ${PRODUCTS_PER_BATCH})`
}

/** In batches, because indexing a large catalog takes longer than one transaction may. */
export async function indexRestoredProducts(shop: Shop): Promise<void> {
  for (let afterKey: number | null = 0; afterKey !== null; ) {
    const products = nextUnindexed(afterKey)
    const [last] = await shop.db.write(
      [sql`SELECT max(key) FROM products WHERE id IN ${products}`, ...indexNewProducts(products)],
      { changesCatalog: true },
    )
    afterKey = (last?.rows[0]?.[0] ?? null) as number | null
  }
}
