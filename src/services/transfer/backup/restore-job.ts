// A restore's record. Each write of the restore saves its progress in the same transaction.
import { desc, eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import { type Read, selectOne } from '../../../db/read'
import { restores } from '../../../db/schema/backups'
import { type Buildable, guard, orm } from '../../../db/statement'
import type { Actor } from '../../../domain/core/access'
import type { ErrorStatus } from '../../../domain/core/errors'
import { stale } from '../../core/commit'
import type { OnceOnly, Shop } from '../../core/shop'
import type { Bookmark } from './backup-reader'
import { restoredSchema } from './format'
import type { ProjectHeader } from './project-tables'
import type { PartStart, Source } from './restore-source'
import type { Table } from './tables'

const PHASES = ['reading', 'closing', 'moving', 'indexing', 'pictures', 'unindexing', 'undoing', 'tidying'] as const

export type Progress = {
  phase: (typeof PHASES)[number]
  source: Source
  /** The upload was made of a request's body, so nobody can use it again. */
  ownsUpload?: boolean
  actor: Actor
  once?: OnceOnly
  header: ProjectHeader
  bookmark?: Bookmark
  partStart?: PartStart
  /** The backup's tables, with its columns. */
  tables: Table[]
  /** Where the present phase is: in which of the tables, and after which row or picture. */
  table?: number
  afterRow?: number
  afterPicture?: string
  error?: { status: ErrorStatus; code: string; message: string }
}

export type RestoreJob = Omit<typeof restores.$inferSelect, 'progress'> & { progress: Progress }

export const restoreJobSchema = restoredSchema
  .extend({
    id: z.string(),
    status: z.enum(['running', 'done', 'failed']),
    phase: z.string().nullable().meta({ description: 'What a running restore is doing, such as `reading`' }),
    error: z.object({ code: z.string(), message: z.string() }).nullable(),
  })
  .meta({ id: 'RestoreJob' })

export type RestoreReport = z.infer<typeof restoreJobSchema>

export function totalsOf({ header, bookmark }: Progress): z.infer<typeof restoredSchema> {
  return { backupId: header.id, createdAt: header.createdAt, rows: bookmark?.rows ?? 0, files: bookmark?.files ?? 0 }
}

export function reportOf({ id, status, progress }: Pick<RestoreJob, 'id' | 'status' | 'progress'>): RestoreReport {
  const error = progress.error ? { code: progress.error.code, message: progress.error.message } : null
  return { id, status, phase: status === 'running' ? progress.phase : null, ...totalsOf(progress), error }
}

/** Without an id, the one that is running, or else the latest. */
export function restoreJob(id?: string): Read<RestoreJob | undefined> {
  const matching = orm
    .select()
    .from(restores)
    .where(id === undefined ? undefined : eq(restores.id, id))
  return selectOne(matching.orderBy(desc(sql`status = 'running'`), desc(restores.createdAt)).limit(1)).map(
    (row) => row && { ...row, progress: JSON.parse(row.progress) },
  )
}

type Changes = Partial<Progress> & Partial<Pick<RestoreJob, 'status' | 'isClosed'>>

/** Only these writes get past a closed shop's triggers. It brings `job` up to date. */
export async function saveStep(shop: Shop, job: RestoreJob, changes: Changes, writes: Buildable[] = []): Promise<void> {
  const { status = job.status, isClosed = job.isClosed, ...rest } = changes
  const next = { status, isClosed, step: job.step + 1, progress: { ...job.progress, ...rest } }
  const itself = eq(restores.id, job.id)
  await shop.db.write(
    [
      guard(sql`SELECT step = ${job.step} FROM restores WHERE id = ${job.id}`, stale),
      orm.update(restores).set({ isClosed: false }).where(itself),
      ...writes,
      orm
        .update(restores)
        .set({ ...next, progress: JSON.stringify(next.progress) })
        .where(itself),
    ],
    { changesCatalog: job.isClosed },
  )
  Object.assign(job, next)
}
