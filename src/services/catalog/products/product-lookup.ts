// The filters that `listings` cannot serve. Each finds its products through an index of its own.

import { type SQL, sql } from 'drizzle-orm'
import { listOf, unplanned } from '../../../db/statement'
import { planSearch } from '../../../domain/catalog/search/search-plan'
import { toSearchText } from '../../../domain/catalog/search-text'
import { type Finder, matches } from '../search/search-sql'
import { allOf, facetGroupsOf, narrowing, type ProductFilter } from './product-filter'

export function isLookup({ q, sku, slug, tag, updatedSince }: ProductFilter): boolean {
  return Boolean(q || sku?.length || slug || tag?.length || updatedSince)
}

/** The search index holds the words of tags, so it finds the candidates. Undefined if a tag has no words. */
function searchForTags({ tag = [] }: ProductFilter): string | undefined {
  const phrases = tag.map((one) => toSearchText(one))
  if (phrases.length === 0 || phrases.includes('')) return undefined
  return `body : (${phrases.map((phrase) => `"${phrase}"`).join(' OR ')})`
}

/** Conditions on the product as `p` and its card as `l`, for every filter but `q` and `updatedSince`. */
function conditionsOf(filter: ProductFilter): SQL[] {
  const { status, sku = [], slug, tag = [] } = filter
  return [
    status !== 'any' && sql`l.status = ${unplanned(status)}`,
    sku.length > 0 && sql`p.id IN (SELECT product_id FROM variants WHERE sku IN ${listOf(sku)})`,
    slug && sql`p.slug = ${slug}`,
    tag.length > 0 &&
      sql`EXISTS (SELECT 1 FROM json_each(p.tags) own WHERE own.value COLLATE NOCASE IN ${listOf(tag)})`,
    ...narrowing(filter, facetGroupsOf(filter)),
  ].filter((condition) => typeof condition === 'object')
}

const CARDS = sql.raw('CROSS JOIN product_cards l ON l.product_key = p.key')
const isPinpointed = ({ sku, slug }: ProductFilter): boolean => Boolean(sku?.length || slug)

/** The FROM and WHERE clauses that find the products changed since a time, as `p` and `l`. */
export function changedMatches(filter: ProductFilter, since: number, further: SQL[] = []): SQL {
  const conditions = [sql`p.updated_at >= ${since}`, ...conditionsOf(filter), ...further]
  if (filter.q) {
    conditions.push(
      sql`p.key IN (SELECT rowid FROM product_search WHERE ${matches(planSearch(filter.q, filter.exact, filter.lang).anywhere)})`,
    )
  }
  const index = sql.raw(isPinpointed(filter) ? '' : 'INDEXED BY products_by_change')
  return sql`FROM products p ${index} ${CARDS} WHERE ${allOf(conditions)}`
}

function conditionsWithTime(filter: ProductFilter): SQL[] {
  const { updatedSince } = filter
  return [...conditionsOf(filter), ...(updatedSince ? [sql`p.updated_at >= ${Date.parse(updatedSince)}`] : [])]
}

/** Finds products through the search index, and applies every filter but `q`. */
export function finderOf(filter: ProductFilter): Finder {
  const products = sql.raw(
    isLookup({ ...filter, q: undefined }) ? 'CROSS JOIN products p ON p.key = l.product_key' : '',
  )
  return (match, further) =>
    sql`FROM product_search CROSS JOIN product_cards l ON l.product_key = product_search.rowid ${products}
      WHERE ${allOf([match, ...conditionsWithTime(filter), ...further])}`
}

/** The FROM and WHERE clauses that find all of a lookup's products as `l`. */
export function lookupMatches(filter: ProductFilter, further: SQL[] = []): SQL {
  const { q, updatedSince } = filter
  if (q) return finderOf(filter)(matches(planSearch(q, filter.exact, filter.lang).anywhere), further)
  if (updatedSince) return changedMatches(filter, Date.parse(updatedSince), further)
  const tags = !isPinpointed(filter) && searchForTags(filter)
  if (tags) return finderOf(filter)(sql`product_search MATCH ${tags}`, further)
  return sql`FROM products p ${CARDS} WHERE ${allOf([...conditionsOf(filter), ...further])}`
}
