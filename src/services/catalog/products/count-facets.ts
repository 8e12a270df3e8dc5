import { type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { each, type Read, selectRaw } from '../../../db/read'
import { shared } from '../../../db/shared-read'
import { limitTo, listOf, unplanned } from '../../../db/statement'
import { planSearch } from '../../../domain/catalog/search/search-plan'
import { categoryIn } from '../../../domain/catalog/translated'
import { optionFacet, optionGroupOf } from '../../../domain/catalog/variant-filter'
import { memoize } from '../../../domain/core/memoize'
import { sumOf } from '../../../domain/core/shares'
import { categoryIdsOf } from '../categories/find-category'
import { firstFound } from '../search/search-sql'
import { priceBandSql } from './card-sql'
import type { ProductQuery } from './product-filter'
import { allOf, facetGroupsOf, narrowing, type ProductFilter, picksVariants, statusesOf } from './product-filter'
import { finderOf, isLookup, lookupMatches } from './product-lookup'
import { facetLabelIn } from './translation-sql'
import { CAN_BE_BOUGHT, fittingVariants } from './variant-match'

const MOST_COUNTED = 1_000
const MOST_VALUES = 100

const count = z.int()
const label = z.string().optional().meta({ description: 'How it reads in `lang`, if it is translated' })

export const facetsSchema = z
  .object({
    total: count,
    capped: z
      .boolean()
      .meta({ description: `Only ${MOST_COUNTED} matches were counted, so the true counts may be higher` }),
    categories: z.array(z.object({ id: z.string(), name: z.string(), path: z.string(), slugPath: z.string(), count })),
    manufacturers: z.array(z.object({ name: z.string(), count })),
    options: z.array(
      z.object({ name: z.string(), label, values: z.array(z.object({ value: z.string(), label, count })) }),
    ),
    prices: z.array(z.object({ minPrice: z.int(), maxPrice: z.int(), count })),
    inStock: count,
  })
  .meta({ id: 'Facets' })

export type Facets = z.output<typeof facetsSchema>

type Count = { facet: string; label: string; count: number }
type Counts = { rows: Count[]; capped: boolean }

const CATEGORY = sql.raw(`json_object('id', c.id, 'name', c.name, 'path', c.path, 'slugPath', c.slug_path,
  'translatedPaths', json(c.translated_paths))`)

/** The categories on offer are those directly below the chosen one, or else the top ones. */
function parentOf({ category = [] }: ProductFilter): SQL {
  return category.length === 1 ? categoryIdsOf(category) : sql`NULL`
}

/** Counts are kept for the whole shop, for each category and for each manufacturer. */
function keptScopeOf(filter: ProductFilter): SQL | undefined {
  const [group, ...others] = facetGroupsOf(filter)
  const isPlain =
    !isLookup(filter) && filter.status === 'active' && !filter.option?.length && narrowing(filter, others).length === 0
  if (!isPlain) return undefined
  if (!group) return sql`'*'`
  return group.size === 1 ? group.facets : undefined
}

function keptCounts(scope: SQL, parent: SQL, language?: string): Read<Counts> {
  const largest = (kind: string): SQL => sql`(SELECT facet, label, count FROM facet_counts
    WHERE scope = ${scope} AND kind = ${unplanned(kind)} ORDER BY count DESC ${limitTo(MOST_VALUES)})`
  return selectRaw<Count>(sql`SELECT facet, label, count FROM facet_counts WHERE scope = ${scope} AND kind IN ('*', 's', 'p', 'h')
    UNION ALL SELECT * FROM ${largest('m')}
    UNION ALL SELECT facet, ${facetLabelIn(language, 'counted.facet', 'counted.label')}, count FROM ${largest('o')} counted
    UNION ALL SELECT * FROM (SELECT facet, ${CATEGORY}, count FROM categories c
      CROSS JOIN facet_counts ON scope = ${scope} AND facet = 'c:' || c.id
      WHERE c.parent_id IS ${parent} ORDER BY c.name_key ${limitTo(MOST_VALUES)})`).map((rows) => ({
    rows,
    capped: false,
  }))
}

function matchesOf(filter: ProductFilter): SQL {
  if (isLookup(filter)) return lookupMatches(filter)
  const [first, ...others] = facetGroupsOf(filter)
  const range = sql`l.facet IN ${first?.facets ?? listOf(['*'])} AND l.status IN ${listOf(statusesOf(filter))}`
  return sql`FROM listings l WHERE ${allOf([range, ...narrowing(filter, others)])}`
}

function countedProducts(filter: ProductFilter): SQL {
  if (!filter.q) return sql`SELECT DISTINCT l.product_key ${matchesOf(filter)} ${limitTo(MOST_COUNTED + 1)}`
  const { plain, anywhere } = planSearch(filter.q, filter.exact, filter.lang)
  return firstFound(finderOf(filter), [plain, anywhere], MOST_COUNTED + 1)
}

/** Selects a `facet` and `label` once for each product that has it. */
function facetsOfMatches(filter: ProductFilter): SQL {
  const ofCards = (hits: SQL): SQL => sql`SELECT f.key AS facet, f.value AS label FROM ${hits} hit
    CROSS JOIN product_cards card ON card.product_key = hit.product_key CROSS JOIN json_each(card.facets) f`
  if (!picksVariants(filter)) return ofCards(sql`(${countedProducts(filter)})`)
  // Options, prices and stock count only where a variant that meets the other filters has them.
  const fitting = sql`(SELECT json_group_array(json_array(json(v.options), ${sql.raw(priceBandSql('v.unit_price'))},
    ${CAN_BE_BOUGHT})) ${fittingVariants(filter)})`
  return sql`WITH hits AS MATERIALIZED (${countedProducts(filter)}),
      fits AS MATERIALIZED (SELECT l.product_key, fit.value -> 0 AS options, fit.value ->> 1 AS band,
        fit.value ->> 2 AS can_buy FROM hits l CROSS JOIN json_each(${fitting}) fit)
    ${ofCards(sql`hits`)} WHERE substr(f.key, 1, 1) IN ('*', 'c', 'm')
    UNION ALL SELECT 'o:' || lower(own.key || ':' || own.value) AS facet, min(own.key || ':' || own.value)
      FROM fits CROSS JOIN json_each(fits.options) own GROUP BY product_key, facet
    UNION ALL SELECT 'p:' || band, '' FROM fits GROUP BY product_key, band
    UNION ALL SELECT 's', '' FROM fits WHERE can_buy GROUP BY product_key`
}

function freshCounts(filter: ProductFilter, parent: SQL): Read<Counts> {
  const shown = facetLabelIn(filter.lang, 'counted.facet', 'counted.label')
  return selectRaw<Count>(sql`SELECT facet, iif(c.id IS NULL, ${shown}, ${CATEGORY}) AS label, count FROM (
      SELECT facet, min(label) AS label, count(*) AS count FROM (${facetsOfMatches(filter)}) GROUP BY facet) counted
    LEFT JOIN categories c ON substr(facet, 1, 2) = 'c:' AND c.id = substr(facet, 3)
    WHERE c.id IS NULL OR c.parent_id IS ${parent} ORDER BY count DESC ${limitTo(5 * MOST_VALUES)}`).map((rows) => {
    const capped = rows.some((row) => row.count > MOST_COUNTED)
    return { rows: rows.map((row) => ({ ...row, count: Math.min(row.count, MOST_COUNTED) })), capped }
  })
}

/** With `match=variant`, a product is in the band of each of its prices, and not only in that of the lowest. */
function withHigherBands({ rows, capped }: Counts): Counts {
  const byFacet = Map.groupBy(rows, ({ facet }) => facet.replace(/^h:/, 'p:'))
  const merge = ([facet, parts]: [string, Count[]]): Count => ({
    facet,
    label: parts[0]?.label ?? '',
    count: sumOf(parts, ({ count }) => count),
  })
  return { rows: [...byFacet].map(merge), capped }
}

function countsFor(filter: ProductFilter): Read<Counts> {
  const scope = keptScopeOf(filter)
  const counts = scope ? keptCounts(scope, parentOf(filter), filter.lang) : freshCounts(filter, parentOf(filter))
  return filter.match === 'variant' ? counts.map(withHigherBands) : counts
}

/** A filter's own values are counted as if it were not set, so that its alternatives stay on offer. */
function withoutEach(filter: ProductFilter): { prefix: string; filter: ProductFilter }[] {
  const { option = [] } = filter
  const groupOf = (value: string): string => optionGroupOf(optionFacet(value))
  const relaxed = [...new Set(option.map(groupOf))].map((prefix) => ({
    prefix,
    filter: { ...filter, option: option.filter((value) => groupOf(value) !== prefix) } as ProductFilter,
  }))
  if (filter.manufacturer?.length) relaxed.push({ prefix: 'm:', filter: { ...filter, manufacturer: [] } })
  if ((filter.minPrice ?? filter.maxPrice) !== undefined) {
    relaxed.push({ prefix: 'p:', filter: { ...filter, minPrice: undefined, maxPrice: undefined } })
  }
  if (filter.match === 'variant' && filter.inStock === false) {
    relaxed.push({ prefix: 's', filter: { ...filter, inStock: undefined } })
  }
  return relaxed
}

function priceBand({ facet, count }: Count): Facets['prices'][number] {
  const minPrice = Number(facet.slice(2))
  const nextBand = facet[2] === '2' ? minPrice * 2.5 : Math.max(1, minPrice * 2)
  return { minPrice, maxPrice: nextBand - 1, count }
}

function optionOf(counts: Count[]): Facets['options'][number] {
  const values = counts.map(({ label, count }) => {
    const [original = '', translated = '[]'] = label.split('\n')
    const [nameLabel, valueLabel]: (string | null)[] = JSON.parse(translated)
    return { original, nameLabel, valueLabel, count }
  })
  return {
    name: values[0]?.original.split(':')[0] ?? '',
    label: values.find(({ nameLabel }) => nameLabel)?.nameLabel ?? undefined,
    values: values.map(({ original, valueLabel, count }) => ({
      value: original.slice(original.indexOf(':') + 1),
      label: valueLabel ?? undefined,
      count,
    })),
  }
}

function toFacets(rows: Count[], capped: boolean, language?: string): Facets {
  const ofKind = (kind: string): Count[] =>
    rows
      .filter((row) => row.facet[0] === kind && row.count > 0)
      .sort((a, b) => b.count - a.count || (a.facet < b.facet ? -1 : 1))
  const options = Map.groupBy(ofKind('o'), (row) => optionGroupOf(row.facet))
  return {
    total: ofKind('*')[0]?.count ?? 0,
    capped,
    categories: ofKind('c').map(({ label, count }) => ({
      ...categoryIn(JSON.parse(label), language),
      translatedPaths: undefined,
      count,
    })),
    manufacturers: ofKind('m').map(({ label, count }) => ({ name: label, count })),
    options: [...options.values()].map(optionOf),
    prices: ofKind('p')
      .map(priceBand)
      .sort((a, b) => a.minPrice - b.minPrice),
    inStock: ofKind('s')[0]?.count ?? 0,
  }
}

function countFacets(filter: ProductFilter): Read<Facets> {
  const relaxed = withoutEach(filter)
  return each([filter, ...relaxed.map((variation) => variation.filter)].map(countsFor)).map((counts) => {
    const sourceOf = ({ facet }: Count): number => relaxed.findIndex(({ prefix }) => facet.startsWith(prefix)) + 1
    const rows = counts.flatMap((source, index) => source.rows.filter((row) => sourceOf(row) === index))
    return toFacets(rows, counts[0]?.capped ?? false, filter.lang)
  })
}

const sharedCounts = memoize(
  (filter: string) => shared(`facets ${filter}`, countFacets(JSON.parse(filter)), { followsStock: true }),
  50,
)

/** They are the same for each page and order of a list. */
export function facetCounts({ limit, cursor, sort, ...filter }: ProductQuery): Read<Facets> {
  // Any sale changes which products have changed.
  return filter.updatedSince ? countFacets(filter) : sharedCounts(JSON.stringify(filter))
}
