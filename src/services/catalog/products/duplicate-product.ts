import { sql } from 'drizzle-orm'
import { z } from 'zod'
import { insertRows } from '../../../db/bulk'
import { products } from '../../../db/schema/catalog'
import { guard } from '../../../db/statement'
import { found } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { limits } from '../../../domain/core/limits'
import { mergeTranslations } from '../../../domain/core/translations'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { requiredLine } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { presentProduct } from './get-product'
import { productEvent } from './product-events'
import { copyOfVariant, insertVariants, savedProduct } from './product-writes'
import { regularProduct } from './regular-product'
import { indexNewProducts } from './reindex'
import { toProductRow } from './rows'
import type { Product } from './schemas'
import { inEachLanguage, saveTranslations } from './translate-product'

export const duplicateInput = z.strictObject({
  name: requiredLine().optional().meta({ description: 'By default "Copy of" and the original name' }),
})

/** Makes a draft. The two share their pictures' files, which are deleted only once no product shows them. */
export function duplicateProduct(
  shop: Shop,
  sourceId: string,
  input: z.output<typeof duplicateInput>,
): Promise<Product> {
  return retryWhenStale(async () => {
    const source = found(await shop.db.read(regularProduct(sourceId)), 'The product')
    const { currency } = await shop.settings()
    const id = newId('prod')
    const name = input.name ?? `Copy of ${source.name}`.slice(0, limits.name).toWellFormed()
    const own = { id, name, seoTitle: null, seoDescription: null, discontinued: false, version: 0 }
    const row = toProductRow({ ...source, ...own, status: 'draft' }, shop.now())
    const imageIds = new Map(source.images.map((image) => [image.id, newId('img')]))
    const variants = source.variants.map((variant) => ({
      ...copyOfVariant(variant),
      imageId: imageIds.get(variant.imageId ?? '') ?? null,
    }))
    // The copy has a name of its own, which the original's translated names would hide.
    const changes = inEachLanguage(source.translations, ({ images = {} }) => ({
      name: null,
      seoTitle: null,
      seoDescription: null,
      images: Object.fromEntries(
        Object.entries(images).flatMap(([old, alt]) => [
          [imageIds.get(old) ?? old, alt],
          [old, null],
        ]),
      ),
    }))
    const saved = await commit(shop, {
      statements: [
        guard(sql`SELECT version = ${source.version} FROM products WHERE id = ${sourceId}`, stale),
        ...insertRows(products, [row]),
        sql`INSERT INTO product_categories (product_id, category_id, position)
          SELECT ${id}, category_id, position FROM product_categories WHERE product_id = ${sourceId}`,
        sql`INSERT INTO product_images (id, product_id, position, url, source_url, alt, width, height)
          SELECT pair.value ->> 1, ${id}, i.position, i.url, i.source_url, i.alt, i.width, i.height
          FROM json_each(${JSON.stringify([...imageIds])}) pair CROSS JOIN product_images i ON i.id = pair.value ->> 0`,
        ...insertVariants(shop, id, variants, 0).statements,
        ...saveTranslations(id, undefined, mergeTranslations(source.translations, changes)),
        ...indexNewProducts([id]),
        productEvent('created', id),
      ],
      audit: { action: 'product.created', subjectId: id, after: { name, status: 'draft', copyOf: sourceId } },
      result: savedProduct(id),
    })
    return presentProduct(shop, saved, currency)
  })
}
