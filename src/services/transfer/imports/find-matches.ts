import { type Read, selectRaw } from '../../../db/read'

/** What a file's product may be known by. */
export type Clues = {
  id?: string
  handle?: string
  sourceId?: string
  name?: string
  /** Given only if no other product in the file has the name. */
  slug?: string
  skus: string[]
  /** Those that no other row of the file has. */
  ownSkus: string[]
}

export const SEVERAL = ''

/** The id of the shop's product that each clue leads to, or `SEVERAL`. */
export type Matches = Record<'byId' | 'byHandle' | 'bySource' | 'bySku' | 'byName', string | null>

const clue = (name: keyof Clues): string => `clues.value ->> '${name}'`

const only = (ids: string): string => `(SELECT iif(count(*) > 1, '${SEVERAL}', min(id)) FROM (${ids} LIMIT 2))`

// Two products that both have SKUs, and share none, are not the same.
const SKUS_AGREE = `(json_array_length(clues.value, '$.skus') = 0 OR (
  SELECT coalesce(max(+v.sku IN (SELECT value FROM json_each(clues.value, '$.skus'))), 1)
  FROM variants v WHERE v.product_id = p.id AND +v.sku IS NOT NULL))`

const SAME_NAME = `p.name = ${clue('name')} COLLATE NOCASE`
const BOTH_FROM_WOOCOMMERCE = `(${clue('sourceId')} LIKE 'woo:%' AND coalesce(p.source_id, '') LIKE 'woo:%')`

const MATCHES = `SELECT
    (SELECT id FROM products WHERE id = ${clue('id')}) AS byId,
    (SELECT id FROM products WHERE handle = ${clue('handle')} ORDER BY key LIMIT 1) AS byHandle,
    (SELECT id FROM products p WHERE source_id = ${clue('sourceId')} AND (${SAME_NAME} OR ${SKUS_AGREE}) LIMIT 1) AS bySource,
    (SELECT max(${only('SELECT product_id AS id FROM variants WHERE sku = own.value')})
      FROM json_each(clues.value, '$.ownSkus') own) AS bySku,
    ${only(`SELECT id FROM products p
      WHERE slug = ${clue('slug')} AND ${SAME_NAME} AND ${SKUS_AGREE} AND NOT ${BOTH_FROM_WOOCOMMERCE}`)} AS byName
  FROM json_each(?) clues ORDER BY clues.key`

export function findMatches(clues: Clues[]): Read<Matches[]> {
  return selectRaw<Matches>({ sql: MATCHES, args: [JSON.stringify(clues)] })
}
