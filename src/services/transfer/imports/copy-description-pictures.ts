// A description may be copied into other products and pages, so its pictures are never deleted with a product.

import { type SQL, sql } from 'drizzle-orm'
import { selectRaw, selectValue } from '../../../db/read'
import { guard } from '../../../db/statement'
import { refused } from '../../../domain/core/errors'
import { addressOf, linkedPicturesIn, withPictures } from '../../../domain/transfer/imports/description-pictures'
import { HAS_LINKED_PICTURES } from '../../catalog/images/linked-pictures'
import { withUploads } from '../../catalog/images/store-upload'
import { reindexProducts } from '../../catalog/products/reindex'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'

// Counting exactly reads each description.
const MOST_READ = 1_000

/** Past the first descriptions, each counts as one picture. */
export const DESCRIPTION_PICTURE_COUNT: SQL = sql`((SELECT count(*) FROM products WHERE ${HAS_LINKED_PICTURES}) + (
  SELECT coalesce(sum((length(html) - length(replace(html, ' src="http', ''))) / 10 - 1), 0) FROM (
    SELECT replace(description, ' src="//', ' src="http') AS html FROM products
    WHERE ${HAS_LINKED_PICTURES} LIMIT ${sql.raw(String(MOST_READ))})))`

/** The product that has been reached, and how many of its pictures could not be copied. */
export type Place = { key: number; failed: number }

export type DescriptionPicture = Place & { productId: string; source: string }

/** Gives a place to go on from where a description has no more, and undefined at the end. */
export async function nextDescriptionPicture(shop: Shop, from: Place): Promise<DescriptionPicture | Place | undefined> {
  const [product] = await shop.db.read(
    selectRaw<{ key: number; id: string; description: string }>(sql`SELECT key, id, description FROM products
      WHERE key >= ${from.key} AND ${HAS_LINKED_PICTURES} ORDER BY key LIMIT 1`),
  )
  if (!product) return undefined
  const { key, id, description } = product
  const failed = key === from.key ? from.failed : 0
  const source = linkedPicturesIn(description)[failed]
  return source ? { key, failed, productId: id, source } : { key: key + 1, failed: 0 }
}

async function showCopy(shop: Shop, { productId, source }: DescriptionPicture, url: string): Promise<null> {
  const before = await shop.db.read(selectValue<string>(sql`SELECT description FROM products WHERE id = ${productId}`))
  const after = withPictures(before ?? '', (found) => (found === source ? url : undefined))
  const edited = (): Error => refused('picture_removed', 'Its description was changed meanwhile.')
  return commit(shop, {
    statements: [
      guard(sql`SELECT description = ${before ?? ''} FROM products WHERE id = ${productId}`, edited),
      sql`UPDATE products SET description = ${after}, version = version + 1, updated_at = ${shop.now()} WHERE id = ${productId}`,
      sql`INSERT OR REPLACE INTO description_pictures (product_id, source_url, url) VALUES (${productId}, ${source}, ${url})`,
      ...reindexProducts([productId]),
    ],
    audit: { action: 'product.updated', subjectId: productId, before: { image: source }, after: { image: url } },
    result: null,
  })
}

/** A picture that many descriptions share, such as a size chart, is downloaded once. */
export async function copyDescriptionPicture(
  shop: Shop,
  picture: DescriptionPicture,
  download: (url: string) => Promise<Uint8Array>,
): Promise<null> {
  const known = await shop.db.read(
    selectValue<string>(sql`SELECT url FROM description_pictures WHERE source_url = ${picture.source} LIMIT 1`),
  )
  if (known) return showCopy(shop, picture, known)
  const bytes = await download(addressOf(picture.source))
  return withUploads(shop, [bytes], ([copy]) => showCopy(shop, picture, shop.paths.to(copy?.url ?? '')))
}
