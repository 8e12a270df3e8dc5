import { type SQL, sql } from 'drizzle-orm'
import { limitTo } from '../../../db/statement'
import { MARK } from '../../../domain/catalog/search/index-terms'
import type { Match } from '../../../domain/catalog/search/search-plan'

/** The FTS5 query for the `Match` that a column holds as JSON. The database adds the synonyms, which saves a round trip. */
const queryOf = (match: string): string => `(SELECT group_concat('(' || (clause.value ->> 0) || coalesce((
    SELECT group_concat(' OR ' || replace(other.phrases, '${MARK.part}', coalesce(clause.value ->> 2, ${match} ->> 'mark')), '')
    FROM json_each(clause.value, '$[1]') typed CROSS JOIN synonym_words own ON own.key = typed.value
    CROSS JOIN synonym_words other ON other.synonym_id = own.synonym_id AND other.position <> own.position
  ), '') || ')', coalesce(clause.value ->> 3, ' AND ')) FROM json_each(${match}, '$.clauses') clause)`

/** The condition on the search index, for a query that goes through a JSON array of matches as `attempt`. */
export const MATCHES_ATTEMPT = sql.raw(`product_search MATCH ${queryOf('attempt.value')}`)

export function matches(match: Match): SQL {
  return sql`product_search MATCH (SELECT ${sql.raw(queryOf('given.json'))}
    FROM (SELECT ${JSON.stringify(match)} AS json) given)`
}

/** The FROM and WHERE clauses that find products as `l`, given conditions on the search index and on `l`. */
export type Finder = (match: SQL, further: SQL[]) => SQL

const keysAsJson = (keys: SQL): SQL => sql`(SELECT json_group_array(product_key) FROM (${keys}))`

function newest(find: Finder, count: number, further: SQL[] = []): SQL {
  return sql`SELECT l.product_key, l.in_stock ${find(MATCHES_ATTEMPT, further)} ORDER BY product_search.rowid DESC ${limitTo(count)}`
}

/** One look will do if it finds all that there is, or only what is in stock. Otherwise each kind gets its own. */
function inStockThenSoldOut(count: number): SQL {
  const ofEachKind = sql`SELECT kept.value AS product_key FROM json_each('[1,0]') stock
    CROSS JOIN json_each(${keysAsJson(sql`found_of_kind`)}) kept ${limitTo(count)}`
  return sql`(SELECT iif(count(*) < ${count} OR min(in_stock), json_group_array(product_key), ${keysAsJson(ofEachKind)})
    FROM (SELECT * FROM found ORDER BY in_stock DESC, product_key DESC ${limitTo(count)}))`
}

/**
 * Selects the `product_key` of the first products found: match by match, and the newest first within each.
 * Nothing is scored, so the database stops as soon as it has enough, however many products match.
 */
export function firstFound(find: Finder, ranks: Match[], count: number, { inStockFirst = false } = {}): SQL {
  const keys = inStockFirst ? inStockThenSoldOut(count) : keysAsJson(sql`found`)
  const ofKind = sql`, found_of_kind AS NOT MATERIALIZED (${newest(find, count, [sql`l.in_stock = stock.value`])})`
  // Written where they are used, these would nest more deeply than sqld's parser allows.
  return sql`WITH found AS NOT MATERIALIZED (${newest(find, count)})${inStockFirst ? ofKind : sql``}
    SELECT DISTINCT hit.value AS product_key
    FROM json_each(${JSON.stringify(ranks)}) attempt CROSS JOIN json_each(${keys}) hit ${limitTo(count)}`
}
