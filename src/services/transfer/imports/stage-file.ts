import type { Run } from '../../../db/import-workspace'
import type { ColumnMapping } from '../../../domain/transfer/catalog-file/fields'
import { type Layout, readLayout } from '../../../domain/transfer/catalog-file/layout'
import { groupingOf, type Row, toRows } from '../../../domain/transfer/catalog-file/rows'
import {
  emptySurvey,
  type Survey,
  surveyColumns,
  surveyNumbers,
  surveyQuestions,
  surveyWarnings,
} from '../../../domain/transfer/catalog-file/survey'
import { UnreadableFile } from '../../../domain/transfer/catalog-file/types'
import {
  addProblems,
  finish,
  type ImportFile,
  type ImportJob,
  noProblems,
  startPhase,
} from '../../../domain/transfer/imports/job'
import { nameLabel, skuLabel } from './identify-products'
import type { Step } from './step'

/** What the phases after the first can rely on. */
export function openedFile({ file, layout, survey }: ImportJob): { file: ImportFile; layout: Layout; survey: Survey } {
  if (!file || !layout || !survey) throw new Error('The file has not been opened')
  return { file, layout, survey }
}

export const openFile: Step = async (shop, job, { store, workspace }) => {
  const problems = noProblems()
  const top = store.piece(job.file?.id ?? '', 0)
  job.layout = readLayout(top, job.options.columns as ColumnMapping, problems)
  job.survey = emptySurvey()
  const { file, layout } = openedFile(job)
  addProblems(job, problems)
  if (problems.errors.length > 0) return void finish(job, 'failed', shop.now())
  const rows = file.rows - top.filter(({ row }) => row <= layout.headerRow).length
  if (rows === 0) throw new UnreadableFile(layout.headerRow, 'There are no rows below the header.')
  startPhase(job, 'reading', rows)
  return () => workspace.open()
}

function toRuns(rows: Row[], layout: Layout): Run[] {
  const runs: Run[] = []
  for (const row of rows) {
    const grouping = groupingOf(row, layout)
    const last = runs.at(-1)
    if (last?.key === grouping.key) last.rows.push(row)
    else runs.push({ ...grouping, rows: [row] })
  }
  return runs
}

/** Names and SKUs identify a product that has no handle, but only where the file does not repeat them. */
function labelsOf(runs: Run[]): [label: string, owner: string][] {
  return runs.flatMap(({ key, parent, rows }) =>
    rows.flatMap(({ row, cells: { handle, name, sku } }) => {
      const labels: [string, string][] = []
      if (sku && !handle) labels.push([skuLabel(sku), String(row)])
      if (name && !handle && !parent) labels.push([nameLabel(name), key])
      return labels
    }),
  )
}

/** Sorts one piece's rows by product, and notes what they show about the file as a whole. */
export const stagePiece: Step = async (shop, job, { store, workspace }) => {
  const { file, layout, survey } = openedFile(job)
  const records = store.piece(file.id, job.cursor++)
  const rows = toRows(records, layout)
  surveyNumbers(survey, rows, job.currency)
  surveyColumns(survey, records, layout)
  job.progress.done += rows.length
  const isLast = job.cursor === file.pieces
  if (isLast) {
    const questions = surveyQuestions(survey, layout, job.currency)
    addProblems(job, { warnings: surveyWarnings(survey, layout, job.currency), errors: questions })
    // Leaving rows out answers no question.
    if (questions.length > 0) return void finish(job, 'failed', shop.now())
    startPhase(job, 'checking', job.progress.done)
  }
  const runs = toRuns(rows, layout)
  return () => {
    for (const run of runs) workspace.addRun(run)
    workspace.addLabels(labelsOf(runs))
    if (isLast) workspace.joinRuns()
  }
}
