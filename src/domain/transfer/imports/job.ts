import type { Actor } from '../../core/access'
import type { DecimalMark } from '../../core/typed-number'
import type { ColumnMapping } from '../catalog-file/fields'
import type { Layout } from '../catalog-file/layout'
import { importLimits } from '../catalog-file/limits'
import type { Survey } from '../catalog-file/survey'
import type { Problem, Problems } from '../catalog-file/types'

export const PHASES = ['queued', 'reading', 'checking', 'writing', 'copying', 'finished'] as const

export type ImportOptions = { dryRun: boolean; skipErrors: boolean; columns: ColumnMapping; decimalMark?: DecimalMark }

/** An upload, kept as numbered pieces of parsed rows. Several jobs may read one. */
export type ImportFile = { id: string; name: string | null; encoding: string; pieces: number; rows: number }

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
  /** Of steps since the last one that succeeded. */
  attempts: number
  createdAt: number
  finishedAt: number | null
  actor: Actor
  origin: string
  currency: string
  options: ImportOptions
  file: ImportFile | null
  layout?: Layout
  survey?: Survey
  newCategories: number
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
  finish(job, 'failed', now)
}
