import type { FC } from 'hono/jsx'
import { FORMAT_LABELS } from '../../../domain/transfer/catalog-file/types'
import { KINDS, scopeFor } from '../../../domain/transfer/imports/kinds'
import type { Import } from '../../../services/transfer/imports/schemas'
import { useView } from '../../view'
import { LinkButton } from '../kit/actions'
import { Badge, Figures, PageHeader, Panel } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { Table } from '../kit/table'
import { counted } from '../kit/words'
import { ColumnsForm, ConfirmImport, SheetForm } from './next-step'
import { Changes, Outlook } from './preview'

type Props = { job: Import }

const PHASES = {
  queued: 'Waiting for an earlier import',
  reading: 'Reading rows',
  checking: 'Checking rows',
  writing: 'Saving',
  copying: 'Copying pictures',
  finished: 'Finished',
}

const aboutOf = ({ kind }: Import) => KINDS[kind === 'pictures' ? 'products' : kind]
const sentence = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1)

export function titleOf({ kind, dryRun, name }: Import): string {
  return kind === 'pictures' ? 'Copy of pictures' : `${dryRun ? 'Preview' : 'Import'} of ${name ?? 'a file'}`
}

export const ImportStatus: FC<Props> = ({ job: { status, progress, dryRun, needsAnswer } }) => {
  if (status === 'running') return <Badge tone="info">{`${progress.percent}%`}</Badge>
  if (status === 'done') return dryRun ? <Badge>Preview only</Badge> : <Badge tone="good">Done</Badge>
  if (needsAnswer) return <Badge tone="attention">Needs your answer</Badge>
  return <Badge tone="bad">{dryRun ? 'Has errors' : 'Failed'}</Badge>
}

const Progress: FC<Props> = ({ job: { phase, progress } }) => {
  const { number } = useView()
  return (
    <Panel>
      <div class="stack">
        <label for="progress">
          {PHASES[phase]}
          {progress.total > 0 && `: ${number(progress.done)} of ${number(progress.total)}`}
        </label>
        <progress id="progress" max={100} value={progress.percent} />
        <p class="muted">It goes on if you leave this page.</p>
      </div>
    </Panel>
  )
}

const Outcome: FC<Props> = ({ job }) => {
  const { number } = useView()
  const many = sentence(aboutOf(job).nouns[1])
  const labels =
    job.kind === 'pictures'
      ? { updated: 'Copied', skipped: 'Not copied' }
      : job.dryRun || job.status === 'failed'
        ? { created: `${many} to create`, updated: 'To update', unchanged: 'Unchanged', skipped: 'To skip' }
        : { created: `${many} created`, updated: 'Updated', unchanged: 'Unchanged', skipped: 'Skipped' }
  const figures = Object.entries(labels).map(([count, label]) => ({
    label,
    value: number(job[count as keyof typeof labels]),
  }))
  return <Figures figures={figures} />
}

const ProblemList: FC<{ noun: string; problems: Import['errors']; count: number }> = ({ noun, problems, count }) =>
  count === 0 ? null : (
    <Panel title={counted(count, noun) + (count > problems.length ? `, of which these are the first` : '')}>
      <Table
        caption={`Each ${noun}`}
        rows={problems}
        columns={[
          problems.some(({ row }) => row > 0) && {
            label: 'Where',
            cell: ({ row }) => <span class="row-number">{row > 0 ? `Row ${row}` : 'File'}</span>,
          },
          { label: 'What', kind: 'plain', cell: ({ message }) => message },
        ]}
      />
    </Panel>
  )

export const ImportPage: FC<Props> = ({ job }) => {
  const { paths, dateTime } = useView()
  const isOpen = job.kind !== 'pictures' && (job.status === 'failed' || (job.status === 'done' && job.dryRun))
  const lacksPrices = job.kind === 'products' && job.created > 0 && !job.columns.some(({ field }) => field === 'price')
  const { nouns, page } = aboutOf(job)
  const scope = scopeFor(job.kind, 'write')
  const holds = job.kind !== 'pictures' && (job.stockOnly ? 'Stock' : sentence(nouns[1]))
  const source = job.format && FORMAT_LABELS[job.format] + (job.format === 'simple' ? '' : ' file')
  const hasCounts = job.created + job.updated + job.unchanged + job.skipped > 0
  return (
    <>
      <PageHeader
        title={titleOf(job)}
        back={{ href: paths.admin('imports'), label: 'Import and export' }}
        badges={<ImportStatus job={job} />}
        note={[holds, source, job.sheet && `Read from "${job.sheet}"`, dateTime(job.createdAt)]
          .filter(Boolean)
          .join(' · ')}
      >
        {job.status === 'done' && !job.dryRun && (
          <LinkButton
            href={paths.admin(page)}
          >{`See the ${job.kind === 'translations' ? 'products' : nouns[1]}`}</LinkButton>
        )}
      </PageHeader>
      {job.status === 'running' ? <Progress job={job} /> : hasCounts && <Outcome job={job} />}
      {job.status !== 'running' && <Outlook job={job} />}
      <IfAllowed scope={scope}>{isOpen && hasCounts && <ConfirmImport job={job} nouns={nouns} />}</IfAllowed>
      <ProblemList
        noun={job.errors.every(({ isQuestion }) => isQuestion) ? 'question' : 'error'}
        problems={job.errors}
        count={job.errorCount}
      />
      <IfAllowed scope={scope}>
        {isOpen && job.columns.length > 0 && (
          <ColumnsForm job={job} isNeeded={job.needsAnswer || !hasCounts || lacksPrices} />
        )}
      </IfAllowed>
      <ProblemList noun="warning" problems={job.warnings} count={job.warningCount} />
      <IfAllowed scope={scope}>
        {job.status !== 'running' && job.sheets.length > 1 && <SheetForm job={job} />}
      </IfAllowed>
      {job.status !== 'running' && <Changes job={job} />}
    </>
  )
}
