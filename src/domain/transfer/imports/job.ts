import type { Actor } from '../../core/access'
import type { DecimalMark } from '../../core/typed-number'
import type { Layout } from '../catalog-file/layout'
import { importLimits } from '../catalog-file/limits'
import type { Survey } from '../catalog-file/survey'
import type { Problem, Problems } from '../catalog-file/types'
import type { KindTable } from './kind-table'
import type { KindName } from './kinds'

export const PHASES = ['queued', 'reading', 'checking', 'writing', 'copying', 'finished'] as const

export type ImportOptions = {
  dryRun: boolean
  skipErrors: boolean
  columns: Record<string, string>
  decimalMark?: DecimalMark
}

/** An upload, kept as numbered pieces of parsed rows. Several jobs may read one. */
export type ImportFile = {
  id: string
  name: string | null
  encoding: string
  pieces: number
  rows: number
  /** What was read of a workbook or an archive, and all that it holds. */
  sheet?: string
  sheets?: string[]
  /** An archive with several sheets is kept too, in this many parts, so that another sheet can be chosen. */
  archiveParts?: number
  /** Known where numbers were stored as numbers. */
  decimalMark?: DecimalMark
}

/** One value that the import changes. A new record has one of these, without a field. */
export type ValueChange = {
  row: number
  subject: string
  field: string | null
  before: string | null
  after: string | null
}

/** How many of the file's products will be in each state. */
export type Outlook = { onSale: number; soldOut: number; hidden: number; untaxed: number; reduced: number }

export type Counts = { created: number; updated: number; unchanged: number; skipped: number }

/** All that a job knows between two steps. Without a file, it copies pictures. */
export type ImportJob = Problems & {
  id: string
  status: 'running' | 'done' | 'failed'
  phase: (typeof PHASES)[number]
  /** How far the phase has come: a piece's number, a row's or a picture's. */
  cursor: number
  progress: { done: number; total: number }
  counts: Counts
  warningCount: number
  errorCount: number
  /** Whether an error is a question. Lists of jobs leave the errors out. */
  needsAnswer?: boolean
  /** Of steps since the last one that succeeded. */
  attempts: number
  createdAt: number
  finishedAt: number | null
  actor: Actor
  origin: string
  currency: string
  options: ImportOptions
  file: ImportFile | null
  /** Products, if it is missing. They have a `layout` and a `survey`, and any other kind a `table`. */
  kind?: KindName
  table?: KindTable
  layout?: Layout
  survey?: Survey
  newCategories: number
  /** How many items wait to be written. Several may belong to one product. */
  planned?: number
  changes?: ValueChange[]
  changeCount?: number
  outlook?: Outlook
  /** The tax classes that some rate charges. */
  taxedClasses?: string[]
}

/** A repeat of a request has the same key and the same fingerprint. */
export type RequestKey = { key: string; fingerprint: string }

export function noProblems(): Problems {
  return { warnings: [], errors: [] }
}

export function addProblems(job: ImportJob, { warnings, errors }: Problems): void {
  const listed = (known: Problem[], more: Problem[]): Problem[] =>
    known.concat(more.slice(0, importLimits.listedProblems - known.length)).sort((a, b) => a.row - b.row)
  job.warnings = listed(job.warnings, warnings)
  job.errors = listed(job.errors, errors)
  job.warningCount += warnings.length
  job.errorCount += errors.length
  job.needsAnswer ||= errors.some(({ isQuestion }) => isQuestion)
}

export function addChanges(job: ImportJob, changes: ValueChange[]): void {
  job.changes ??= []
  job.changes.push(...changes.slice(0, importLimits.listedChanges - job.changes.length))
  job.changeCount = (job.changeCount ?? 0) + changes.length
}

/** Ends the checks. Nothing is written unless the whole file has passed them, or its errors are to be skipped. */
export function concludeChecks(job: ImportJob, now: number): void {
  const { counts, options } = job
  const changes = counts.created + counts.updated
  const isNothingLeft = changes + counts.unchanged === 0
  if (job.errorCount > 0 && (!options.skipErrors || isNothingLeft)) finish(job, 'failed', now)
  else if (options.dryRun || changes === 0) finish(job, 'done', now)
  else startPhase(job, 'writing', job.planned ?? changes)
}

export function startPhase(job: ImportJob, phase: ImportJob['phase'], total: number): void {
  Object.assign(job, { phase, cursor: 0, progress: { done: 0, total } })
}

export function finish(job: ImportJob, status: 'done' | 'failed', now: number): void {
  Object.assign(job, { status, phase: 'finished', finishedAt: now })
}

/** Ends a job for a reason that is listed even when the list is full. */
export function fail(job: ImportJob, problem: Problem, now: number): void {
  job.errors.unshift(problem)
  job.errorCount++
  job.needsAnswer ||= problem.isQuestion
  finish(job, 'failed', now)
}
