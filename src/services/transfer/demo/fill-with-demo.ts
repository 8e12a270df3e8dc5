import { sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { all, selectValue } from '../../../db/read'
import { productImages, products, variants } from '../../../db/schema/catalog'
import type { Statement } from '../../../db/statement'
import { newId } from '../../../domain/core/ids'
import { editableTree } from '../../catalog/categories/category-tree'
import { linkCategories } from '../../catalog/products/product-writes'
import { indexNewProducts } from '../../catalog/products/reindex'
import { toProductRow, toVariantRow } from '../../catalog/products/rows'
import { recordMovements } from '../../catalog/stock/move-stock'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { createPage } from '../../storefront/pages/edit-pages'
import { DEMO_PAGES, DEMO_PRODUCTS, type DemoProduct } from './demo-catalog'

type ImageRow = typeof productImages.$inferInsert

/** One picture of each color, then a close-up of the first. */
function imagesOf({ id: productId, name, drawing, colors }: DemoProduct): ImageRow[] {
  const views = [
    ...colors.map((color) => ({ file: color, alt: `${name} in ${color.toLowerCase()}` })),
    { file: `${colors[0]}-detail`, alt: `Close-up of ${name}` },
  ]
  return views.map(({ file, alt }, position) => {
    const url = `/assets/demo/${drawing}-${file}.svg`
    return { id: newId('img'), productId, position, url, alt, width: 1200, height: 1200 }
  })
}

function insertImagesAndVariants(shop: Shop, product: DemoProduct): Statement[] {
  const { id: productId, colors, sizes = { '': 0 }, stock } = product
  const images = imagesOf(product)
  const combinations = colors.flatMap((color, index) =>
    Object.entries(sizes).map(([size, surcharge]) => ({
      options: { ...(colors.length > 1 && { Color: color }), ...(size && { Size: size }) } as Record<string, string>,
      unitPrice: product.price + surcharge,
      imageId: images[index]?.id,
    })),
  )
  const rows = combinations.map((combination, position) => {
    const sku = [productId, ...Object.values(combination.options)].join('-').replaceAll(' ', '').toUpperCase()
    const shared = { compareAtPrice: product.was, weightGrams: product.grams, trackStock: stock[0] !== null }
    return toVariantRow({ id: newId('var'), productId, sku, ...shared, ...combination }, position)
  })
  const openingStock = rows.map(({ id }, position) => ({
    variantId: id,
    kind: 'initial' as const,
    delta: stock[position % stock.length] ?? 0,
    reason: 'Opening stock',
  }))
  return [...insertRows(productImages, images), ...insertRows(variants, rows), ...recordMovements(shop, openingStock)]
}

/** Fills only a shop in which nothing has ever been done, so that a deleted demo stays deleted. */
export async function fillWithDemo(shop: Shop): Promise<void> {
  const { isUsed, categories } = await shop.db.read(
    all({ isUsed: selectValue(sql`SELECT 1 FROM audit_entries LIMIT 1`), categories: editableTree() }),
  )
  if (isUsed) return
  const oldestFirst = DEMO_PRODUCTS.toReversed()
  const links = oldestFirst.flatMap(({ id, category }) =>
    linkCategories(id, [categories.tree.ensurePath(category, 'category').id]),
  )
  await commit(shop, {
    statements: [
      ...insertRows(
        products,
        oldestFirst.map((product) => toProductRow(product, shop.now())),
      ),
      ...categories.save(),
      ...links,
      ...oldestFirst.flatMap((product) => insertImagesAndVariants(shop, product)),
      ...indexNewProducts(oldestFirst.map(({ id }) => id)),
    ],
    audit: { action: 'demo.created', subjectId: 'demo', after: { products: oldestFirst.length } },
    result: null,
  })
  for (const page of DEMO_PAGES) await createPage(shop, page)
}
