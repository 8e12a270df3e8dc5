import { type SQL, sql } from 'drizzle-orm'
import { each, type Read, selectRaw } from '../../../db/read'
import { limitTo, listOf, unplanned } from '../../../db/statement'
import { planSearch } from '../../../domain/catalog/search/search-plan'
import { invalid } from '../../../domain/core/errors'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import { categoryIdsOf } from '../categories/find-category'
import { firstFound } from '../search/search-sql'
import { featuredOfStatuses, rankIn } from './featured-order'
import { nameOrderOf, sortNameIn } from './name-orders'
import { byOfferedPrice } from './offer-order'
import { allOf, facetGroupsOf, narrowing, type ProductQuery, statusesOf } from './product-filter'
import { changedMatches, finderOf, isLookup, lookupMatches } from './product-lookup'
import { documentIn, WHOLE_DOCUMENT } from './translation-sql'
import { offeredPrice } from './variant-match'

/** With `isWhole`, the cards have their descriptions in every language. */
export type PageQuery = ProductQuery & { isWhole?: boolean }

const documentFor = ({ lang, isWhole }: PageQuery): SQL =>
  sql`${isWhole ? WHOLE_DOCUMENT : documentIn(lang)} AS document`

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
function withCards(query: PageQuery, hits: SQL, orderBy: SQL): Read<Hit[]> {
  return selectRaw(sql`SELECT ${COLUMNS}, ${documentFor(query)}
    FROM (${hits}) l CROSS JOIN product_cards card ON card.product_key = l.product_key ORDER BY ${orderBy}`)
}

type Source = { table: SQL; onlyIf?: SQL }

function browse(
  query: PageQuery,
  order: Order,
  after: SQL[],
  { table, onlyIf }: Source = { table: sql`listings` },
): Read<Hit[]> {
  const [first, ...others] = facetGroupsOf(query)
  const statuses = statusesOf(query)
  const limit = limitTo(query.limit + 1)
  // As part of the index's key, a false condition reads no row.
  const guarded = (status: SQL): SQL => (onlyIf ? sql`iif(${onlyIf}, ${status}, NULL)` : status)
  const range = (facet: SQL, status: SQL): SQL =>
    sql`WHERE ${allOf([sql`l.facet = ${facet} AND l.status = ${guarded(status)}`, ...after, ...narrowing(query, others)])}
      ORDER BY ${order.by} ${limit}`

  if (statuses.length === 1 && (first?.size ?? 1) === 1) {
    return selectRaw(sql`SELECT ${COLUMNS}, ${documentFor(query)} FROM ${table} l INDEXED BY ${order.index}
      CROSS JOIN product_cards card ON card.product_key = l.product_key
      ${range(first?.facets ?? sql`'*'`, unplanned(query.status))}`)
  }
  // Several ranges: a page from each, merged, so that none is read further than the page could need.
  const merged = sql`SELECT DISTINCT ${COLUMNS}
    FROM ${first?.facets ?? listOf(['*'])} wanted CROSS JOIN ${listOf(statuses)} state CROSS JOIN ${table} l
    WHERE l.rowid IN (SELECT l.rowid FROM ${table} l INDEXED BY ${order.index} ${range(sql`wanted.value`, sql`state.value`)})
    ORDER BY ${order.by} ${limit}`
  return withCards(query, merged, order.by)
}

const FURTHEST_HIT = 100_000_000

const cardOf = (hit: Hit): string => hit.document

/** Ranks shift with every change to the catalog, so this cursor counts hits instead of naming the last one. */
function rankedPage(query: PageQuery, q: string): Read<Page<string>> {
  const [skipped] = decodeCursor(query.cursor, 'number') ?? [0]
  if (skipped < 0 || skipped > FURTHEST_HIT || !Number.isInteger(skipped))
    throw invalid('cursor', 'Is not a cursor from this list.')
  const { ranks } = planSearch(q, query.exact, query.lang)
  const hits = firstFound(finderOf(query), ranks, skipped + query.limit + 1, { inStockFirst: true })
  // Through an array, whose keys keep the order. Only the page's own cards are read.
  return selectRaw<Hit>(sql`SELECT ${documentFor(query)} FROM json_each((SELECT json_group_array(product_key) FROM (${hits}))) hit
    CROSS JOIN product_cards card ON card.product_key = hit.value WHERE hit.key >= ${skipped}`).map((rows) =>
    toPage(rows, query.limit, () => [skipped + query.limit], cardOf),
  )
}

