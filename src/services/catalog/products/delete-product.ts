import { sql } from 'drizzle-orm'
import { type Buildable, listOf } from '../../../db/statement'
import { found } from '../../../domain/core/errors'
import { commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { discardUploads } from '../images/discard-uploads'
import { storedProduct } from './get-product'
import { productEvent } from './product-events'
import { startEdit } from './product-writes'
import { unindexProducts } from './reindex'

/** Orders keep their copies of the products, and the ledger keeps their movements. */
export function removeProducts(ids: string[]): Buildable[] {
  const list = listOf(ids)
  return [
    ...unindexProducts(list),
    discardUploads(sql`SELECT url FROM product_images WHERE product_id IN ${list}`),
    ...['product_categories', 'product_images', 'variants'].map(
      (table) => sql`DELETE FROM ${sql.identifier(table)} WHERE product_id IN ${list}`,
    ),
    sql`DELETE FROM product_translations WHERE product_key IN (SELECT key FROM products WHERE id IN ${list})`,
    sql`DELETE FROM products WHERE id IN ${list}`,
  ]
}

export function deleteProduct(shop: Shop, id: string): Promise<void> {
  return retryWhenStale(async () => {
    const before = found(await shop.db.read(storedProduct(id)), 'The product')
    await commit(shop, {
      statements: [...startEdit(shop, before), productEvent('deleted', id), ...removeProducts([id])],
      audit: { action: 'product.deleted', subjectId: id, before },
      result: null,
    })
  })
}
