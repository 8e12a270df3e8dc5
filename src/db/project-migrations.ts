// A project's own tables. They share the database with the shop's, under names that no release will ever use.
import type { Backend, Failure, Query } from './backend'
import { appliedTags, applyMigration, type Migration, projectTag } from './migrate'

export const PROJECT_PREFIX = 'app_'

/** Their rows come back with every restore, under the same ids. */
const REFERABLE = ['categories', 'customers', 'orders', 'products', 'variants']

const isOwn = (name: string): string => `${name} GLOB '${PROJECT_PREFIX}*'`

/** Everything but the project's, the database's own, and the copies that backups make and drop as they go. */
const SHOP_SCHEMA = `SELECT group_concat(sql, ';') FROM (SELECT sql FROM sqlite_master
  WHERE NOT (${isOwn('name')} AND ${isOwn('tbl_name')}) AND name NOT GLOB 'staged_snapshot_*'
    AND name NOT GLOB 'staged_upload_*' AND name NOT GLOB 'staged_restore_*' AND name NOT GLOB '_cf_*' AND name NOT GLOB 'sqlite_*' ORDER BY name)`

const OWN_TABLES = `(SELECT name FROM sqlite_master WHERE type = 'table' AND ${isOwn('name')}) own`
const OWN_KEYS = `${OWN_TABLES}, pragma_foreign_key_list(own.name) reference`

/** Each query finds what a backup could not carry, or what would stand in the way of the shop's own writes. */
const FORBIDDEN: [query: string, reason: string][] = [
  [
    `SELECT 1 FROM sqlite_master WHERE ${isOwn('name')} AND (type = 'trigger' OR sql LIKE 'CREATE VIRTUAL%')`,
    'It may not make a trigger or a virtual table, which a backup cannot restore.',
  ],
  [
    `SELECT 1 FROM ${OWN_TABLES}, pragma_table_info(own.name) field WHERE field.type LIKE '%BLOB%'`,
    'It may not make a BLOB column, which a backup cannot carry. Store Base64 in a TEXT column.',
  ],
  [
    `SELECT 1 FROM ${OWN_KEYS} WHERE NOT ${isOwn('reference."table"')} AND NOT (
      reference."table" IN (${REFERABLE.map((table) => `'${table}'`).join(', ')}) AND coalesce(reference."to", '') = 'id'
      AND (reference.on_delete = 'CASCADE' OR reference.on_delete = 'SET NULL'
        AND NOT (SELECT "notnull" FROM pragma_table_info(own.name) WHERE name = reference."from")))`,
    `A foreign key to the shop's tables must name the id column of ${REFERABLE.join(', ')}, ` +
      'with ON DELETE CASCADE, or SET NULL where the column allows it.',
  ],
  [
    `WITH RECURSIVE link (child, parent) AS (SELECT own.name, reference."table" FROM ${OWN_KEYS} WHERE own.name <> reference."table"),
      path (child, parent) AS (SELECT * FROM link UNION SELECT path.child, link.parent FROM path JOIN link ON link.child = path.parent)
    SELECT 1 FROM path WHERE child = parent`,
    'Its foreign keys may not form a circle, since a restore fills one table after another.',
  ],
]

const OUTSIDE_PREFIX = `It may only make or change tables, indexes and views whose names start with "${PROJECT_PREFIX}".`

const failWhen = (condition: string, ...args: Query['args']): Query => ({
  sql: `INSERT INTO guards (holds) SELECT 0 WHERE ${condition}`,
  args,
})

const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--.*|\/\*[\s\S]*?\*\//g

/** The back ends differ over several statements in one text, and over those that end or alter a transaction. */
function isOneStatement(statement: unknown): boolean {
  if (typeof statement !== 'string') return false
  const bare = statement.replace(QUOTED_OR_COMMENT, ' ').trim()
  return /^(?:CREATE|ALTER|DROP|INSERT|UPDATE|DELETE|REPLACE|WITH)\b[^;]*;?$/i.test(bare)
}

function faultOf({ tag, statements }: Migration, earlier: readonly Migration[]): string | undefined {
  if (typeof tag !== 'string' || !/^[\w.-]{1,100}$/.test(tag))
    return 'A tag has up to 100 letters, digits, dots, hyphens and underscores.'
  if (earlier.some((other) => other.tag === tag)) return 'Another migration has the same tag.'
  if (Array.isArray(statements) && statements.every(isOneStatement)) return undefined
  return 'Each of its statements must be a single CREATE, ALTER, DROP, INSERT, UPDATE or DELETE, and no trigger.'
}

function failed({ tag }: Migration, reason: string): Failure {
  return { kind: 'misconfigured', message: `The project's migration "${tag}" was not applied. ${reason}` }
}

async function apply(backend: Backend, migration: Migration): Promise<Failure | undefined> {
  const before = await backend.run([{ sql: SHOP_SCHEMA, args: [] }], 'read')
  if ('failure' in before) return before.failure
  const checks = [
    { query: failWhen(`(${SHOP_SCHEMA}) IS NOT ?`, before.results[0]?.rows[0]?.[0] ?? null), reason: OUTSIDE_PREFIX },
    ...FORBIDDEN.map(([found, reason]) => ({ query: failWhen(`EXISTS (${found})`), reason })),
  ]
  const { tag, statements } = migration
  const queries = [...statements.map((sql) => ({ sql, args: [] })), ...checks.map(({ query }) => query)]
  const failure = await applyMigration(backend, projectTag(tag), queries, { lengthy: true })
  if (!failure || failure.kind === 'unavailable') return failure
  // The record of the migration comes first in its batch.
  const position = failure.index ?? 0
  const broken = failure.kind === 'constraint' ? checks[position - statements.length - 1] : undefined
  const where = position >= 1 && position <= statements.length ? `Statement ${position} failed: ` : ''
  return failed(migration, broken?.reason ?? where + failure.message)
}

/** Applies what is missing, in order, each in a transaction of its own. Returns what stopped it, if anything did. */
export async function migrateProject(backend: Backend, migrations: readonly Migration[]): Promise<Failure | undefined> {
  for (const [index, migration] of migrations.entries()) {
    const fault = faultOf(migration, migrations.slice(0, index))
    if (fault) return failed(migration, fault)
  }
  const applied = await appliedTags(backend)
  if ('failure' in applied) return applied.failure
  for (const migration of migrations.filter(({ tag }) => !applied.has(projectTag(tag)))) {
    const failure = await apply(backend, migration)
    if (failure) return failure
  }
  return undefined
}
