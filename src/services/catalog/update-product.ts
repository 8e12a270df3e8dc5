import { eq } from 'drizzle-orm'
import { productCategories, products } from '../../db/schema/catalog'
import { orm } from '../../db/statement'
import { found } from '../../domain/errors'
import { resolveCategories } from '../categories/category-tree'
import { commit, retryWhenStale } from '../commit'
import type { Shop } from '../shop'
import { announceProduct } from '../webhooks/announce'
import { presentProduct, storedProduct } from './get-product'
import { linkCategories, requireVersion, savedProduct, startEdit } from './product-writes'
import { reindexProducts } from './reindex'
import { patched, toProductRow } from './rows'
import type { Product, ProductPatch } from './schemas'

export function updateProduct(shop: Shop, id: string, patch: ProductPatch): Promise<Product> {
  const { version, categories: references, ...fields } = patch
  return retryWhenStale(async () => {
    const before = found(await shop.db.read(storedProduct(id)), 'The product')
    requireVersion(before, version)
    const { currency } = await shop.settings()
    const categories = references && (await resolveCategories(shop, references))
    const { createdAt: _, ...row } = toProductRow(patched(before, fields), shop.now())
    const relink = categories && [
      ...categories.statements,
      orm.delete(productCategories).where(eq(productCategories.productId, id)),
      ...linkCategories(id, categories.ids),
    ]
    const saved = await commit(shop, {
      statements: [
        ...startEdit(shop, before),
        orm
          .update(products)
          .set({ ...row, id: undefined })
          .where(eq(products.id, id)),
        ...(relink ?? []),
        ...reindexProducts([id]),
        announceProduct(shop, 'updated', id),
      ],
      audit: {
        action: 'product.updated',
        subjectId: id,
        before: { ...before, categories: before.categories.map(({ path }) => path) },
        after: { ...fields, description: row.description, categories: categories?.paths },
      },
      result: savedProduct(id),
    })
    return presentProduct(shop, saved, currency)
  })
}
