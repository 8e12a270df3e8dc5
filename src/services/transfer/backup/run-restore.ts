// The job that restores: it reads and verifies the whole file, closes the shop, fills it, and opens it again.
import { sql } from 'drizzle-orm'
import { messageOf } from '../../../db/backend'
import { waking } from '../../../db/statement'
import { hasCode, ShopError } from '../../../domain/core/errors'
import { upgradeIndex } from '../../catalog/products/upgrade-index'
import { recordAudit } from '../../core/audit/record-audit'
import { forgetRequest, recordRequest } from '../../core/idempotency'
import type { Shop } from '../../core/shop'
import { enterOldOrders } from '../../sales/books/enter-old-orders'
import { indexOldOrders } from '../../sales/search/index-old-orders'
import { invalidBackup, refuseWrongValues } from './format'
import { forEachFile, nextPictures } from './picture-lines'
import { refuseMisfits } from './project-tables'
import { closeShop, indexProducts, moveRows } from './publish-rows'
import { type Progress, type RestoreJob, restoreJob, saveStep, totalsOf } from './restore-job'
import { stageBackup } from './stage-backup'
import { dropStagingArea, imageFiles, stagedFiles } from './staging'
import { workInRounds } from './step-budget'
import { undoRows, unindexRestored } from './undo-restore'

async function openShop(shop: Shop, job: RestoreJob): Promise<void> {
  const { actor, once } = job.progress
  const caller = { ...shop, actor, once }
  const result = totalsOf(job.progress)
  const { backupId, createdAt: takenAt, ...counts } = result
  await saveStep(shop, job, { phase: 'tidying', isClosed: false }, [
    // The backup may hold the same key, from the restore that filled its own shop.
    ...forgetRequest(caller),
    ...recordRequest(caller, result),
    ...recordAudit(caller, [{ action: 'backup.restored', subjectId: backupId, after: { takenAt, ...counts } }]),
  ])
}

/** Pictures come last, when nothing can be refused any more, so that no undoing has to delete one. */
async function publishPictures(shop: Shop, job: RestoreJob): Promise<void> {
  const staged = stagedFiles(shop, job.id)
  const pictures = await nextPictures(staged, job.progress.afterPicture)
  if (pictures.length === 0) return openShop(shop, job)
  await forEachFile(pictures, async ({ name }) => {
    const file = await staged.get(name)
    if (file) await imageFiles(shop).put(name, file.bytes, file.contentType)
  })
  await saveStep(shop, job, { afterPicture: pictures.at(-1)?.name })
}

async function tidy(shop: Shop, job: RestoreJob): Promise<void> {
  const { source, ownsUpload, error } = job.progress
  await dropStagingArea(shop, job.id)
  if (ownsUpload && 'uploadId' in source) await dropStagingArea(shop, source.uploadId)
  // One run of each finishes a small shop. The alarm does the rest.
  for (const upgrade of error ? [] : [upgradeIndex, enterOldOrders, indexOldOrders]) {
    await upgrade(shop).catch((error: unknown) => shop.log('warn', 'upgrade work left to the alarm', { error }))
  }
  // At once, for the holds and messages that were waiting when the backup was taken.
  await saveStep(shop, job, { status: error ? 'failed' : 'done', tables: [] }, [waking(sql`SELECT 1`, shop.now())])
}

const phases: Record<Progress['phase'], (shop: Shop, job: RestoreJob) => Promise<void>> = {
  reading: stageBackup,
  closing: closeShop,
  moving: moveRows,
  indexing: indexProducts,
  pictures: publishPictures,
  unindexing: unindexRestored,
  undoing: undoRows,
  tidying: tidy,
}

function mayPass(error: unknown): boolean {
  return (
    hasCode(error, 'conflict') || (error instanceof ShopError && error.status === 503 && error.code !== 'misconfigured')
  )
}

async function advance(shop: Shop, job: RestoreJob): Promise<void> {
  const { phase } = job.progress
  try {
    await phases[phase](shop, job).catch(refuseWrongValues).catch(refuseMisfits)
  } catch (cause) {
    if (mayPass(cause) || !['reading', 'closing', 'moving', 'indexing'].includes(phase)) throw cause
    if (!(cause instanceof ShopError)) shop.log('error', 'restore failed', { error: cause })
    const { status, code, message } =
      cause instanceof ShopError
        ? cause
        : invalidBackup(`The database refused this backup (${messageOf(cause).slice(0, 200)}).`)
    const error = { status, code, message }
    await saveStep(shop, job, { phase: job.isClosed ? 'unindexing' : 'tidying', afterRow: 0, error })
  }
}

/** One step of the restore that is running, if one is. Gives when there is more to do. */
export async function runRestore(shop: Shop): Promise<number | undefined> {
  const job = await shop.db.read(restoreJob())
  if (job?.status !== 'running') return undefined
  // Reading keeps its place in the file from round to round, so it is a step by itself.
  if (job.progress.phase === 'reading') await advance(shop, job)
  else {
    await workInRounds(shop, async () => {
      await advance(shop, job)
      return job.status === 'running'
    })
  }
  return job.status === 'running' ? shop.now() : undefined
}