/** The oldest change first, so that a product which changes meanwhile moves to the end and is not passed over. */
function pageOfChanges(query: PageQuery): Read<Page<string>> {
  const [time, key] = decodeCursor(query.cursor, 'number', 'number') ?? [0, 0]
  const since = Math.max(time, Date.parse(query.updatedSince ?? ''))
  const matches = changedMatches(query, since, [sql`(+p.updated_at, p.key) > (${time}, ${key})`])
  return selectRaw<Hit & { updated_at: number }>(sql`SELECT l.product_key, l.updated_at, ${documentFor(query)}
    FROM (SELECT l.product_key, p.updated_at ${matches} ORDER BY p.updated_at, p.key ${limitTo(query.limit + 1)}) l
    CROSS JOIN product_cards card ON card.product_key = l.product_key ORDER BY l.updated_at, l.product_key`).map(
    (rows) => toPage(rows, query.limit, (hit) => [hit.updated_at, hit.product_key], cardOf),
  )
}

/** Its cursor is that of `newest` until the category has an order of its own. */
function featuredPage(query: PageQuery, category: string): Read<Page<string>> {
  const [below] = decodeCursor(query.cursor, 'number') ?? []
  const categoryId = categoryIdsOf([category])
  const count = query.limit + 1
  const conditions = narrowing(query, facetGroupsOf({ ...query, category: [] }))
  const hits = isLookup(query)
    ? sql`SELECT * FROM (SELECT l.product_key, ${rankIn(categoryId)} AS rank ${lookupMatches(query)})
        WHERE rank < ${below ?? Number.MAX_SAFE_INTEGER} ORDER BY rank DESC ${limitTo(count)}`
    : featuredOfStatuses({ categoryId, count, below, conditions }, statusesOf(query))
  return selectRaw<Hit & { rank: number }>(sql`SELECT hit.rank, ${documentFor(query)} FROM (${hits}) hit
    CROSS JOIN product_cards card ON card.product_key = hit.product_key ORDER BY hit.rank DESC`).map((rows) =>
    toPage(rows, query.limit, (hit) => [hit.rank], cardOf),
  )
}

function pageByOffer(query: PageQuery, order: Order, after: SQL[]): Read<Page<string>> {
  const hits = isLookup(query)
    ? sql`SELECT * FROM (SELECT l.product_key, ${offeredPrice(query)} AS price ${lookupMatches(query)}) l
        WHERE ${allOf([sql`true`, ...after])} ORDER BY ${order.by} ${limitTo(query.limit + 1)}`
    : byOfferedPrice(query, order.by, after)
  return selectRaw<Hit>(sql`SELECT l.product_key, l.price, ${documentFor(query)} FROM (${hits}) l
    CROSS JOIN product_cards card ON card.product_key = l.product_key ORDER BY ${order.by}`).map((rows) =>
    toPage(rows, query.limit, order.positionOf, cardOf),
  )
}

function byTranslatedName(query: PageQuery, language: string, after: SQL[]): Read<Hit[]> {
  const order = ORDERS.name
  if (isLookup(query)) {
    const named = sql`SELECT l.product_key, l.price, ${sortNameIn(sql`${language}`, 'l')} AS sort_name ${lookupMatches(query)}`
    const hits = sql`SELECT * FROM (${named}) l WHERE ${allOf([sql`true`, ...after])} ORDER BY ${order.by} ${limitTo(query.limit + 1)}`
    return withCards(query, hits, order.by)
  }
  // Only the database knows whether the language has listings of its own. One of the two ranges is empty.
  const own = nameOrderOf(language)
  const translated = { ...order, index: sql.raw('translated_listings_by_name') }
  return each([
    browse(query, translated, [sql`l.language = ${own}`, ...after], { table: sql`translated_listings` }),
    browse(query, order, after, { table: sql`listings`, onlyIf: sql`${own} IS NULL` }),
  ]).map((ranges) => ranges.flat())
}

/** The products' cards, as JSON text. */
export function productPage(query: PageQuery): Read<Page<string>> {
  const { sort = 'relevance', q, cursor, limit } = query
  const [category, otherCategory] = query.category ?? []
  if (query.updatedSince && !query.sort) return pageOfChanges(query)
  if (q && sort === 'relevance') return rankedPage(query, q)
  if (sort === 'featured' && category && !otherCategory) return featuredPage(query, category)
  const order: Order = ORDERS[sort === 'relevance' || sort === 'featured' ? 'newest' : sort]
  const after = cursor ? [order.after(cursor)] : []
  if (query.match === 'variant' && (sort === 'price' || sort === '-price')) return pageByOffer(query, order, after)
  if (sort === 'name' && query.lang) {
    return byTranslatedName(query, query.lang, after).map((rows) => toPage(rows, limit, order.positionOf, cardOf))
  }
  const hits = isLookup(query)
    ? withCards(
        query,
        sql`SELECT ${COLUMNS} ${lookupMatches(query, after)} ORDER BY ${order.by} ${limitTo(query.limit + 1)}`,
        order.by,
      )
    : browse(query, order, after)
  return hits.map((rows) => toPage(rows, limit, order.positionOf, cardOf))
}
