import type { FC } from 'hono/jsx'
import { FIELD_LABELS } from '../../../domain/transfer/catalog-file/fields'
import type { Import } from '../../../services/transfer/imports/schemas'
import { Select } from '../../components/form'
import { useView } from '../../view'
import { ActionButton, EditForm } from '../kit/actions'
import { Panel } from '../kit/page'
import { counted } from '../kit/words'
import { nameOf } from './preview'

const TARGETS = Object.entries(FIELD_LABELS).map(([value, label]) => ({ value, label }))
const DECIMAL_MARKS = [
  { value: '', label: 'As the file shows' },
  { value: '.', label: 'Point: 1,234.50' },
  { value: ',', label: 'Comma: 1.234,50' },
]

export const ConfirmImport: FC<{ job: Import; nouns: [string, string] }> = ({ job, nouns }) => {
  const changes = job.created + job.updated
  const skipErrors = job.errors.some(({ row }) => row > 0)
  const fields = { skipErrors: String(skipErrors), decimalMark: job.decimalMark ?? '' }
  const advice = skipErrors
    ? `Correct the errors below and upload the file again${changes > 0 ? ', or import it without those rows' : ''}.`
    : changes > 0
      ? 'The file is ready to import.'
      : 'The shop already has everything in this file.'
  return (
    <Panel>
      <div class="stack">
        <p>
          {job.dryRun && 'Nothing has changed yet. '}
          {advice}
        </p>
        {changes > 0 && (
          <ActionButton action={useView().paths.admin('imports', job.id)} look="primary" fields={fields}>
            {skipErrors ? 'Import without the rows that have errors' : `Import ${counted(changes, ...nouns)}`}
          </ActionButton>
        )}
      </div>
    </Panel>
  )
}

function targetsOf({ kind, fields }: Import): { value: string; label: string }[] {
  if (kind === 'products') return TARGETS
  return [...fields.map((value) => ({ value, label: nameOf(value) })), { value: 'ignore', label: FIELD_LABELS.ignore }]
}

export const ColumnsForm: FC<{ job: Import; isNeeded: boolean }> = ({ job, isNeeded }) => (
  <Panel>
    <details open={isNeeded} class="column-mapping">
      <summary>Choose what each column holds</summary>
      <EditForm action={useView().paths.admin('imports', job.id)} submit="Preview again">
        <input type="hidden" name="dryRun" value="true" />
        <div class="column-choices">
          {job.columns.map(({ header, field, example, guess }, at) => (
            <Select
              name={`column.${at + 1}`}
              label={header || `Column ${at + 1}`}
              hint={example ? `Such as: ${example}` : undefined}
              value={field ?? guess}
              choices={field ? targetsOf(job) : [{ value: '', label: 'Not placed' }, ...targetsOf(job)]}
            />
          ))}
        </div>
        {job.kind === 'products' && (
          <Select name="decimalMark" label="Decimal mark" value={job.decimalMark} choices={DECIMAL_MARKS} />
        )}
      </EditForm>
    </details>
  </Panel>
)

export const SheetForm: FC<{ job: Import }> = ({ job }) => (
  <Panel>
    <EditForm action={useView().paths.admin('imports', job.id)} submit="Preview this sheet">
      <input type="hidden" name="dryRun" value="true" />
      <Select
        name="sheet"
        label="Sheet or file to read"
        value={job.sheet}
        choices={job.sheets.map((name) => ({ value: name, label: name }))}
      />
    </EditForm>
  </Panel>
)
