import { and, desc, eq, ne, sql } from 'drizzle-orm'
import { z } from 'zod'
import { type Read, select } from '../../../db/read'
import { backups } from '../../../db/schema/backups'
import { guard, listOf, orm, type Statement, waking } from '../../../db/statement'
import { found, hasCode, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { filesIn, hasFileStorage } from '../../../integrations/folder'
import { commit } from '../../core/commit'
import { timestamp, toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { manifestFiles, readManifest } from './kept-files'
import { auditBackup } from './snapshot'

export const keptBackupSchema = z
  .object({
    id: z.string(),
    kind: z.enum(['nightly', 'manual']),
    status: z
      .enum(['running', 'done', 'failed'])
      .meta({ description: '`done` once it has been read back and verified' }),
    createdAt: timestamp.meta({ description: 'The moment that it shows' }),
    rows: z.int(),
    files: z.int(),
    bytes: z.int().meta({ description: 'About how large its file is' }),
    parts: z.int().meta({ description: 'How many parts it can be downloaded in' }),
    error: z.string().nullable().meta({ description: 'Why the latest attempt failed' }),
  })
  .meta({ id: 'KeptBackup' })

export type KeptBackup = z.infer<typeof keptBackupSchema>

export const canKeepBackups = (shop: Shop): boolean => hasFileStorage(shop.bindings)

/** Newest first. */
function keptBackups(): Read<KeptBackup[]> {
  const { id, kind, status, createdAt, rows, files, bytes, parts, error } = backups
  const query = orm.select({ id, kind, status, createdAt, rows, files, bytes, parts, error }).from(backups)
  return select(query.where(ne(status, 'deleting')).orderBy(desc(createdAt))).map((list) =>
    list.map((row) => ({ ...row, status: row.status as KeptBackup['status'], createdAt: toTimestamp(row.createdAt) })),
  )
}

/** The bucket outlives the database: a new or recovered one learns here which backups there are. */
export async function matchBucket(shop: Shop): Promise<void> {
  const known = await shop.db.read(select(orm.select({ id: backups.id, status: backups.status }).from(backups)))
  const stored = new Set<string>()
  for await (const { name } of filesIn(manifestFiles(shop))) stored.add(name)
  const gone = known.filter(({ id, status }) => status === 'done' && !stored.has(id)).map(({ id }) => id)
  if (gone.length > 0) await shop.db.write([sql`DELETE FROM backups WHERE status = 'done' AND id IN ${listOf(gone)}`])
  for (const id of stored.difference(new Set(known.map(({ id }) => id)))) {
    try {
      const { parts, ...totals } = await readManifest(shop, id)
      const row = { id, status: 'done' as const, ...totals, parts: parts.length }
      await shop.db.write([orm.insert(backups).values(row).onConflictDoNothing()])
    } catch (error) {
      if (!hasCode(error, 'backup_damaged') && !hasCode(error, 'not_found')) throw error
    }
  }
}

export async function listBackups(shop: Shop): Promise<KeptBackup[]> {
  await matchBucket(shop)
  return shop.db.read(keptBackups())
}

export async function getBackup(shop: Shop, id: string): Promise<KeptBackup> {
  const isIt = (backup: KeptBackup): boolean => backup.id === id
  return found((await shop.db.read(keptBackups())).find(isIt) ?? (await listBackups(shop)).find(isIt), 'This backup')
}

export async function getFinishedBackup(shop: Shop, id: string): Promise<KeptBackup> {
  const backup = await getBackup(shop, id)
  if (backup.status !== 'done') throw refused('backup_unfinished', 'This backup is still being made, or has failed.')
  return backup
}

export function newBackup(shop: Shop, kind: KeptBackup['kind']): { id: string; insert: Statement } {
  const row = { id: newId('backup'), kind, status: 'running' as const, createdAt: shop.now() }
  return { id: row.id, insert: waking(orm.insert(backups).values(row), row.createdAt) }
}

export async function startBackup(shop: Shop): Promise<KeptBackup> {
  if (!canKeepBackups(shop)) {
    throw refused('no_bucket', 'Keeping backups needs an R2 bucket. Bind one as FILES, or download a backup instead.')
  }
  const { id, insert } = newBackup(shop, 'manual')
  const isAlone = guard(sql`NOT EXISTS (SELECT 1 FROM backups WHERE status = 'running')`, () =>
    refused('backup_running', 'A backup is being made already. Wait until it is done.'),
  )
  const counts = { rows: 0, files: 0, bytes: 0, parts: 0 }
  return commit<KeptBackup>(shop, {
    statements: [isAlone, insert, ...auditBackup(shop, { action: 'backup.requested', subjectId: id })],
    audit: null,
    result: { id, kind: 'manual', status: 'running', createdAt: toTimestamp(shop.now()), ...counts, error: null },
    changesCatalog: false,
  })
}

/** Also stops one that is being made. The alarm removes its files. */
export async function deleteBackup(shop: Shop, id: string): Promise<void> {
  const { kind, createdAt } = await getBackup(shop, id)
  const mark = orm.update(backups).set({ status: 'deleting', progress: null })
  await commit(shop, {
    statements: [
      waking(mark.where(and(eq(backups.id, id), ne(backups.status, 'deleting'))), shop.now()),
      ...auditBackup(shop, { action: 'backup.deleted', subjectId: id, before: { kind, takenAt: createdAt } }),
    ],
    audit: null,
    result: null,
    changesCatalog: false,
  })
}
