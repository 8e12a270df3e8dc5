import { DAY_MS } from '../../../domain/core/durations'
import { hasCode, ShopError } from '../../../domain/core/errors'
import { UnreadableFile } from '../../../domain/transfer/catalog-file/types'
import { fail, type ImportJob } from '../../../domain/transfer/imports/job'
import { KINDS } from '../../../domain/transfer/imports/kinds'
import type { Shop } from '../../core/shop'
import { checkBatch } from './check-batch'
import { copyPictures } from './copy-pictures'
import { KIND_STEPS } from './kinds/steps'
import { openFile, stagePiece } from './stage-file'
import type { Desk, Step } from './step'
import { writeBatch } from './write-batch'

const STEPS: Partial<Record<ImportJob['phase'], Step>> = {
  queued: openFile,
  reading: stagePiece,
  checking: checkBatch,
  writing: writeBatch,
  copying: copyPictures,
}

// With pauses that double from one second, an outage of about four minutes is sat out.
const MOST_ATTEMPTS = 9

// Once it is writing, giving up would leave it half done. So it goes on trying, about once a minute.
const ATTEMPTS_WHILE_WRITING = 7
const KEEPS_WRITING_FOR_MS = DAY_MS

// Waiting for an update costs no attempt. An object that is left alone for 10 seconds wakes with the new code.
const PAUSE_WHILE_UPDATING_MS = 15_000

function reasonFor(error: unknown, job: ImportJob): { row: number; message: string } {
  if (error instanceof UnreadableFile) return { row: error.row, message: error.message }
  const cause = error instanceof ShopError ? error.message : 'Something went wrong on our side.'
  const state =
    job.phase === 'writing' ? 'What was written stays. Import the file again to finish.' : 'You can start it again.'
  return { row: 0, message: `The import stopped. ${cause} ${state}` }
}

/** Runs a job's next step. After a passing failure it gives the time to wait, in milliseconds. */
export async function runStep(
  shop: Shop,
  job: ImportJob,
  desk: Desk,
  atomically: (writes: () => void) => void,
): Promise<number | undefined> {
  const { store, workspace } = desk
  const conclude = (state: ImportJob): void => {
    store.save(state)
    if (state.status === 'running' || !state.file) return
    workspace.clear()
    store.planForgetting(state)
    // The other sheets of a workbook may be imported next.
    const isKept = state.file.archiveParts && !KINDS[state.kind ?? 'products'].isPersonal
    if (state.status === 'done' && !state.options.dryRun && !isKept) store.dropFile(state.file.id)
  }
  // Counted beforehand, so that a step which takes the whole object down is not tried forever.
  job.attempts++
  store.save(job)
  try {
    const step = ((job.kind ?? 'products') === 'products' ? STEPS : KIND_STEPS)[job.phase]
    if (!step || job.attempts > MOST_ATTEMPTS) throw new Error(`Gave up in the phase ${job.phase}`)
    const writes = await step(shop, job, desk)
    atomically(() => {
      writes?.()
      conclude({ ...job, attempts: 0 })
    })
  } catch (error) {
    if (hasCode(error, 'updating')) {
      const saved = store.find(job.id) ?? job
      store.save({ ...saved, attempts: saved.attempts - 1 })
      return PAUSE_WHILE_UPDATING_MS
    }
    const isPassing = error instanceof ShopError && (error.status === 503 || error.code === 'conflict')
    if (!(error instanceof UnreadableFile)) shop.log(isPassing ? 'warn' : 'error', 'import step failed', { error })
    const saved = store.find(job.id) ?? job
    if (isPassing && saved.phase === 'writing' && shop.now() < saved.createdAt + KEEPS_WRITING_FOR_MS) {
      saved.attempts = Math.min(saved.attempts, ATTEMPTS_WHILE_WRITING)
      store.save(saved)
    }
    if (isPassing && saved.attempts < MOST_ATTEMPTS) return 500 * 2 ** saved.attempts
    fail(saved, reasonFor(error, saved), shop.now())
    conclude(saved)
  }
  return undefined
}
