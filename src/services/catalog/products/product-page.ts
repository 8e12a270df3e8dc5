import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { limitTo, listOf } from '../../../db/statement'
import { planSearch } from '../../../domain/catalog/search/search-plan'
import { invalid } from '../../../domain/core/errors'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import { categoryIdsOf } from '../categories/find-category'
import { firstFound } from '../search/search-sql'
import { featuredOfStatuses, rankIn } from './featured-order'
import { byOfferedPrice } from './offer-order'
import { allOf, facetGroupsOf, narrowing, type ProductQuery, statusesOf } from './product-filter'
import { changedMatches, finderOf, isLookup, lookupMatches } from './product-lookup'
import { offeredPrice } from './variant-match'

type Hit = { product_key: number; price: number; sort_name: string; document: string }

type Order = {
  index: SQL
  by: SQL
  positionOf(hit: Hit): (string | number)[]
  after(cursor: string): SQL
}

function byPrice(direction: 'ASC' | 'DESC'): Order {
  return {
    index: sql.raw('listings_by_price'),
    by: sql.raw(`l.price ${direction}, l.product_key ${direction}`),
    positionOf: (hit) => [hit.price, hit.product_key],
    after: (cursor) =>
      sql`(l.price, l.product_key) ${sql.raw(direction === 'ASC' ? '>' : '<')} ${decodeCursor(cursor, 'number', 'number')}`,
  }
}

const ORDERS = {
  newest: {
    index: sql.raw('listings_by_age'),
    by: sql.raw('l.product_key DESC'),
    positionOf: (hit) => [hit.product_key],
    after: (cursor) => sql`l.product_key < ${decodeCursor(cursor, 'number')}`,
  },
  price: byPrice('ASC'),
  '-price': byPrice('DESC'),
  name: {
    index: sql.raw('listings_by_name'),
    by: sql.raw('l.sort_name, l.product_key'),
    positionOf: (hit) => [hit.sort_name, hit.product_key],
    after: (cursor) => sql`(l.sort_name, l.product_key) > ${decodeCursor(cursor, 'string', 'number')}`,
  },
} satisfies Record<string, Order>

const COLUMNS = sql.raw('l.product_key, l.price, l.sort_name')

/** Fetches the cards last, so that sorting never carries them. */
function withCards(hits: SQL, orderBy: SQL): Read<Hit[]> {
  return selectRaw(sql`SELECT ${COLUMNS}, card.document
    FROM (${hits}) l CROSS JOIN product_cards card ON card.product_key = l.product_key ORDER BY ${orderBy}`)
}

function browse(query: ProductQuery, order: Order, after: SQL[]): Read<Hit[]> {
  const [first, ...others] = facetGroupsOf(query)
  const statuses = statusesOf(query)
  const limit = limitTo(query.limit + 1)
  const range = (facet: SQL, status: SQL): SQL =>
    sql`WHERE ${allOf([sql`l.facet = ${facet} AND l.status = ${status}`, ...after, ...narrowing(query, others)])}
      ORDER BY ${order.by} ${limit}`

  if (statuses.length === 1 && (first?.size ?? 1) === 1) {
    return selectRaw(sql`SELECT ${COLUMNS}, card.document FROM listings l INDEXED BY ${order.index}
      CROSS JOIN product_cards card ON card.product_key = l.product_key
      ${range(first?.facets ?? sql`'*'`, sql`${query.status}`)}`)
  }
  // Several ranges: a page from each, merged, so that none is read further than the page could need.
  const merged = sql`SELECT DISTINCT ${COLUMNS}
    FROM ${first?.facets ?? listOf(['*'])} wanted CROSS JOIN ${listOf(statuses)} state CROSS JOIN listings l
    WHERE l.rowid IN (SELECT l.rowid FROM listings l INDEXED BY ${order.index} ${range(sql`wanted.value`, sql`state.value`)})
    ORDER BY ${order.by} ${limit}`
  return withCards(merged, order.by)
}

const FURTHEST_HIT = 100_000_000

const cardOf = (hit: Hit): string => hit.document

