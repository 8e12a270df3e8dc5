import type { Client, InferResponseType } from '../package/client.ts'
import { count, printable, report, say } from './output.ts'

export type Import = InferResponseType<Client['imports'][':id']['$get']>

function listProblems(kind: string, problems: Import['errors'], total: number): void {
  for (const { row, message } of problems) {
    say(printable(`${kind}${row > 0 ? ` in row ${row}` : ''}: ${message}`))
  }
  if (total > problems.length) say(`And ${count(total - problems.length, `more ${kind.toLowerCase()}`)}.`)
}

function describeColumns({ columns }: Import): string {
  const read = columns.filter(({ field }) => field && field !== 'ignore')
  return `Columns read: ${read.map(({ header, field }) => `"${header}" as ${field}`).join(', ') || 'none'}`
}

function outcomeOf({ dryRun, created, updated, unchanged, skipped }: Import): string {
  const rest = `${unchanged.toLocaleString('en-US')} unchanged, ${skipped.toLocaleString('en-US')} skipped.`
  const [newOnes, changed] = [count(created, 'product'), updated.toLocaleString('en-US')]
  return dryRun
    ? `Dry run: would create ${newOnes} and update ${changed}; ${rest} Nothing was changed.`
    : `Created ${newOnes} and updated ${changed}; ${rest}`
}

function cureFor({ columns, errors, skipErrors }: Import): string {
  const hasUnplaced = columns.some(({ header, field }) => header && !field)
  const canSkip = !skipErrors && errors.some(({ column }) => column)
  const cures = [
    'The import failed. It is safe to run again once the errors above are mended.',
    hasUnplaced && "--column 'HEADER=FIELD' says what a column holds.",
    canSkip && '--skip-errors imports the rows that have no errors.',
  ]
  return cures.filter(Boolean).join('\n')
}

export function reportImport(job: Import): void {
  listProblems('Warning', job.warnings, job.warningCount)
  listProblems('Error', job.errors, job.errorCount)
  if (job.status === 'failed') {
    say(cureFor(job))
    return
  }
  if (job.dryRun) report(describeColumns(job))
  report(outcomeOf(job))
}
