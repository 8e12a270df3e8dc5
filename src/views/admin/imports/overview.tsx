import type { FC } from 'hono/jsx'
import { can } from '../../../domain/core/access'
import { importLimits } from '../../../domain/transfer/catalog-file/limits'
import { KIND_NAMES, KINDS } from '../../../domain/transfer/imports/kinds'
import type { Export } from '../../../services/transfer/exports/exports'
import type { Import } from '../../../services/transfer/imports/schemas'
import { Field, Select } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { ActionButton, EditForm } from '../kit/actions'
import { Columns, Empty, PageHeader, Panel, Time } from '../kit/page'
import { IfAllowed } from '../kit/permissions'
import { Table } from '../kit/table'
import { counted } from '../kit/words'
import { ImportStatus, titleOf } from './import'
import { nameOf } from './preview'

const ENCODINGS = Object.entries({
  '': 'Detect it',
  'windows-1250': 'Central European (Windows-1250)',
  'windows-1251': 'Cyrillic (Windows-1251)',
  'windows-1252': 'Western (Windows-1252)',
  macintosh: 'Western (Mac Roman)',
  'windows-1253': 'Greek (Windows-1253)',
  'windows-1254': 'Turkish (Windows-1254)',
  'windows-1255': 'Hebrew (Windows-1255)',
  'windows-1256': 'Arabic (Windows-1256)',
  shift_jis: 'Japanese (Shift JIS)',
  gb18030: 'Simplified Chinese (GB 18030)',
  big5: 'Traditional Chinese (Big5)',
  'euc-kr': 'Korean (EUC-KR)',
}).map(([value, label]) => ({ value, label }))

const HOLDINGS = [
  { value: '', label: 'Detect it' },
  ...KIND_NAMES.map((value) => ({ value, label: nameOf(KINDS[value].nouns[1]) })),
]

const UploadForm: FC<{ form?: FormState }> = ({ form }) => {
  const { paths, settings } = useView()
  return (
    <EditForm action={paths.admin('imports')} scope="catalog:write" state={form} submit="Preview import" upload>
      <p>
        Use your old shop's files as they are: products, stock, customers, past orders, tax rates, redirects or
        translations. A sheet of your own works too, with columns such as name, price, category and stock. Nothing
        changes until you have seen the preview.
      </p>
      {/* The file goes last, since it is read as it arrives. */}
      <Select name="kind" label="What it holds" choices={HOLDINGS} />
      <Select name="encoding" label="Text encoding" choices={ENCODINGS} />
      <Field
        name="file"
        label="CSV file, workbook or ZIP archive"
        type="file"
        accept=".csv,.tsv,.txt,.xlsx,.zip"
        required
        hint={`Up to ${importLimits.fileBytes / 1_000_000} MB, or ${importLimits.archiveBytes / 1_000_000} MB for a workbook or an archive. Prices are taken as ${settings.currency}.`}
      />
    </EditForm>
  )
}

const Exports: FC<{ files: Export[] }> = ({ files }) => {
  const { paths, actor } = useView()
  return (
    <Panel title="Export">
      <div class="stack">
        {files
          .filter(({ scope }) => can(actor, scope))
          .map(({ file, holds }) => (
            <div>
              <a href={paths.admin('exports', file)}>{file}</a>
              <p class="muted">{holds}</p>
            </div>
          ))}
      </div>
    </Panel>
  )
}

const Pictures: FC<{ linked: number }> = ({ linked }) => (
  <Panel title="Pictures">
    <div class="stack">
      <p>
        {counted(linked, 'picture is', 'pictures are')} still loaded from another site. Copy them before you close your
        old shop.
      </p>
      <IfAllowed scope="catalog:write">
        <ActionButton action={useView().paths.admin('imports', 'pictures')}>Copy pictures</ActionButton>
      </IfAllowed>
    </div>
  </Panel>
)

type Props = { imports: Import[]; linkedPictures: number; files: Export[]; form?: FormState }

export const ImportsPage: FC<Props> = ({ imports, linkedPictures, files, form }) => {
  const { paths } = useView()
  return (
    <>
      <PageHeader title="Import and export" />
      <Columns side={[<Exports files={files} />, linkedPictures > 0 && <Pictures linked={linkedPictures} />]}>
        <Panel title="Import a file">
          <UploadForm form={form} />
        </Panel>
        <Panel title="Latest imports">
          <Table
            caption="Latest imports"
            rows={imports}
            empty={<Empty title="Nothing has been imported yet" />}
            columns={[
              { label: 'Import', cell: (job) => <a href={paths.admin('imports', job.id)}>{titleOf(job)}</a> },
              { label: 'Started', cell: (job) => <Time at={job.createdAt} /> },
              { label: 'Status', cell: (job) => <ImportStatus job={job} /> },
            ]}
          />
        </Panel>
      </Columns>
    </>
  )
}
