import { type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { listOf } from '../../../db/statement'
import { PRODUCT_STATUSES } from '../../../domain/catalog/catalog'
import { narrowsVariants, optionGroupsOf } from '../../../domain/catalog/variant-filter'
import { limits } from '../../../domain/core/limits'
import { nameKey } from '../../../domain/core/slug'
import { updatedSince } from '../../core/changed-since'
import { line, queryFlag, queryInteger, queryList } from '../../core/fields'
import { pagingFields } from '../../core/paging'
import { langField } from '../../core/translation-fields'
import { categoryIdsOf } from '../categories/find-category'
import { fittingVariants } from './variant-match'

export const PRODUCT_SORTS = ['featured', 'newest', 'price', '-price', 'name', 'relevance'] as const

const price = queryInteger(0, limits.amount)
  .optional()
  .meta({ description: "In minor units. Bounds the product's lowest price, or with `match=variant` any variant's" })

export const productQuery = z.object({
  ...pagingFields,
  q: z.string().trim().max(limits.searchText).optional(),
  lang: langField,
  exact: queryFlag
    .optional()
    .meta({ description: 'Takes `q` as typed: no corrections, other forms of a word, parts of words or synonyms' }),
  category: queryList(line(limits.note))
    .optional()
    .meta({ description: 'An id, slug, name or path. Repeat it for any of several' }),
  manufacturer: queryList(line()).optional(),
  option: queryList(line(limits.note).regex(/^.+:.+$/, 'Must be a name and a value, such as Size:M.'))
    .optional()
    .meta({
      description: 'Such as `Size:M`. A product must have one of the given values of each option',
    }),
  sku: queryList(line()).optional().meta({ description: "Exactly a variant's SKU. Repeat it for any of several" }),
  slug: line().optional().meta({ description: 'Products with the same name share a slug' }),
  tag: queryList(line()).optional().meta({ description: 'A whole tag. Repeat it for any of several' }),
  updatedSince,
  minPrice: price,
  maxPrice: price,
  inStock: queryFlag.optional(),
  match: z.enum(['product', 'variant']).optional().meta({
    description:
      'With `variant`, one variant must meet `option`, the prices and `inStock` together, and sorting by price goes by the cheapest such variant that can be bought',
  }),
  sort: z.enum(PRODUCT_SORTS).optional().meta({
    description:
      'By default the oldest change with `updatedSince`, `relevance` with `q`, else `newest`. `featured` is the chosen order of one `category`',
  }),
  status: z
    .enum([...PRODUCT_STATUSES, 'any'])
    .default('active')
    .meta({ description: 'Anything but `active` needs a key' }),
  facets: queryFlag.optional().meta({ description: 'Adds the counts for each filter' }),
})

export type ProductQuery = z.output<typeof productQuery>
export type ProductFilter = Omit<ProductQuery, 'limit' | 'cursor' | 'sort' | 'facets'>

/** Facets of which a product must have at least one. `facets` is a subquery with the one column `value`. */
export type FacetGroup = { facets: SQL; size: number }

function groupOf(facets: string[]): FacetGroup {
  return { facets: listOf(facets), size: facets.length }
}

/** The group that is likely to hold the fewest products comes first. */
export function facetGroupsOf(filter: ProductFilter): FacetGroup[] {
  const { manufacturer = [], category = [] } = filter
  const groups = optionGroupsOf(filter).map(groupOf)
  if (category.length > 0) {
    groups.unshift({ facets: sql`(SELECT 'c:' || id AS value FROM ${categoryIdsOf(category)})`, size: category.length })
  }
  if (manufacturer.length > 0) groups.unshift(groupOf(manufacturer.map((name) => `m:${nameKey(name)}`)))
  return groups
}

export function statusesOf({ status }: ProductFilter): readonly string[] {
  return status === 'any' ? PRODUCT_STATUSES : [status]
}

/** Whether only some of a product's variants count. */
export function picksVariants(filter: ProductFilter): boolean {
  return filter.match === 'variant' && narrowsVariants(filter)
}

export function inGroups(groups: FacetGroup[]): SQL[] {
  return groups.map(
    ({ facets }) => sql`EXISTS (SELECT 1 FROM listings other
      WHERE other.facet IN ${facets} AND other.status = l.status AND other.product_key = l.product_key)`,
  )
}

/** Conditions on `l`, which is a row of `listings` or of `product_cards`. */
export function narrowing(filter: ProductFilter, groups: FacetGroup[]): SQL[] {
  const conditions = inGroups(groups)
  if (filter.maxPrice !== undefined) conditions.push(sql`l.price <= ${filter.maxPrice}`)
  if (picksVariants(filter)) return [...conditions, sql`EXISTS (SELECT 1 ${fittingVariants(filter)})`]
  if (filter.minPrice !== undefined) conditions.push(sql`l.price >= ${filter.minPrice}`)
  if (filter.inStock !== undefined) {
    conditions.push(sql`(SELECT in_stock FROM product_cards WHERE product_key = l.product_key) = ${filter.inStock}`)
  }
  return conditions
}

export function allOf(conditions: SQL[]): SQL {
  return sql.join(conditions, sql` AND `)
}
