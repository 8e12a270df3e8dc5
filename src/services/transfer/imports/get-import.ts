import { found } from '../../../domain/core/errors'
import type { ImportJob } from '../../../domain/transfer/imports/job'
import { toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import type { Import } from './schemas'

const LISTED = 24

function percentOf({ phase, progress, options }: ImportJob): number {
  const checked = options.dryRun ? 100 : 40
  const spans = {
    queued: [0, 0],
    reading: [0, 10],
    checking: [10, checked],
    writing: [checked, 100],
    copying: [0, 100],
    finished: [100, 100],
  } as const
  const [from, to] = spans[phase]
  return Math.floor(from + (to - from) * Math.min(1, progress.done / (progress.total || 1)))
}

function presentImport(job: ImportJob): Import {
  const { id, status, phase, file, layout, options, warnings, errors, warningCount, errorCount } = job
  return {
    id,
    kind: file ? 'products' : 'pictures',
    status,
    phase,
    progress: { ...job.progress, percent: percentOf(job) },
    dryRun: options.dryRun,
    skipErrors: options.skipErrors,
    decimalMark: options.decimalMark ?? null,
    mapping: options.columns,
    name: file?.name ?? null,
    format: layout?.format ?? null,
    encoding: file?.encoding ?? null,
    columns: layout?.columns.map(({ header, target, example }) => ({ header, field: target, example })) ?? [],
    ...job.counts,
    warnings,
    errors,
    warningCount,
    errorCount,
    createdAt: toTimestamp(job.createdAt),
    finishedAt: toTimestamp(job.finishedAt),
  }
}

export async function getImport(shop: Shop, id: string, waitMs = 0): Promise<Import> {
  const job = found(await shop.objects.imports.find(id, waitMs), 'The import')
  // The job wrote from another isolate, so this one may still have the old catalog cached.
  if (job.status !== 'running' && !job.options.dryRun) shop.db.forgetCachedCatalog()
  return presentImport(job)
}

/** The latest, without their warnings, errors and columns. */
export async function listImports(shop: Shop): Promise<Import[]> {
  return (await shop.objects.imports.latest(LISTED)).map(presentImport)
}
