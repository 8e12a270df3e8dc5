// The log from which an isolate learns which of its kept answers still hold. Each row is written with its change.
import type { Query, Rows } from './backend'

export const LOG_LENGTH = 4_000
const MOST_VARIANTS_NAMED = 50

/** A state of the database. */
export type Position = { id: number; stamp: string }

/** A variant's available units before and after. Both are null where its stock is not tracked. */
export type StockChange = [productId: string, before: number | null, after: number | null, variantId: string]

/** Without `stock`, anything may have changed. */
export type LoggedChange = Position & { stock?: StockChange[] }

/** `settings` is their JSON. It is given unless the changes begin with the position that was asked about. */
export type Changes = { changes: LoggedChange[]; settings?: string }

// A full log reuses its oldest row, so that a change costs one written row and nothing needs trimming.
const append = (stock: string): string => `INSERT INTO change_log (id, stamp, stock)
  VALUES ((SELECT id FROM change_log WHERE id = (SELECT max(id) FROM change_log) - ${LOG_LENGTH - 1}), hex(randomblob(8)), ${stock})
  ON CONFLICT (id) DO UPDATE SET id = id + ${LOG_LENGTH}, stamp = excluded.stamp, stock = excluded.stock`

const AVAILABLE = 'iif(v.track_stock, v.units_in_stock - v.units_in_order, NULL)'
const APPEND_STOCK =
  append(`(SELECT json_group_array(json_array(v.product_id, ${AVAILABLE} - moved.value, ${AVAILABLE}, v.id))
  FROM json_each(?) moved CROSS JOIN variants v ON v.id = moved.key)`)

export const LOG_EVERYTHING: Query = { sql: append('NULL'), args: [] }

/** Goes after the counters have moved. It takes the change in each variant's available units. */
export function logStock(byVariant: Map<string, number>): Query {
  if (byVariant.size > MOST_VARIANTS_NAMED) return LOG_EVERYTHING
  return { sql: APPEND_STOCK, args: [JSON.stringify(Object.fromEntries(byVariant))] }
}

export const isLogEntry = ({ sql }: Query): boolean => sql === APPEND_STOCK || sql === LOG_EVERYTHING.sql

export const NEWEST_CHANGE: Query = {
  sql: 'SELECT id, stamp, NULL, NULL FROM change_log WHERE id = (SELECT max(id) FROM change_log)',
  args: [],
}

// The LIMITs keep SQLite from working out each start again for every row.
const CHANGES_SINCE = `SELECT id, stamp, stock,
    iif(id = start AND stamp <> ?, coalesce((SELECT document FROM settings), '{}'), NULL)
  FROM (SELECT coalesce((SELECT max(id) FROM change_log WHERE id > known AND stock IS NULL), known) AS start
    FROM (SELECT coalesce((SELECT id FROM change_log WHERE id = ? AND stamp = ?), (SELECT min(id) FROM change_log)) AS known LIMIT 1)
    LIMIT 1)
  CROSS JOIN change_log WHERE id >= start ORDER BY id`

/** From this position on. If the log lacks it or everything has changed since, from the last such change on. */
export function changesSince({ id, stamp }: Position = { id: 0, stamp: '' }): Query {
  return { sql: CHANGES_SINCE, args: [stamp, id, stamp] }
}

export function toChanges({ rows }: Pick<Rows, 'rows'> = { rows: [] }): Changes {
  return {
    changes: rows.map(([id, stamp, stock]) => ({
      id: Number(id),
      stamp: String(stamp),
      stock: stock === null ? undefined : JSON.parse(String(stock)),
    })),
    settings: (rows[0]?.[3] ?? undefined) as string | undefined,
  }
}
