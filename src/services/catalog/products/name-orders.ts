// Once a product's name is translated into a language, every product gets listings under the name that it has there.
// A page by name is then one index range, however few or many are translated.
import { type SQL, sql } from 'drizzle-orm'
import { selectValue } from '../../../db/read'
import { type Buildable, listOf, wakingOnRows } from '../../../db/statement'
import { fallbacksOf } from '../../../domain/core/translations'
import type { Shop } from '../../core/shop'

const KEYS_PER_STEP = sql.raw('250')
const AT_ONCE = 1
const UNFINISHED = sql`SELECT 1 FROM name_orders WHERE reached_key IS NOT NULL LIMIT 1`

/** The `sort_name` of a card or listing in a language, or else in its wider one, or else the original. */
export function sortNameIn(language: SQL, row: 'card' | 'l'): SQL {
  return sql`coalesce((SELECT t.sort_name FROM product_translations t WHERE t.product_key = ${sql.raw(row)}.product_key
    AND t.sort_name IS NOT NULL AND instr(${language} || '-', t.language || '-') = 1
    ORDER BY length(t.language) DESC LIMIT 1), ${sql.raw(row)}.sort_name)`
}

function addListings(condition: SQL): SQL {
  return sql`INSERT OR IGNORE INTO translated_listings (language, facet, status, product_key, price, sort_name)
    SELECT o.language, facet.key, card.status, card.product_key, card.price, ${sortNameIn(sql`o.language`, 'card')}
    FROM name_orders o CROSS JOIN product_cards card CROSS JOIN json_each(card.facets) facet
    WHERE ${condition} AND substr(facet.key, 1, 1) IN ('*', 'c', 'm', 'o')`
}

/** Goes after the products' cards are written. */
export function addTranslatedListings(keys: SQL): SQL {
  return addListings(sql`card.product_key IN ${keys}`)
}

export function removeTranslatedListings(keys: SQL): SQL {
  return sql`DELETE FROM translated_listings WHERE product_key IN ${keys}`
}

/** Lists the next products for the languages whose `reached_key` meets the condition. */
function fillStep(condition: SQL): SQL[] {
  return [
    addListings(
      sql`${condition} AND card.product_key > reached_key AND card.product_key <= reached_key + ${KEYS_PER_STEP}`,
    ),
    sql`UPDATE name_orders SET reached_key = (SELECT min(key) - 1 FROM products WHERE key > reached_key + ${KEYS_PER_STEP})
      WHERE ${condition}`,
  ]
}

/** Its first step finishes a small shop. `fillNameOrders` does the rest. */
export function startNameOrders(languages: string[]): Buildable[] {
  if (languages.length === 0) return []
  const start = sql`INSERT OR IGNORE INTO name_orders (language, reached_key) SELECT value, 0 FROM ${listOf(languages)}`
  return [start, ...fillStep(sql`reached_key = 0`), wakingOnRows(UNFINISHED, AT_ONCE)]
}

export async function fillNameOrders(shop: Shop): Promise<number | undefined> {
  if (!(await shop.db.read(selectValue(UNFINISHED)))) return undefined
  await shop.db.write(fillStep(sql`reached_key IS NOT NULL`), { changesCatalog: true })
  return shop.now()
}

/** The closest language whose listings are complete, or null. Until then a list goes by the original names. */
export function nameOrderOf(language: string): SQL {
  return sql`(SELECT max(language) FROM name_orders WHERE language IN ${listOf(fallbacksOf(language))} AND reached_key IS NULL)`
}
