import type { Backend, Failure, Query, RunOptions } from './backend'
import migrations from './migrations.generated.json'
import { aroundMigration, STAGED_TRIGGERS } from './staged-triggers'

export type Migration = { tag: string; statements: readonly string[] }

const query = (sql: string, ...args: string[]): Query => ({ sql, args })

export const LATEST_MIGRATION = migrations.at(-1)?.tag ?? ''

/** How a project's migration is recorded. No tag of the shop's own has a colon. */
export const projectTag = (tag: string): string => `project:${tag}`

/** Gives a row once the database has the tables that this code expects. */
export function isMigrated(ofProject: readonly Migration[]): Query {
  const tags = [LATEST_MIGRATION, ...ofProject.map(({ tag }) => projectTag(tag))]
  return query(
    'SELECT 1 WHERE NOT EXISTS (SELECT 1 FROM json_each(?) WHERE value NOT IN (SELECT tag FROM migrations))',
    JSON.stringify(tags),
  )
}

export async function appliedTags(backend: Backend): Promise<Set<unknown> | { failure: Failure }> {
  const state = await backend.run(
    [query('CREATE TABLE IF NOT EXISTS migrations (tag TEXT PRIMARY KEY)'), query('SELECT tag FROM migrations')],
    'write',
  )
  return 'failure' in state ? state : new Set(state.results[1]?.rows.map(([tag]) => tag))
}

/** The record goes first in the transaction, so that of two runners the second stops there. */
export async function applyMigration(
  backend: Backend,
  tag: string,
  queries: Query[],
  options?: RunOptions,
): Promise<Failure | undefined> {
  const staged = await backend.run([STAGED_TRIGGERS], 'read')
  if ('failure' in staged) return staged.failure
  const { before, after } = aroundMigration(staged.results[0] ?? { rows: [] })
  const outcome = await backend.run(
    [query('INSERT INTO migrations (tag) VALUES (?)', tag), ...before, ...queries, ...after],
    'write',
    options,
  )
  if (!('failure' in outcome)) return undefined
  const appliedMeanwhile = outcome.failure.kind === 'constraint' && outcome.failure.index === 0
  if (appliedMeanwhile) return undefined
  const { index } = outcome.failure
  return index ? { ...outcome.failure, index: index - before.length } : outcome.failure
}

/** Applies what is missing, each migration in a transaction of its own. Returns what stopped it, if anything did. */
export async function migrate(backend: Backend, known: Migration[] = migrations): Promise<Failure | undefined> {
  const applied = await appliedTags(backend)
  if ('failure' in applied) return applied.failure
  for (const { tag, statements } of known.filter((migration) => !applied.has(migration.tag))) {
    const failure = await applyMigration(
      backend,
      tag,
      statements.map((sql) => query(sql)),
    )
    if (failure) return failure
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
