import { DAY_MS, HOUR_MS } from '../../core/durations'
import type { ImportJob } from './job'
import { KINDS } from './kinds'

const FORGOTTEN = 'The details of this report named people, and have been deleted.'

function isPersonal({ kind = 'products' }: ImportJob): boolean {
  return KINDS[kind].isPersonal === true
}

/** How long after its end a job keeps its file's values. A file that failed may be about people, whatever it was taken for. */
export function detailsKeptMs(job: ImportJob): number | undefined {
  return isPersonal(job) ? HOUR_MS : job.status === 'failed' ? DAY_MS : undefined
}

export function forgetDetails(job: ImportJob): void {
  for (const column of (job.table ?? job.layout)?.columns ?? []) column.example = ''
  job.changes = []
  if (!isPersonal(job)) return
  job.table = undefined
  job.errors = []
  job.warnings = [{ row: 0, message: FORGOTTEN }]
}
