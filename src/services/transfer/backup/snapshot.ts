import { desc, eq, sql } from 'drizzle-orm'
import { version as release } from '../../../../package.json'
import { LATEST_MIGRATION } from '../../../db/migrate'
import { all, each, select, selectValue } from '../../../db/read'
import { stagingAreas } from '../../../db/schema/staging'
import { asNoChange } from '../../../db/shop-changes'
import { guard, orm, type Statement } from '../../../db/statement'
import { sumOf } from '../../../domain/core/shares'
import { type AuditEntry, recordAudit } from '../../core/audit/record-audit'
import { retryWhenStale, stale } from '../../core/commit'
import { toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { keepBeforeImages, shapesOf } from './before-images'
import { hasRows } from './emptiness'
import { FORMAT, FORMAT_VERSION } from './format'
import { appliedProjectTags, type ProjectHeader } from './project-tables'
import { dropStagingArea, newStagingArea, plain } from './staging'
import { backedUpTables, quoted } from './tables'

// Each one makes every write a little slower, so downloads that keep failing must not pile up.
const DOWNLOADS_AT_ONCE = 3

export type SnapshotTable = { name: string; columns: string[]; rows: number; isCopied: boolean }
export type Snapshot = { areaId: string; header: ProjectHeader; tables: SnapshotTable[] }

export const snapshotAreaOf = (backupId: string): string => `snapshot_${backupId}`

export function auditBackup(shop: Shop, entry: AuditEntry): Statement[] {
  return recordAudit(shop, [entry]).map(asNoChange)
}

export async function endOldestDownloads(shop: Shop): Promise<void> {
  const snapshots = orm.select().from(stagingAreas).where(eq(stagingAreas.kind, 'snapshot'))
  const open = await shop.db.read(select(snapshots.orderBy(desc(stagingAreas.expiresAt))))
  const downloads = open.filter(({ id }) => id.startsWith(snapshotAreaOf('download')))
  for (const { id } of downloads.slice(DOWNLOADS_AT_ONCE - 1)) await dropStagingArea(shop, id)
}

async function open(shop: Shop, id: string): Promise<Snapshot> {
  const { tables, projectMigrations } = await shop.db.read(
    all({ tables: backedUpTables(), projectMigrations: appliedProjectTags() }),
  )
  const { shapes, filled } = await shop.db.read(
    all({ shapes: shapesOf(tables), filled: each(tables.map((table) => selectValue(sql`SELECT ${hasRows(table)}`))) }),
  )
  const area = newStagingArea(shop, 'snapshot', snapshotAreaOf(id))
  const results = await shop.db.write([
    area.open,
    ...auditBackup(shop, { action: 'backup.taken', subjectId: id }),
    ...tables.flatMap((table, index) => {
      const shape = shapes.get(table.name)
      // An empty table needs no watching, as it will not be read.
      const isWatched = shape && (filled[index] || table.name === 'audit_entries')
      return isWatched ? keepBeforeImages(area.id, table, shape) : guard(sql`NOT ${hasRows(table)}`, stale)
    }),
    ...tables.map(({ name }) => ({ ...plain(`SELECT count(*) FROM ${quoted(name)}`), lengthy: true })),
  ])
  const counts = results.slice(-tables.length).map(({ rows }) => Number(rows[0]?.[0]))
  return {
    areaId: area.id,
    header: {
      format: FORMAT,
      version: FORMAT_VERSION,
      id,
      createdAt: toTimestamp(shop.now()),
      release,
      migration: LATEST_MIGRATION,
      ...(projectMigrations.length > 0 && { projectMigrations }),
      rows: sumOf(counts, (count) => count),
    },
    tables: tables.map(({ name, columns }, index) => ({
      name,
      columns,
      rows: counts[index] ?? 0,
      isCopied: !shapes.get(name)?.hasRowid,
    })),
  }
}

/** Fixes one moment for every table, in one transaction that copies nothing. */
export function openSnapshot(shop: Shop, backupId: string): Promise<Snapshot> {
  return retryWhenStale(() => open(shop, backupId))
}
