import { sql } from 'drizzle-orm'
import { type Buildable, guard } from '../../../db/statement'
import { found, notFound } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { discardUploads } from '../images/discard-uploads'
import { withUploads } from '../images/store-upload'
import type { Image } from '../products/schemas'
import { getCategory } from './find-category'
import type { Category } from './schemas'

export function discardCategoryImage(shop: Shop, id: string): Buildable {
  return discardUploads(sql`SELECT image ->> 'url' AS url FROM categories WHERE id = ${id}`, shop.now())
}

function replaceImage<Stored extends Image | null>(shop: Shop, category: Category, image: Stored): Promise<Stored> {
  const { id } = category
  const shown = image && { ...image, url: shop.paths.to(image.url) }
  return commit<Stored>(shop, {
    statements: [
      guard(sql`SELECT 1 FROM categories WHERE id = ${id}`, () => notFound('The category')),
      discardCategoryImage(shop, id),
      sql`UPDATE categories SET image = ${image && JSON.stringify(image)} WHERE id = ${id}`,
    ],
    audit: {
      action: 'category.updated',
      subjectId: id,
      before: { image: category.image?.url },
      after: { image: shown?.url ?? null },
    },
    result: shown,
  })
}

export async function setCategoryImage(
  shop: Shop,
  reference: string,
  { bytes, alt = '' }: { bytes: Uint8Array; alt?: string },
): Promise<Image> {
  const category = await getCategory(shop, reference)
  return withUploads(shop, [bytes], ([upload]) =>
    replaceImage(shop, category, { id: newId('img'), alt, ...found(upload, 'The file') }),
  )
}

export async function deleteCategoryImage(shop: Shop, reference: string): Promise<null> {
  const category = await getCategory(shop, reference)
  found(category.image, 'The picture')
  return replaceImage(shop, category, null)
}
