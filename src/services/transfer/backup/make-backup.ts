// A backup into the bucket: its rows, then its pictures, and then a reading of all that was written.
import { and, eq } from 'drizzle-orm'
import { messageOf } from '../../../db/backend'
import { backups } from '../../../db/schema/backups'
import { orm, type Statement, statement } from '../../../db/statement'
import { joinBytes } from '../../../domain/core/bytes'
import { sha256 } from '../../../domain/core/digest'
import { MINUTE_MS } from '../../../domain/core/durations'
import { hasCode, ShopError } from '../../../domain/core/errors'
import { sumOf } from '../../../domain/core/shares'
import { emptyFolder } from '../../../integrations/folder'
import type { Shop } from '../../core/shop'
import { copyPictures } from './copy-pictures'
import { encodeLines } from './format'
import { type Manifest, manifestFiles, type Part, partFiles, readPart } from './kept-files'
import { nextPictures } from './picture-lines'
import { planNightlyBackup } from './plan-nightly'
import { retireOldBackups } from './retire-backups'
import { auditBackup, openSnapshot, type Snapshot, snapshotAreaOf } from './snapshot'
import { FIRST_ROW, type RowCursor, readRowPiece } from './snapshot-rows'
import { dropStagingArea, imageFiles, keepStagingArea } from './staging'

const MOST_FAILURES = 5

export type BackupRow = typeof backups.$inferSelect

type Progress = { parts: Part[] } & (
  | { phase: 'rows'; snapshot: Snapshot; cursor: RowCursor }
  | { phase: 'pictures'; after?: string }
  | { phase: 'verifying'; verified: number }
)

type Changes = Partial<Omit<BackupRow, 'progress'>> & { progress?: Progress | null }

/** Leaves alone a backup that has been deleted meanwhile. */
function update(id: string, { progress, ...fields }: Changes): Statement {
  const changes = { ...fields, progress: progress && JSON.stringify(progress) }
  const isRunning = and(eq(backups.id, id), eq(backups.status, 'running'))
  return statement(orm.update(backups).set(changes).where(isRunning))
}

async function discardWork(shop: Shop, id: string): Promise<void> {
  await dropStagingArea(shop, snapshotAreaOf(id))
  await emptyFolder(partFiles(shop, id))
}

async function begin(shop: Shop, { id }: BackupRow): Promise<Changes> {
  await discardWork(shop, id)
  const snapshot = await openSnapshot(shop, id)
  const { rows, createdAt } = snapshot.header
  const progress: Progress = { phase: 'rows', parts: [], snapshot, cursor: FIRST_ROW }
  return { progress, rows, files: 0, bytes: 0, createdAt: Date.parse(createdAt) }
}

async function goOn(shop: Shop, backup: BackupRow, progress: Progress): Promise<Changes> {
  const { parts } = progress
  const withPart = async (bytes: Uint8Array, lastPicture?: string): Promise<Part[]> => {
    await partFiles(shop, backup.id).put(String(parts.length + 1), bytes)
    return [...parts, { sha256: await sha256(bytes), lastPicture }]
  }
  if (progress.phase === 'rows') {
    const { chunks, next } = await readRowPiece(shop, progress.snapshot, progress.cursor)
    const lines = joinBytes(chunks)
    const saved = { parts: await withPart(lines) }
    return {
      bytes: backup.bytes + lines.length,
      progress: next ? { ...progress, ...saved, cursor: next } : { phase: 'pictures', ...saved },
    }
  }
  if (progress.phase === 'pictures') {
    const pictures = await nextPictures(imageFiles(shop), progress.after)
    const after = pictures.at(-1)?.name
    if (!after) return { progress: { phase: 'verifying', parts, verified: 0 } }
    const copies = await copyPictures(shop, pictures)
    return {
      files: backup.files + copies.length,
      bytes: backup.bytes + sumOf(copies, ({ size }) => Math.ceil(size / 3) * 4),
      progress: { ...progress, after, parts: await withPart(encodeLines([copies.map(({ name }) => name)]), after) },
    }
  }
  const verified = progress.verified + 1
  await readPart(shop, backup.id, parts, verified)
  return verified < parts.length ? { progress: { ...progress, verified } } : finish(shop, backup, parts)
}

async function finish(shop: Shop, backup: BackupRow, parts: Part[]): Promise<Changes> {
  const { id, kind, createdAt, rows, files, bytes } = backup
  const manifest: Manifest = { kind, createdAt, rows, files, bytes, parts }
  await manifestFiles(shop).put(id, encodeLines([manifest]), 'application/json')
  await dropStagingArea(shop, snapshotAreaOf(id))
  return { status: 'done', parts: parts.length, progress: null, error: null }
}

async function noteFailure(shop: Shop, backup: BackupRow, cause: unknown): Promise<void> {
  const { id } = backup
  const failures = backup.failures + 1
  const error = cause instanceof ShopError ? cause.message : messageOf(cause).slice(0, 200)
  shop.log(failures < MOST_FAILURES ? 'warn' : 'error', 'backup failed', { backup: id, failures, error: cause })
  if (failures < MOST_FAILURES) {
    const isOutage = cause instanceof ShopError && cause.status === 503
    const retryAt = hasCode(cause, 'snapshot_lost') ? 0 : shop.now() + 3 ** backup.failures * MINUTE_MS
    await shop.db.write([update(id, { failures, error, retryAt, ...(!isOutage && { progress: null }) })])
    return
  }
  await shop.db.write([
    update(id, { status: 'failed', failures, error, progress: null }),
    ...auditBackup(shop, { action: 'backup.failed', subjectId: id, after: { error } }),
  ])
  await planNightlyBackup(shop)
  await discardWork(shop, id)
}

/** One unit of work, which is safe to repeat if the runtime dies before it is saved. */
export async function advanceBackup(shop: Shop, backup: BackupRow): Promise<void> {
  try {
    const changes = await (backup.progress ? goOn(shop, backup, JSON.parse(backup.progress)) : begin(shop, backup))
    await shop.db.write([
      update(backup.id, changes),
      keepStagingArea(shop, snapshotAreaOf(backup.id)),
      ...(changes.status === 'done' ? await retireOldBackups(shop) : []),
    ])
  } catch (error) {
    await noteFailure(shop, backup, error)
  }
}
