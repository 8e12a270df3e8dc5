// A restore makes a project's tables again as they were when the backup was taken, fills them, and then runs the
// later migrations. So a column that has since been renamed or filled in comes out as it would have in the old shop.
import { sql } from 'drizzle-orm'
import { z } from 'zod'
import { type Migration, projectTag } from '../../../db/migrate'
import { PROJECT_PREFIX } from '../../../db/project-migrations'
import { all, each, type Read, selectRaw, selectValue } from '../../../db/read'
import { guard, type Statement } from '../../../db/statement'
import { refused, ShopError } from '../../../domain/core/errors'
import { migrationsOf } from '../../core/project-migrations'
import type { Shop } from '../../core/shop'
import { isProjectTable, notEmpty } from './emptiness'
import { headerLine, invalidBackup } from './format'
import { quoted, type Table } from './tables'

export const projectHeaderLine = headerLine.extend({
  /** The tags of the project's own migrations that the tables had been through, if there were any. */
  projectMigrations: z.array(z.string().max(100)).optional(),
})

export type ProjectHeader = z.infer<typeof projectHeaderLine>

export function appliedProjectTags(): Read<string[]> {
  const prefix = projectTag('')
  return selectRaw<{ tag: string }>(sql`SELECT tag FROM migrations WHERE instr(tag, ${prefix}) = 1 ORDER BY rowid`).map(
    (rows) => rows.map(({ tag }) => tag.slice(prefix.length)),
  )
}

const plain = (sql: string): Statement => ({ sql, args: [], lengthy: true })

function replay(migrations: readonly Migration[]): Statement[] {
  return migrations.flatMap(({ tag, statements }) =>
    statements.map((sql) => ({
      ...plain(sql),
      refusal: () => invalidBackup(`This backup's rows break a rule of the project's migration "${tag}".`),
    })),
  )
}

function unknownTags(tags: string[], migrations: readonly Migration[]): string | undefined {
  const unknown = tags.filter((tag) => !migrations.some((migration) => migration.tag === tag))
  const named = unknown.slice(0, 10).map((tag) => JSON.stringify(tag))
  return named.length > 0 ? named.join(', ') : undefined
}

function requireMigrations(migrations: readonly Migration[], ofBackup: string[]): void {
  const lacking = unknownTags(ofBackup, migrations)
  if (!lacking) return
  const message = `This backup needs migrations that this project lacks: ${lacking}. Deploy them first. Nothing was restored.`
  throw new ShopError(422, 'unsupported_backup', message)
}

const rowCount = ({ name }: Table): string => `(SELECT count(*) FROM ${quoted(name)})`

function expectRows(table: Table, comparison: '=' | '>=', rows = 0): Statement {
  return guard(sql`${sql.raw(`${rowCount(table)} ${comparison}`)} ${rows}`, () => notEmpty([`rows in ${table.name}`]))
}

function dropAll(shop: Shop, shopTables: Table[]): Read<Statement[]> {
  const tables = shopTables.filter(({ name }) => isProjectTable(shop, name))
  return selectRaw<{ name: string }>(
    sql`SELECT name FROM sqlite_master WHERE type = 'view' AND instr(name, ${PROJECT_PREFIX}) = 1`,
  ).map((views) => [
    ...views.map(({ name }) => plain(`DROP VIEW ${quoted(name)}`)),
    ...tables.toReversed().map(({ name }) => plain(`DROP TABLE ${quoted(name)}`)),
  ])
}

export async function requireProjectMigrations(shop: Shop, header: ProjectHeader): Promise<void> {
  requireMigrations(await migrationsOf(shop.project), header.projectMigrations ?? [])
}

/** Makes the project's tables as they were when the backup was taken, and empties those that it has. */
export async function rewindProject(
  shop: Shop,
  { header, tables: staged }: { header: ProjectHeader; tables: Table[] },
  shopTables: Table[],
): Promise<Statement[]> {
  if (!shop.project.has('migrations')) return []
  const migrations = await migrationsOf(shop.project)
  const tables = shopTables.filter(({ name }) => isProjectTable(shop, name))
  const { applied, drop, counts } = await shop.db.read(
    all({
      applied: appliedProjectTags(),
      drop: dropAll(shop, shopTables),
      counts: each(tables.map((table) => selectValue<number>(plain(`SELECT ${rowCount(table)}`)))),
    }),
  )
  const forgotten = unknownTags(applied, migrations)
  if (forgotten) {
    const message = `This database has been through migrations that the project no longer has: ${forgotten}. Use a new database.`
    throw refused('shop_not_empty', message)
  }
  // Rows that the migrations themselves insert do not make a shop used. Running them afresh shows how many those are.
  const onlyFirstRows = counts.some(Boolean)
    ? [...drop, ...replay(migrations), ...tables.map((table, index) => expectRows(table, '>=', counts[index]))]
    : []
  return [
    ...tables.map((table, index) => expectRows(table, '=', counts[index])),
    ...onlyFirstRows,
    ...drop,
    ...replay(migrations.filter(({ tag }) => header.projectMigrations?.includes(tag))),
    ...staged
      .filter(({ name }) => isProjectTable(shop, name))
      .toReversed()
      .map(({ name }) => plain(`DELETE FROM ${quoted(name)}`)),
  ]
}

/** For after the backup's rows. */
export async function laterMigrations(shop: Shop, header: ProjectHeader): Promise<Statement[]> {
  return replay((await migrationsOf(shop.project)).filter(({ tag }) => !header.projectMigrations?.includes(tag)))
}

/** For a restore that is undone: the tables as a new shop has them. */
export async function resetProject(shop: Shop, shopTables: Table[]): Promise<Statement[]> {
  if (!shop.project.has('migrations')) return []
  return [...(await shop.db.read(dropAll(shop, shopTables))), ...replay(await migrationsOf(shop.project))]
}

/** Whether the backup's tables fit its migrations shows only when the database has run them. */
export function refuseMisfits(error: unknown): never {
  const misfit = new RegExp(
    `no such table: (?:main\\.)?${PROJECT_PREFIX}\\w*|table ${PROJECT_PREFIX}\\w* has no column named \\w*`,
  )
  const cause = error instanceof Error && misfit.exec(error.message)?.[0]
  throw cause ? invalidBackup(`This backup does not fit the project's migrations (${cause.slice(0, 200)}).`) : error
}
