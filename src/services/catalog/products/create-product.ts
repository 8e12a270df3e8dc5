import { insertRows } from '../../../db/bulk'
import { productImages, products } from '../../../db/schema/catalog'
import { orRefuse } from '../../../db/statement'
import { taken } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { commit, retryWhenStale } from '../../core/commit'
import { newMetadata } from '../../core/metadata'
import type { Shop } from '../../core/shop'
import { resolveCategories } from '../categories/category-tree'
import { productEvent } from './product-events'
import { createdProduct, insertVariants, linkCategories, requireRoomForMetadata } from './product-writes'
import { indexNewProducts } from './reindex'
import { toProductRow } from './rows'
import type { Product, ProductInput } from './schemas'
import { translateProduct } from './translate-product'

async function withCheckedMetadata(shop: Shop, input: ProductInput): Promise<ProductInput> {
  const metadata = await newMetadata(shop, 'product', input.metadata)
  const variants = []
  for (const [index, variant] of input.variants.entries()) {
    const field = `variants.${index}.metadata`
    variants.push({ ...variant, metadata: await newMetadata(shop, 'variant', variant.metadata, field) })
  }
  requireRoomForMetadata(variants, 'variants')
  return { ...input, metadata, variants }
}

export async function createProduct(shop: Shop, given: ProductInput): Promise<Product> {
  const input = await withCheckedMetadata(shop, given)
  const id = input.id ?? newId('prod')
  const row = toProductRow({ ...input, id }, shop.now())
  const images = (input.images ?? []).map(({ url, alt = '' }, position) => ({
    id: newId('img'),
    productId: id,
    position,
    url,
    alt,
  }))
  const variants = input.variants.map(({ options = {} }) => ({ options }))
  const { translations, statements: translating } = translateProduct({ id, images, variants }, input.translations)
  const idTaken = (): Error => taken('id', `A product with the id ${id} already exists.`)

  return retryWhenStale(async () => {
    const categories = await resolveCategories(shop, input.categories ?? [])
    const { currency } = await shop.settings()
    return commit(shop, {
      statements: [
        ...insertRows(products, [row]).map((insert) => orRefuse(insert, idTaken)),
        ...categories.statements,
        ...linkCategories(id, categories.ids),
        ...insertRows(productImages, images),
        ...insertVariants(shop, id, input.variants, 0).statements,
        ...translating,
        ...indexNewProducts([id]),
        productEvent('created', id),
      ],
      audit: {
        action: 'product.created',
        subjectId: id,
        after: { ...input, translations, description: row.description || undefined, categories: categories.paths },
      },
      result: createdProduct(id, { url: shop.paths.product(row), currency }),
    })
  })
}