/** Ranks shift with every change to the catalog, so this cursor counts hits instead of naming the last one. */
function rankedPage(query: ProductQuery, q: string): Read<Page<string>> {
  const [skipped] = decodeCursor(query.cursor, 'number') ?? [0]
  if (skipped < 0 || skipped > FURTHEST_HIT || !Number.isInteger(skipped))
    throw invalid('cursor', 'Is not a cursor from this list.')
  const { ranks } = planSearch(q, query.exact)
  const hits = firstFound(finderOf(query), ranks, skipped + query.limit + 1, { inStockFirst: true })
  // Through an array, whose keys keep the order. Only the page's own cards are read.
  return selectRaw<Hit>(sql`SELECT card.document FROM json_each((SELECT json_group_array(product_key) FROM (${hits}))) hit
    CROSS JOIN product_cards card ON card.product_key = hit.value WHERE hit.key >= ${skipped}`).map((rows) =>
    toPage(rows, query.limit, () => [skipped + query.limit], cardOf),
  )
}

/** The oldest change first, so that a product which changes meanwhile moves to the end and is not passed over. */
function pageOfChanges(query: ProductQuery): Read<Page<string>> {
  const [time, key] = decodeCursor(query.cursor, 'number', 'number') ?? [0, 0]
  const since = Math.max(time, Date.parse(query.updatedSince ?? ''))
  const matches = changedMatches(query, since, [sql`(+p.updated_at, p.key) > (${time}, ${key})`])
  return selectRaw<Hit & { updated_at: number }>(sql`SELECT l.product_key, l.updated_at, card.document
    FROM (SELECT l.product_key, p.updated_at ${matches} ORDER BY p.updated_at, p.key ${limitTo(query.limit + 1)}) l
    CROSS JOIN product_cards card ON card.product_key = l.product_key ORDER BY l.updated_at, l.product_key`).map(
    (rows) => toPage(rows, query.limit, (hit) => [hit.updated_at, hit.product_key], cardOf),
  )
}

/** Its cursor is that of `newest` until the category has an order of its own. */
function featuredPage(query: ProductQuery, category: string): Read<Page<string>> {
  const [below] = decodeCursor(query.cursor, 'number') ?? []
  const categoryId = categoryIdsOf([category])
  const count = query.limit + 1
  const conditions = narrowing(query, facetGroupsOf({ ...query, category: [] }))
  const hits = isLookup(query)
    ? sql`SELECT * FROM (SELECT l.product_key, ${rankIn(categoryId)} AS rank ${lookupMatches(query)})
        WHERE rank < ${below ?? Number.MAX_SAFE_INTEGER} ORDER BY rank DESC ${limitTo(count)}`
    : featuredOfStatuses({ categoryId, count, below, conditions }, statusesOf(query))
  return selectRaw<Hit & { rank: number }>(sql`SELECT hit.rank, card.document FROM (${hits}) hit
    CROSS JOIN product_cards card ON card.product_key = hit.product_key ORDER BY hit.rank DESC`).map((rows) =>
    toPage(rows, query.limit, (hit) => [hit.rank], cardOf),
  )
}

function pageByOffer(query: ProductQuery, order: Order, after: SQL[]): Read<Page<string>> {
  const hits = isLookup(query)
    ? sql`SELECT * FROM (SELECT l.product_key, ${offeredPrice(query)} AS price ${lookupMatches(query)}) l
        WHERE ${allOf([sql`true`, ...after])} ORDER BY ${order.by} ${limitTo(query.limit + 1)}`
    : byOfferedPrice(query, order.by, after)
  return selectRaw<Hit>(sql`SELECT l.product_key, l.price, card.document FROM (${hits}) l
    CROSS JOIN product_cards card ON card.product_key = l.product_key ORDER BY ${order.by}`).map((rows) =>
    toPage(rows, query.limit, order.positionOf, cardOf),
  )
}

/** The products' cards, as JSON text. */
export function productPage(query: ProductQuery): Read<Page<string>> {
  const { sort = 'relevance', q, cursor, limit } = query
  const [category, otherCategory] = query.category ?? []
  if (query.updatedSince && !query.sort) return pageOfChanges(query)
  if (q && sort === 'relevance') return rankedPage(query, q)
  if (sort === 'featured' && category && !otherCategory) return featuredPage(query, category)
  const order: Order = ORDERS[sort === 'relevance' || sort === 'featured' ? 'newest' : sort]
  const after = cursor ? [order.after(cursor)] : []
  if (query.match === 'variant' && (sort === 'price' || sort === '-price')) return pageByOffer(query, order, after)
  const hits = isLookup(query)
    ? withCards(
        sql`SELECT ${COLUMNS} ${lookupMatches(query, after)} ORDER BY ${order.by} ${limitTo(query.limit + 1)}`,
        order.by,
      )
    : browse(query, order, after)
  return hits.map((rows) => toPage(rows, limit, order.positionOf, cardOf))
}
