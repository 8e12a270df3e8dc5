import { type SQL, sql } from 'drizzle-orm'
import { type Read, selectRaw } from '../../../db/read'
import { limitTo, listOf } from '../../../db/statement'
import { invalid } from '../../../domain/core/errors'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import { allOf, facetGroupsOf, narrowing, type ProductQuery, statusesOf } from './product-filter'
import { changedMatches, isLookup, lookupMatches } from './product-lookup'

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

const cardOf = (hit: Hit): string => hit.document

/** Scores shift with every change to the catalog, so this cursor counts hits instead of naming the last one. */
function rankedPage(query: ProductQuery): Read<Page<string>> {
  const [skipped] = decodeCursor(query.cursor, 'number') ?? [0]
  if (skipped < 0) throw invalid('cursor', 'Is not a cursor from this list.')
  const byScore = sql.raw('score, l.product_key DESC')
  const hits = sql`SELECT ${COLUMNS}, bm25(product_search, 10, 20, 1) AS score ${lookupMatches(query)}
    ORDER BY ${byScore} ${limitTo(query.limit + 1)} OFFSET ${skipped}`
  return withCards(hits, byScore).map((rows) => toPage(rows, query.limit, () => [skipped + query.limit], cardOf))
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

/** The products' cards, as JSON text. */
export function productPage(query: ProductQuery): Read<Page<string>> {
  const { sort = 'relevance', q, cursor, limit } = query
  if (query.updatedSince && !query.sort) return pageOfChanges(query)
  if (q && sort === 'relevance') return rankedPage(query)
  const order: Order = ORDERS[sort === 'relevance' ? 'newest' : sort]
  const after = cursor ? [order.after(cursor)] : []
  const hits = isLookup(query)
    ? withCards(
        sql`SELECT ${COLUMNS} ${lookupMatches(query, after)} ORDER BY ${order.by} ${limitTo(query.limit + 1)}`,
        order.by,
      )
    : browse(query, order, after)
  return hits.map((rows) => toPage(rows, limit, order.positionOf, cardOf))
}
