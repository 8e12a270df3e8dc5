import { type SQL, sql } from 'drizzle-orm'
import { addressKey } from '../../domain/core/address-key'
import { newId } from '../../domain/core/ids'
import { Paths } from '../../domain/core/paths'

/** Redirects are stored without the base path, so that they outlive a change of it. */
export const storedPaths = new Paths('')

/** `subject` is for the condition of `recordMoves`. */
export type Move = { from: string; to: string; subject?: string }

/** Keeps old addresses working, and sends whatever led to them straight to the new ones. */
export function recordMoves(moves: Move[], onlyIf: (subject: SQL) => SQL = () => sql`true`): SQL[] {
  const rows = moves
    .map(({ from, to, subject }) => [newId('redir'), addressKey(from), to, addressKey(to), subject])
    .filter(([, path, , targetKey]) => path !== targetKey)
  if (rows.length === 0) return []
  const moved = sql`(SELECT value ->> 0 AS id, value ->> 1 AS path, value ->> 2 AS target, value ->> 3 AS target_key
    FROM json_each(${JSON.stringify(rows)}) WHERE ${onlyIf(sql`(value ->> 4)`)})`
  return [
    sql`UPDATE redirects SET target = moved.target, target_key = moved.target_key
      FROM ${moved} moved WHERE redirects.target_key = moved.path`,
    sql`INSERT INTO redirects (id, path, target, target_key) SELECT * FROM ${moved} WHERE true
      ON CONFLICT (path) DO UPDATE SET target = excluded.target, target_key = excluded.target_key`,
    sql`DELETE FROM redirects WHERE path IN (SELECT target_key FROM ${moved}) AND path = target_key`,
  ]
}
