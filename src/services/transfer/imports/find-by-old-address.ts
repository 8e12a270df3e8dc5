import { type SQL, sql } from 'drizzle-orm'
import { selectRaw } from '../../../db/read'
import { found } from '../../../domain/core/errors'
import { nameKey, slugify } from '../../../domain/core/slug'
import type { Shop } from '../../core/shop'

type Found = { id: string; slug: string }

/** WooCommerce's files hold no slugs, so a product is also found by the slug of its name. */
export async function findByOldAddress(shop: Shop, handle: string): Promise<Found> {
  const slug = slugify(handle, '')
  const oldest = (condition: SQL): SQL => sql`(SELECT key FROM products WHERE ${condition} ORDER BY key LIMIT 1)`
  const [product] = await shop.db.read(
    selectRaw<Found>(sql`SELECT id, slug FROM products WHERE status IN ('active', 'unlisted') AND key = coalesce(
      ${oldest(sql`handle = ${nameKey(handle)}`)}, ${oldest(sql`handle = ${slug}`)}, ${oldest(sql`slug = ${slug}`)})`),
  )
  return found(product, 'The product')
}
