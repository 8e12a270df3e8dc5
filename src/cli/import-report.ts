import { KINDS } from '../domain/transfer/imports/kinds.ts'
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

function outcomeOf({ kind, dryRun, created, updated, unchanged, skipped }: Import): string {
  const rest = `${unchanged.toLocaleString('en-US')} unchanged, ${skipped.toLocaleString('en-US')} skipped.`
  const [newOnes, changed] = [
    count(created, KINDS[kind === 'pictures' ? 'products' : kind].nouns[0]),
    updated.toLocaleString('en-US'),
  ]
  return dryRun
    ? `Dry run: would create ${newOnes} and update ${changed}; ${rest} Nothing was changed.`
    : `Created ${newOnes} and updated ${changed}; ${rest}`
}

function describeChanges({ changes, changeCount }: Import): string[] {
  const lines = changes.map(({ subject, field, before, after }) =>
    field ? `${subject}: ${field} ${before ?? '(none)'} -> ${after ?? '(none)'}` : `${subject}: new (${after})`,
  )
  return changeCount > lines.length ? [...lines, `And ${count(changeCount - lines.length, 'more change')}.`] : lines
}

function describeOutlook({ onSale, soldOut, hidden, untaxed }: NonNullable<Import['outlook']>): string {
  return `Afterward: ${onSale} for sale, ${soldOut} sold out and ${hidden} hidden; ${untaxed} untaxed.`
}

function cureFor({ columns, errors, skipErrors }: Import): string {
  const hasUnplaced = columns.some(({ header, field }) => header && !field)
  const canSkip = !skipErrors && errors.some(({ column }) => column) && !errors.some(({ isQuestion }) => isQuestion)
  const guesses = columns.flatMap(({ field, guess }, at) => (guess && !field ? `--column '#${at + 1}=${guess}'` : []))
  const cures = [
    'The import failed. It is safe to run again once the errors above are mended.',
    hasUnplaced && "--column 'HEADER=FIELD' says what a column holds.",
    guesses.length > 0 && `The values suggest: ${guesses.join(' ')}`,
    canSkip && '--skip-errors imports the rows that have no errors.',
  ]
  return cures.filter(Boolean).join('\n')
}

export function reportImport(job: Import): void {
  if (job.sheet) say(printable(`Read "${job.sheet}".`))
  listProblems('Warning', job.warnings, job.warningCount)
  listProblems('Error', job.errors, job.errorCount)
  if (job.status === 'failed') {
    say(cureFor(job))
    return
  }
  if (job.dryRun) {
    for (const line of describeChanges(job)) say(printable(line))
    if (job.outlook) say(describeOutlook(job.outlook))
    report(describeColumns(job))
  }
  report(outcomeOf(job))
}
