import type { Backend, Failure, Query } from './backend'
import migrations from './migrations.generated.json'

export type Migration = { tag: string; statements: string[] }

const query = (sql: string, ...args: string[]): Query => ({ sql, args })

export const LATEST_MIGRATION = migrations.at(-1)?.tag ?? ''

/** Gives a row once the database has the tables that this code expects. */
export const isMigrated = query('SELECT 1 FROM migrations WHERE tag = ?', LATEST_MIGRATION)

/** Applies what is missing, each migration in a transaction of its own. Returns what stopped it, if anything did. */
export async function migrate(backend: Backend, known: Migration[] = migrations): Promise<Failure | undefined> {
  const state = await backend.run(
    [query('CREATE TABLE IF NOT EXISTS migrations (tag TEXT PRIMARY KEY)'), query('SELECT tag FROM migrations')],
    'write',
  )
  if ('failure' in state) return state.failure
  const applied = new Set(state.results[1]?.rows.map(([tag]) => tag))
  for (const { tag, statements } of known.filter((migration) => !applied.has(migration.tag))) {
    const record = query('INSERT INTO migrations (tag) VALUES (?)', tag)
    const outcome = await backend.run([record, ...statements.map((sql) => query(sql))], 'write')
    if (!('failure' in outcome)) continue
    const appliedMeanwhile = outcome.failure.kind === 'constraint' && outcome.failure.index === 0
    if (!appliedMeanwhile) return outcome.failure
  }
  return undefined
}

/** Writes the shop's name into its database, so that two addresses of one database cannot serve two shops. */
export async function claimDatabase(backend: Backend, shopId: string): Promise<Failure | undefined> {
  const outcome = await backend.run(
    [
      query('INSERT INTO database_owner (id, shop) VALUES (1, ?) ON CONFLICT DO NOTHING', shopId),
      query('SELECT shop FROM database_owner'),
    ],
    'write',
  )
  if ('failure' in outcome) return outcome.failure
  if (outcome.results[1]?.rows[0]?.[0] === shopId) return undefined
  const message = 'This libSQL database belongs to another shop. Give each host in SHOP_HOSTS a database of its own.'
  return { kind: 'misconfigured', message }
}
