import { sql } from 'drizzle-orm'
import { INDEX_VERSION } from '../../../db/index-version'
import { all, selectRaw } from '../../../db/read'
import { type Buildable, guard, limitTo, listOf } from '../../../db/statement'
import { hasIdleTitle, withoutTitle } from '../../../domain/catalog/title-option'
import { commit, retryWhenStale, stale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { fillNameOrders } from './name-orders'
import { recordPrices } from './price-history'
import { updateRows } from './product-writes'
import { reindexProducts } from './reindex'
import { derivedOfProduct, derivedOfVariant } from './rows'

// Few enough that checkouts hardly wait for the batch. A product with more variants has a batch to itself.
const PRODUCTS_PER_BATCH = 50
const VARIANTS_PER_BATCH = 1_000
// An upgrade and a restore wait for one run, which finishes a small shop.
const BATCHES_PER_RUN = 5

type OldProduct = Pick<Parameters<typeof derivedOfProduct>[0], 'name' | 'description' | 'manufacturer'> & {
  id: string
  version: number
  tags: string
  isOldImport: number
}
type OldVariant = { id: string; productId: string; sku: string | null; barcode: string | null; options: string }

/** The index on the version is the cursor: a product that is done leaves its range, so a step can always resume. */
const NEXT_BATCH = sql`(SELECT id FROM (
  SELECT id, sum(size) OVER (ORDER BY key) - size AS ahead FROM (
    SELECT p.key, p.id, (SELECT count(*) FROM variants WHERE product_id = p.id) AS size
    FROM products p INDEXED BY products_by_index_version WHERE p.index_version < ${INDEX_VERSION}
    ORDER BY p.index_version, p.key ${limitTo(PRODUCTS_PER_BATCH)})
  ) WHERE ahead < ${VARIANTS_PER_BATCH})`

function unedited(products: OldProduct[]): Buildable {
  const versions = JSON.stringify(products.map(({ id, version }) => [id, version]))
  return guard(
    sql`NOT EXISTS (SELECT 1 FROM json_each(${versions}) seen
      WHERE seen.value ->> 1 IS NOT (SELECT version FROM products WHERE products.id = seen.value ->> 0))`,
    stale,
  )
}

/**
 * Gives whether there was anything to do. It is no edit, so versions and `updatedAt` stay as they are, except where it
 * drops the option `Title` that release 0.1.0 imported: programs that sync products should hear of that.
 */
async function upgradeBatch(shop: Shop): Promise<boolean> {
  const { products, variants } = await shop.db.read(
    all({
      products: selectRaw<OldProduct>(
        sql`SELECT id, version, name, description, manufacturer, tags,
          index_version = 0 AND handle IS NOT NULL AS isOldImport FROM products WHERE id IN ${NEXT_BATCH}`,
      ),
      variants: selectRaw<OldVariant>(
        sql`SELECT id, product_id AS productId, sku, barcode, options FROM variants WHERE product_id IN ${NEXT_BATCH}`,
      ),
    }),
  )
  if (products.length === 0) return false
  const ids = products.map(({ id }) => id)
  const parsed = variants.map((old) => ({ ...old, options: JSON.parse(old.options) }))
  const byProduct = Map.groupBy(parsed, ({ productId }) => productId)
  const titled = products
    .filter((old) => old.isOldImport && hasIdleTitle(byProduct.get(old.id) ?? []))
    .map(({ id }) => id)
  const freshVariants = parsed.map((old) => {
    const options = titled.includes(old.productId) ? withoutTitle(old.options) : old.options
    return { id: old.id, options: JSON.stringify(options), ...derivedOfVariant({ ...old, options }) }
  })
  await commit(shop, {
    statements: [
      unedited(products),
      // While the version still tells that their earlier prices are unknown.
      recordPrices(listOf(ids)),
      ...updateRows(
        'products',
        products.map((old) => ({ id: old.id, ...derivedOfProduct({ ...old, tags: JSON.parse(old.tags) }) })),
      ),
      ...updateRows('variants', freshVariants),
      sql`UPDATE products SET version = version + 1, updated_at = ${shop.now()} WHERE id IN ${listOf(titled)}`,
      sql`UPDATE products SET index_version = ${INDEX_VERSION} WHERE id IN ${listOf(ids)}`,
      ...reindexProducts(ids),
    ],
    audit: null,
    result: null,
  })
  return true
}

/** Brings products up to `INDEX_VERSION`. Each one's old entries answer until the batch that replaces them. */
export async function upgradeIndex(shop: Shop): Promise<number | undefined> {
  for (let batch = 0; batch < BATCHES_PER_RUN; batch++) {
    if (!(await retryWhenStale(() => upgradeBatch(shop)))) return fillNameOrders(shop)
  }
  return shop.now()
}
