import { type SQL, sql } from 'drizzle-orm'
import { card } from '../../catalog/products/card-sql'
import { sortNameIn } from '../../catalog/products/name-orders'
import type { Sweep } from './checks'
import { higherPriceSweep } from './price-checks'

const stock: Sweep = {
  table: 'variants',
  rowsAtOnce: 10_000,
  checks: (within) => [
    {
      code: 'stock_counters',
      message: "The variant's counters differ from the sums of its movements.",
      faults: sql`SELECT v.id FROM variants v WHERE ${within('v')} AND (v.units_in_stock, v.units_in_order)
        <> (SELECT total(delta), total(order_delta) FROM stock_movements WHERE variant_id = v.id)`,
    },
  ],
}

/** A card from release 0.1.0 has no `metadata`, which is the same as an empty one. */
const comparable = (document: SQL): SQL => sql`replace(${document}, ',"metadata":{}', '')`

const products: Sweep = {
  table: 'products',
  rowsAtOnce: 1_000,
  checks: (within) => {
    const eachFacet = sql`SELECT DISTINCT p.id FROM products p CROSS JOIN product_cards card ON card.product_key = p.key
      CROSS JOIN json_each(card.facets) facet WHERE ${within('p')}`
    return [
      {
        code: 'product_card',
        message: "The product's stored card is missing or out of date.",
        faults: sql`SELECT p.id FROM products p LEFT JOIN product_cards card ON card.product_key = p.key
          WHERE ${within('p')} AND (card.status, card.price, card.in_stock, card.sort_name, card.facets,
              ${comparable(sql`card.document`)}, card.words)
            IS NOT (p.status, ${card.price}, ${card.inStock}, p.sort_name, ${card.facets},
              ${comparable(card.document)}, iif(p.index_version = 0, card.words, ${card.words}))`,
      },
      {
        code: 'search_index',
        message: "The product's entry in the search index is missing or out of date.",
        faults: sql`SELECT p.id FROM products p LEFT JOIN product_search entry ON entry.rowid = p.key
          WHERE ${within('p')} AND (entry.name, entry.codes, entry.body)
            IS NOT (${card.searchName}, ${card.searchCodes}, ${card.searchBody})`,
      },
      {
        code: 'search_index',
        message: 'A word of the product is missing from those that a search is corrected to.',
        faults: sql`SELECT DISTINCT p.id FROM products p CROSS JOIN product_cards card ON card.product_key = p.key
          CROSS JOIN json_each(card.words) own WHERE ${within('p')} AND card.status = 'active'
          AND NOT EXISTS (SELECT 1 FROM search_words WHERE word = own.value AND count > 0)`,
      },
      {
        code: 'listings',
        message: 'The product is missing from a list.',
        faults: sql`${eachFacet} AND substr(facet.key, 1, 1) IN ('*', 'c', 'm', 'o') AND NOT EXISTS (
          SELECT 1 FROM listings l WHERE l.facet = facet.key AND l.status = card.status AND l.product_key = p.key)`,
      },
      {
        code: 'listings',
        message: 'The product is missing from a list by translated name, or is out of place in it.',
        faults: sql`SELECT DISTINCT p.id FROM name_orders o CROSS JOIN products p
          CROSS JOIN product_cards card ON card.product_key = p.key CROSS JOIN json_each(card.facets) facet
          WHERE ${within('p')} AND o.reached_key IS NULL AND substr(facet.key, 1, 1) IN ('*', 'c', 'm', 'o') AND NOT EXISTS (
            SELECT 1 FROM translated_listings l WHERE (l.product_key, l.language, l.facet) = (p.key, o.language, facet.key)
              AND (l.status, l.price, l.sort_name) = (card.status, card.price, ${sortNameIn(sql`o.language`, 'card')}))`,
      },
      {
        code: 'facet_counts',
        message: 'A list that holds the product has no counts.',
        faults: sql`${eachFacet} AND card.status = 'active' AND substr(facet.key, 1, 1) IN ('*', 'c', 'm')
          AND NOT EXISTS (SELECT 1 FROM facet_counts WHERE scope = facet.key)`,
      },
    ]
  },
}

const listings: Sweep = {
  table: 'listings',
  rowsAtOnce: 20_000,
  checks: (within) => [
    {
      code: 'listings',
      message: 'This list has an entry that its product does not bear out.',
      faults: sql`SELECT DISTINCT l.facet AS id FROM listings l WHERE ${within('l')} AND NOT EXISTS (
        SELECT 1 FROM product_cards card WHERE card.product_key = l.product_key
          AND (card.status, card.price, card.sort_name) = (l.status, l.price, l.sort_name)
          AND instr(card.facets, json_quote(l.facet) || ':'))`,
    },
  ],
}

function leftovers(table: string, code: string): Sweep {
  return {
    table,
    rowsAtOnce: 20_000,
    checks: (within) => [
      {
        code,
        message: 'This entry belongs to no product.',
        faults: sql`SELECT entry.rowid AS id FROM ${sql.identifier(table)} entry
          WHERE ${within('entry')} AND NOT EXISTS (SELECT 1 FROM products WHERE key = entry.rowid)`,
      },
    ],
  }
}

export const catalogSweeps: Sweep[] = [
  stock,
  products,
  listings,
  higherPriceSweep,
  leftovers('product_cards', 'product_card'),
  leftovers('product_search', 'search_index'),
]
