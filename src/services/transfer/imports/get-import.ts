import { can, requireScope } from '../../../domain/core/access'
import { found } from '../../../domain/core/errors'
import type { ImportJob } from '../../../domain/transfer/imports/job'
import { scopeFor } from '../../../domain/transfer/imports/kinds'
import { toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { requireAnyKind } from './permissions'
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

type Placed = Omit<Import['columns'][number], 'field'> & { target: string | null }

function isStockOnly({ layout }: ImportJob): boolean {
  const fields = Object.keys(layout?.fields ?? {})
  return fields.includes('stock') && fields.every((field) => ['id', 'handle', 'name', 'sku', 'stock'].includes(field))
}

function presentImport(job: ImportJob): Import {
  const { id, status, phase, file, layout, options, warnings, errors, warningCount, errorCount } = job
  const columns: Placed[] = (job.table ?? layout)?.columns ?? []
  return {
    id,
    kind: file ? (job.kind ?? 'products') : 'pictures',
    stockOnly: isStockOnly(job),
    fields: job.table?.fields ?? [],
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
    sheet: file?.sheet ?? null,
    sheets: file?.sheets ?? [],
    columns: columns.map(({ header, target, example, guess }) => ({ header, field: target, example, guess })),
    outlook: job.outlook ?? null,
    changes: job.changes ?? [],
    changeCount: job.changeCount ?? 0,
    ...job.counts,
    warnings,
    errors,
    warningCount,
    errorCount,
    needsAnswer: job.needsAnswer ?? false,
    createdAt: toTimestamp(job.createdAt),
    finishedAt: toTimestamp(job.finishedAt),
  }
}

export async function getImport(shop: Shop, id: string, waitMs = 0): Promise<Import> {
  requireAnyKind(shop, 'read')
  const job = found(await shop.objects.imports.find(id, waitMs), 'The import')
  requireScope(shop.actor, scopeFor(job.kind, 'read'))
  // The job wrote from another isolate, so this one may still have the old catalog cached.
  if (job.status !== 'running' && !job.options.dryRun) shop.db.forgetCachedCatalog()
  return presentImport(job)
}

/** The latest, without their warnings, errors and columns. */
export async function listImports(shop: Shop): Promise<Import[]> {
  requireAnyKind(shop, 'read')
  const jobs = await shop.objects.imports.latest(LISTED)
  return jobs.filter(({ kind }) => can(shop.actor, scopeFor(kind, 'read'))).map(presentImport)
}
