import { desc, eq } from 'drizzle-orm'
import type { Value } from '../../../db/backend'
import { all, Read, select } from '../../../db/read'
import { stagingAreas } from '../../../db/schema/staging'
import { orm, type Statement } from '../../../db/statement'
import { recordAudit } from '../../core/audit/record-audit'
import type { Shop } from '../../core/shop'
import { appliedProjectTags } from './project-tables'
import { dropStagingArea, newStagingArea, stagedTable } from './staging'
import { backedUpTables, quoted, type Table } from './tables'

// Each is a copy of the shop, so downloads that keep failing must not be able to fill the database.
const SNAPSHOTS_AT_ONCE = 3
const ROWS_PER_PAGE = 2_000
const BYTES_PER_PAGE = 500_000

export type Snapshot = {
  id: string
  takenAt: number
  projectMigrations: string[]
  tables: (Table & { rows: number })[]
}

/** Each row's size comes first, where paging can read it without reading the row. */
function copyOf(areaId: string, { name, columns }: Table): Statement {
  const bytes = columns.map((column) => `coalesce(length(CAST(${quoted(column)} AS BLOB)), 0)`).join(' + ')
  const values = columns.map((column, index) => `${quoted(column)} AS c${index}`).join(', ')
  const copy = stagedTable(areaId, name)
  return {
    sql: `CREATE TABLE ${copy} AS SELECT ${bytes} AS bytes, ${values} FROM ${quoted(name)}`,
    args: [],
    lengthy: true,
  }
}

/** Copies every table in one transaction, so that no order is in the copy without its stock. */
export async function takeSnapshot(shop: Shop): Promise<Snapshot> {
  const newestFirst = desc(stagingAreas.expiresAt)
  const { tables, earlier, projectMigrations } = await shop.db.read(
    all({
      tables: backedUpTables(),
      projectMigrations: appliedProjectTags(),
      earlier: select(orm.select().from(stagingAreas).where(eq(stagingAreas.kind, 'snapshot')).orderBy(newestFirst)),
    }),
  )
  for (const { id } of earlier.slice(SNAPSHOTS_AT_ONCE - 1)) await dropStagingArea(shop, id)

  const { id, open } = newStagingArea(shop, 'snapshot')
  const results = await shop.db.write([
    open,
    ...recordAudit(shop, [{ action: 'backup.taken', subjectId: id }]),
    ...tables.map((table) => copyOf(id, table)),
    ...tables.map(({ name }) => ({ sql: `SELECT coalesce(max(rowid), 0) FROM ${stagedTable(id, name)}`, args: [] })),
  ])
  const counts = results.slice(-tables.length).map(({ rows }) => Number(rows[0]?.[0]))
  return {
    id,
    takenAt: shop.now(),
    projectMigrations,
    tables: tables.map((table, index) => ({ ...table, rows: counts[index] ?? 0 })),
  }
}

/** The rows after the first `skipped`: at least one, and then as many as fit a page. */
export function snapshotPage(snapshot: Snapshot, { name, columns }: Table, skipped: number): Read<Value[][]> {
  const copy = stagedTable(snapshot.id, name)
  const sql = `SELECT ${columns.map((_, index) => `c${index}`).join(', ')} FROM ${copy}
    WHERE rowid > ? AND rowid <= (
      SELECT max(position) FROM (
        SELECT rowid AS position, sum(bytes) OVER (ORDER BY rowid) - bytes AS bytes_before
        FROM ${copy} WHERE rowid > ? AND rowid <= ?
      ) WHERE bytes_before < ${BYTES_PER_PAGE})
    ORDER BY rowid`
  return new Read([{ sql, args: [skipped, skipped, skipped + ROWS_PER_PAGE] }], ([result]) => result?.rows ?? [])
}
