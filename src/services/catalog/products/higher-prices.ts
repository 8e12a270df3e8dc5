import { type SQL, sql } from 'drizzle-orm'

/** The rows that `higher_prices` must hold for the products with these keys, from their cards. */
export function higherPricesOf(keys: SQL): SQL {
  const dearer = sql`FROM product_cards card CROSS JOIN products p ON p.key = card.product_key
    CROSS JOIN variants v ON v.product_id = p.id AND v.unit_price > card.price`
  return sql`SELECT facet.key AS facet, card.status, v.unit_price AS price, card.product_key
      ${dearer} CROSS JOIN json_each(card.facets) facet
      WHERE card.product_key IN ${keys} AND substr(facet.key, 1, 1) IN ('*', 'c', 'm')
    UNION SELECT 'o:' || lower(own.key || ':' || own.value), card.status, v.unit_price, card.product_key
      ${dearer} CROSS JOIN json_each(v.options) own WHERE card.product_key IN ${keys}`
}

/** Goes after the products' cards are written. */
export function addHigherPrices(keys: SQL): SQL {
  return sql`INSERT INTO higher_prices (facet, status, price, product_key) ${higherPricesOf(keys)}`
}

export function removeHigherPrices(keys: SQL): SQL {
  return sql`DELETE FROM higher_prices WHERE product_key IN ${keys}`
}
