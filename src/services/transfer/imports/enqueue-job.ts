import { sha256 } from '../../../domain/core/digest'
import { refused, type ShopError } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import type { ImportFile, ImportJob, ImportOptions } from '../../../domain/transfer/imports/job'
import { keyReused } from '../../core/idempotency'
import type { Shop } from '../../core/shop'
import { getImport } from './get-import'
import type { Import } from './schemas'

// Most files are done by then, which saves their callers from polling.
const ANSWER_WITHIN_MS = 1_500

export type Started = { job: Import; replayed: boolean }

export async function newJob(shop: Shop, file: ImportFile | null, options: ImportOptions): Promise<ImportJob> {
  return {
    id: newId('imp'),
    status: 'running',
    phase: 'queued',
    cursor: 0,
    progress: { done: 0, total: 0 },
    counts: { created: 0, updated: 0, unchanged: 0, skipped: 0 },
    warnings: [],
    errors: [],
    warningCount: 0,
    errorCount: 0,
    attempts: 0,
    newCategories: 0,
    createdAt: shop.now(),
    finishedAt: null,
    actor: shop.actor,
    origin: shop.origin,
    currency: (await shop.settings()).currency,
    options,
    file,
  }
}

/** The record of a repeatable request lives with the job, since both must be written at once. */
export async function enqueueJob(
  shop: Shop,
  job: ImportJob,
  identity: string[] | undefined,
  content = '',
): Promise<Started> {
  const request = identity && {
    key: await sha256(JSON.stringify(identity)),
    fingerprint: await sha256(JSON.stringify([job.options, content])),
  }
  const enqueued = await shop.objects.imports.enqueue(job, request)
  if ('id' in enqueued) {
    return { job: await getImport(shop, enqueued.id, ANSWER_WITHIN_MS), replayed: enqueued.outcome === 'repeated' }
  }
  if (enqueued.outcome === 'key_reused') throw keyReused()
  throw fileGone()
}

export function fileGone(): ShopError {
  return refused(
    'file_gone',
    'The file is no longer kept: it has been imported, or is over a day old. Upload it again.',
  )
}
