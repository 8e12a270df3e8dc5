import { sumOf } from '../../../../domain/core/shares'
import { quote, UnreadableFile } from '../../../../domain/transfer/catalog-file/types'
import {
  addChanges,
  addProblems,
  concludeChecks,
  fail,
  finish,
  type ImportJob,
  noProblems,
  startPhase,
} from '../../../../domain/transfer/imports/job'
import {
  type KindTable,
  mappedAt,
  readTable,
  type StagedRow,
  toKindRows,
} from '../../../../domain/transfer/imports/kind-table'
import { valueChanges } from '../../../../domain/transfer/imports/value-changes'
import { commit, retryWhenStale } from '../../../core/commit'
import type { Step } from '../step'
import { Tallies } from '../tallies'
import { fileKind } from '.'
import type { FileKind } from './kind'

function kindOf(job: ImportJob): FileKind {
  const kind = fileKind(job.kind)
  if (!kind) throw new Error(`No reader for ${job.kind}`)
  return kind
}

function tableOf({ table }: ImportJob): KindTable {
  if (!table) throw new Error('The file has not been opened')
  return table
}

const open: Step = async (shop, job, { store, workspace }) => {
  const top = store.piece(job.file?.id ?? '', 0)
  const table = readTable(top, kindOf(job), job.options.columns)
  job.table = table
  const headers = table.columns.map(({ header }) => header)
  const missing = Object.keys(job.options.columns).find((name) => mappedAt(headers, name) < 0)
  if (missing !== undefined || !table.isRecognized) {
    const message =
      missing === undefined
        ? `A file of this kind needs ${kindOf(job).needs}. Say what each column holds.`
        : `The mapping names ${quote(missing)}, which the file does not have.`
    return void fail(job, { row: table.headerRow, message, isQuestion: true }, shop.now())
  }
  const rows = (job.file?.rows ?? 0) - top.filter(({ row }) => row <= table.headerRow).length
  if (rows === 0) throw new UnreadableFile(table.headerRow, 'There are no rows below the header.')
  startPhase(job, 'reading', rows)
  return () => workspace.open()
}

const stage: Step = async (_shop, job, { store, workspace }) => {
  const [kind, table] = [kindOf(job), tableOf(job)]
  const records = store.piece(job.file?.id ?? '', job.cursor++).filter(({ row }) => row > table.headerRow)
  const rows = toKindRows(records, table)
  table.unused = table.columns.flatMap(({ target }, at) =>
    !target && (table.unused.includes(at) || records.some(({ cells }) => cells[at])) ? [at] : [],
  )
  job.progress.done += rows.length
  const isLast = job.cursor === job.file?.pieces
  if (isLast) startPhase(job, 'checking', job.progress.done)
  if (isLast && table.unused.length > 0) {
    const names = table.unused.map((at) => quote(table.columns[at]?.header || `column ${at + 1}`))
    const message = `These columns are not carried over: ${names.join(', ')}.`
    addProblems(job, { warnings: [{ row: table.headerRow, message }], errors: [] })
  }
  return () => {
    for (const row of rows) {
      const key = kind.groupBy?.(row.cells)
      workspace.addRun({ key: key ? `key:${key}` : `row:${row.row}`, rows: [row] })
    }
    if (isLast) workspace.joinRuns()
  }
}

const check: Step = async (shop, job, { workspace }) => {
  const groups = workspace.groupsAfter<StagedRow>(job.cursor)
  const last = groups.at(-1)
  const problems = noProblems()
  const tallies = new Tallies(workspace)
  const sound = groups.filter(({ row, rows }) => {
    const faults = rows.flatMap((one) => (one.fault ? { row: one.row, message: one.fault } : []))
    if (rows.length === 0) faults.push({ row, message: 'The rows that belong with this one are too large together.' })
    problems.errors.push(...faults)
    return faults.length === 0
  })
  const checking = { shop, job, problems, tallies, deferred: new Set<number>() }
  const results = last
    ? await kindOf(job).check(
        sound.map(({ rows }) => rows),
        checking,
      )
    : await kindOf(job).checkDeferred?.(checking)
  if (!results) {
    addProblems(job, problems)
    return void concludeChecks(job, shop.now())
  }
  const changing = results.filter(({ row, subject, before, after }) => {
    const changes = valueChanges(row, subject, before, after)
    job.counts[changes.length === 0 ? 'unchanged' : before ? 'updated' : 'created']++
    addChanges(job, changes)
    return changes.length > 0
  })
  const accepted = new Set([...results.map(({ row }) => row), ...checking.deferred])
  const refused = new Set(problems.errors.map(({ row }) => row))
  job.counts.skipped += sumOf(groups, ({ rows }) =>
    rows.some(({ row }) => accepted.has(row)) ? rows.filter(({ row }) => refused.has(row)).length : 1,
  )
  job.cursor = last?.row ?? job.cursor
  job.progress.done += sumOf(groups, ({ count }) => count)
  addProblems(job, problems)
  return () => {
    tallies.save()
    if (!job.options.dryRun) workspace.addBatch(changing.map(({ item }) => item))
  }
}

const write: Step = async (shop, job, { workspace }) => {
  const items = workspace.batch<unknown>(++job.cursor) ?? []
  if (items.length > 0) await retryWhenStale(() => kindOf(job).write(shop, items, job))
  job.progress.done += items.length
  if (items.length > 0 && job.progress.done < job.progress.total) return undefined
  const after = { file: job.file?.name, kind: job.kind, ...job.counts }
  await commit(shop, { statements: [], audit: { action: 'import.finished', subjectId: job.id, after }, result: null })
  finish(job, 'done', shop.now())
  return undefined
}

/** The same four phases as for products, for any kind of file that describes itself as a `FileKind`. */
export const KIND_STEPS: Partial<Record<ImportJob['phase'], Step>> = {
  queued: open,
  reading: stage,
  checking: check,
  writing: write,
}
