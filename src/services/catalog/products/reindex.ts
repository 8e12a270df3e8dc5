// Keeps cards, listings, counts and the search index in step with the catalog, within the batch that changes it.
// A facet is `*` (every product), `c:ID`, `m:NAME`, `o:NAME:VALUE`, `p:LOWEST` (a price band) or `s` (in stock).

import { type SQL, sql } from 'drizzle-orm'
import { listOf } from '../../../db/statement'
import { card } from './card-sql'
import { addHigherPrices, removeHigherPrices } from './higher-prices'
import { addTranslatedListings, removeTranslatedListings } from './name-orders'
import { recordPrices } from './price-history'
import { settleSalePrices } from './sale-prices'

/** Product ids, or a subquery in parentheses that selects the same ones each time that it runs. */
export type ProductSelection = readonly string[] | SQL

/** The search index is written last, so this selects the same products throughout `indexNewProducts`. */
export const UNINDEXED_PRODUCTS = sql`(SELECT id FROM products WHERE key NOT IN (SELECT rowid FROM product_search))`

const IS_SCOPE = sql.raw(`substr(scope.key, 1, 1) IN ('*', 'c', 'm')`)
const ADD_TO_COUNT = sql.raw('ON CONFLICT (scope, facet) DO UPDATE SET count = count + excluded.count')
const DROP_EMPTY_COUNTS = sql.raw('DELETE FROM facet_counts WHERE count = 0')
const WITH_ALL_VARIANTS = sql`json_set(document, '$.variants', json(${card.variants}))`

function idsOf(selection: ProductSelection): SQL {
  return Array.isArray(selection) ? listOf(selection) : (selection as SQL)
}

function keysOf(selection: ProductSelection): SQL {
  return sql`(SELECT key FROM products WHERE id IN ${idsOf(selection)})`
}

function addToCounts(keys: SQL, sign: 1 | -1): SQL {
  return sql`INSERT INTO facet_counts (scope, facet, kind, label, count)
    SELECT scope.key, facet.key, substr(facet.key, 1, 1), min(facet.value), ${sql.raw(String(sign))} * count(*)
    FROM product_cards card, json_each(card.facets) scope, json_each(card.facets) facet
    WHERE card.product_key IN ${keys} AND card.status = 'active' AND ${IS_SCOPE}
    GROUP BY scope.key, facet.key ${ADD_TO_COUNT}`
}

/** A translated word, and its first and last letters, begin with the language and a colon. */
function addToWords(keys: SQL, sign: 1 | -1): SQL {
  return sql`INSERT INTO search_words (word, first, last, length, count)
    SELECT value, substr(value, 1, instr(value, ':') + 1), substr(value, 1, instr(value, ':')) || substr(value, -1),
      length(value) - instr(value, ':'), ${sql.raw(String(sign))} * count(*)
    FROM product_cards card, json_each(card.words) WHERE card.product_key IN ${keys} AND card.status = 'active'
    GROUP BY value ON CONFLICT (word) DO UPDATE SET count = count + excluded.count`
}

/** Goes before the statements that delete products. */
export function unindexProducts(selection: ProductSelection): SQL[] {
  const keys = keysOf(selection)
  return [
    removeHigherPrices(keys),
    removeTranslatedListings(keys),
    addToCounts(keys, -1),
    DROP_EMPTY_COUNTS,
    addToWords(keys, -1),
    sql`DELETE FROM search_words WHERE count = 0`,
    sql`DELETE FROM listings WHERE rowid IN (
      SELECT listings.rowid FROM product_cards card CROSS JOIN json_each(card.facets) facet CROSS JOIN listings
      WHERE card.product_key IN ${keys}
        AND listings.facet = facet.key AND listings.status = card.status AND listings.product_key = card.product_key)`,
    sql`DELETE FROM product_search WHERE rowid IN ${keys}`,
    sql`DELETE FROM product_cards WHERE product_key IN ${keys}`,
  ]
}

/** Goes after the statements that create products. */
export function indexNewProducts(selection: ProductSelection): SQL[] {
  const ids = idsOf(selection)
  const keys = keysOf(ids)
  return [
    ...settleSalePrices(ids),
    recordPrices(ids),
    sql`INSERT INTO product_cards (product_key, status, price, in_stock, sort_name, facets, document, words)
      SELECT p.key, p.status, ${card.price}, ${card.inStock}, p.sort_name, ${card.facets}, ${card.document}, ${card.words}
      FROM products p WHERE p.id IN ${ids}`,
    sql`INSERT INTO listings (facet, status, product_key, price, sort_name)
      SELECT facet.key, card.status, card.product_key, card.price, card.sort_name
      FROM product_cards card, json_each(card.facets) facet
      WHERE card.product_key IN ${keys} AND substr(facet.key, 1, 1) IN ('*', 'c', 'm', 'o')`,
    addHigherPrices(keys),
    addTranslatedListings(keys),
    addToCounts(keys, 1),
    addToWords(keys, 1),
    sql`INSERT INTO product_search (rowid, name, codes, body)
      SELECT p.key, ${card.searchName}, ${card.searchCodes}, ${card.searchBody} FROM products p WHERE p.key IN ${keys}`,
  ]
}

/** Goes after the statements that change products, or their variants, images or categories. */
export function reindexProducts(selection: ProductSelection): SQL[] {
  return [...unindexProducts(selection), ...indexNewProducts(selection)]
}

/** Goes after the statements that move stock. It is far cheaper than reindexing, which matters in a checkout. */
export function refreshAvailability(selection: ProductSelection): SQL[] {
  return refreshing(idsOf(selection), WITH_ALL_VARIANTS)
}

/** Like `refreshAvailability`, where only one variant has moved. The product's others are not read. */
export function refreshVariant(id: SQL): SQL[] {
  const place = sql.raw(`'$.variants[' || v.position || ']'`)
  const withTheOne = sql`(SELECT json_set(document, ${place}, ${card.variant}) FROM variants v
    WHERE v.id = ${id} AND document ->> (${place} || '.id') = v.id)`
  return refreshing(
    sql`(SELECT product_id FROM variants WHERE id = ${id})`,
    sql`coalesce(${withTheOne}, ${WITH_ALL_VARIANTS})`,
  )
}

function refreshing(ids: SQL, document: SQL): SQL[] {
  return [
    sql`INSERT INTO facet_counts (scope, facet, kind, label, count)
      SELECT scope.key, 's', 's', '', sum(iif(card.in_stock, -1, 1))
      FROM products p CROSS JOIN product_cards card ON card.product_key = p.key CROSS JOIN json_each(card.facets) scope
      WHERE p.id IN ${ids} AND card.status = 'active' AND card.in_stock <> ${card.inStock} AND ${IS_SCOPE}
      GROUP BY scope.key ${ADD_TO_COUNT}`,
    sql`UPDATE product_cards SET (in_stock, facets, document) = (
        SELECT ${card.inStock}, iif(${card.inStock}, json_set(facets, '$.s', ''), json_remove(facets, '$.s')),
          ${document}
        FROM products p WHERE p.key = product_key)
      WHERE product_key IN ${keysOf(ids)}`,
  ]
}
