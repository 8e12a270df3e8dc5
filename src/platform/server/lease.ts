// The lock on a data folder cannot tell that a server with another folder uses the same libSQL database.
import { hostname } from 'node:os'
import type { Database } from '../../db/database'
import type { DataFolder } from './data-folder'

export const LEASE_SECONDS = 60

// A name that starts with an underscore is left out of backups.
const TABLE = { sql: 'CREATE TABLE IF NOT EXISTS _server (id INTEGER PRIMARY KEY, name TEXT, until INTEGER)', args: [] }

// By the database's clock, since two machines' own may differ.
const TAKE = `INSERT INTO _server VALUES (1, ?, unixepoch() + ${LEASE_SECONDS})
  ON CONFLICT DO UPDATE SET name = excluded.name, until = excluded.until WHERE name = excluded.name OR until < unixepoch()`

/** The same after a crash, so that a server need not wait for its own lease to end. */
const nameOf = (folder: DataFolder): string => `${hostname()}:${folder.root}`

/** Takes or renews the lease. Gives the name of another server that has it. */
export async function takeLease(db: Database, folder: DataFolder): Promise<string | undefined> {
  const name = nameOf(folder)
  const results = await db.write([TABLE, { sql: TAKE, args: [name] }, { sql: 'SELECT name FROM _server', args: [] }])
  const holder = String(results[2]?.rows[0]?.[0])
  return holder === name ? undefined : holder
}

export async function endLease(db: Database, folder: DataFolder): Promise<void> {
  await db.write([TABLE, { sql: 'DELETE FROM _server WHERE name = ?', args: [nameOf(folder)] }])
}
