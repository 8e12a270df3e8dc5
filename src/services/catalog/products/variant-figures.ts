// The prices and stock of many variants, as the table that edits them reads them.

import { type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { type Read, selectRaw } from '../../../db/read'
import { listOf } from '../../../db/statement'
import { variantName } from '../../../domain/catalog/catalog'
import { limits } from '../../../domain/core/limits'
import { amount, id, queryInteger, queryList } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { type CategoryChoices, categoryChoices } from '../categories/category-choices'
import { listProductsWith } from './list-products'
import { productQuery } from './product-filter'

export const MOST_VARIANTS = 1_000
export const FIGURES = ['unitPrice', 'compareAtPrice', 'unitsInStock'] as const

export const figuresSchema = z.strictObject({
  unitPrice: amount,
  compareAtPrice: amount.nullable(),
  unitsInStock: z.int().min(0).max(limits.stock).meta({ description: 'On the shelf, with those that are on order' }),
})

export const tableQuery = productQuery.extend({
  ids: queryList(id).optional(),
  skip: queryInteger(0, limits.pageSize * limits.variantsPerProduct).optional(),
})

export type Figure = (typeof FIGURES)[number]
export type Figures = z.output<typeof figuresSchema>
export type VariantFigures = Figures & {
  id: string
  productId: string
  name: string
  sku: string | null
  trackStock: number
  unitsInOrder: number
  salePrice: number | null
}
export type VariantTable = {
  rows: VariantFigures[]
  categories: CategoryChoices
  /** Where the next page starts: further into these products' variants, or at the next products. */
  next?: { cursor?: string; skip?: number }
}

// During a scheduled sale the variant `v` holds the sale's prices, and what is edited is kept beside it.
export const REGULAR_PRICE = sql.raw(
  'coalesce((SELECT regular_price FROM sale_prices WHERE variant_id = v.id), v.unit_price)',
)
export const REGULAR_COMPARE_AT_PRICE = sql.raw(`iif(v.id IN (SELECT variant_id FROM sale_prices),
  (SELECT regular_compare_at_price FROM sale_prices WHERE variant_id = v.id), v.compare_at_price)`)

function readFigures(source: SQL): Read<VariantFigures[]> {
  return selectRaw<VariantFigures & { options: string }>(sql`SELECT v.id, v.product_id AS productId, v.options, v.sku,
      (SELECT name FROM products WHERE id = v.product_id) AS name, v.track_stock AS trackStock,
      ${REGULAR_PRICE} AS unitPrice, ${REGULAR_COMPARE_AT_PRICE} AS compareAtPrice,
      (SELECT price FROM sale_prices WHERE variant_id = v.id) AS salePrice,
      v.units_in_stock AS unitsInStock, v.units_in_order AS unitsInOrder
    ${source}`).map((rows) =>
    rows.map(({ options, ...row }) => ({ ...row, name: variantName(row.name, JSON.parse(options)) })),
  )
}

export function figuresOfVariants(ids: string[]): Read<VariantFigures[]> {
  return readFigures(sql`FROM variants v WHERE v.id IN ${listOf(ids)}`)
}

/** The variants of the products with the given ids, or else of a page of those that the filters find. */
export async function loadVariantTable(shop: Shop, query: z.output<typeof tableQuery>): Promise<VariantTable> {
  const { ids, skip = 0, ...filters } = query
  const listed = ids ? undefined : await listProductsWith(shop, filters, categoryChoices)
  const productIds = [...new Set(ids ?? listed?.list.data.map((product) => product.id))]
  const rows = await shop.db.read(
    readFigures(sql`FROM json_each(${JSON.stringify(productIds)}) chosen CROSS JOIN variants v ON v.product_id = chosen.value
      ORDER BY chosen.key, v.position LIMIT ${MOST_VARIANTS + 1} OFFSET ${skip}`),
  )
  const cursor = listed?.list.next
  const nextProducts = cursor ? { cursor } : undefined
  return {
    rows: rows.slice(0, MOST_VARIANTS),
    categories: listed?.extra,
    next: rows.length > MOST_VARIANTS ? { cursor: query.cursor, skip: skip + MOST_VARIANTS } : nextProducts,
  }
}
