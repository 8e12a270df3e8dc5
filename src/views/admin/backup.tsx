import type { FC } from 'hono/jsx'
import { limits } from '../../domain/core/limits'
import type { KeptBackup } from '../../services/transfer/backup/kept-backups'
import type { RestoreReport } from '../../services/transfer/backup/restore-job'
import { Field } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { ActionButton, ConfirmButton, EditForm } from './kit/actions'
import { Badge, Empty, PageHeader, Panel, Time } from './kit/page'
import { IfAllowed } from './kit/permissions'
import { Table } from './kit/table'

export type BackupForms = { restoreForm?: FormState; keepForm?: FormState }

/** `kept` is missing for a shop without a bucket. */
type Props = BackupForms & { isEmpty: boolean; kept?: KeptBackup[]; restore?: RestoreReport }

const RestoreForm: FC<{ form?: FormState }> = ({ form }) => {
  const { paths } = useView()
  return (
    <EditForm action={paths.admin('backup')} scope="backup:write" state={form} submit="Restore" upload>
      <p>
        The backup replaces this shop's settings, shipping methods, tax rates and pages. Your staff accounts and API
        keys stay, and the backup's are added. A file that is cut off or altered is refused and changes nothing.
      </p>
      <Field
        name="file"
        label="Backup file"
        type="file"
        accept=".ndjson"
        required
        hint={`A file over ${limits.backupPartBytes / 1_000_000} MB needs JavaScript, or "npm run restore".`}
      />
      <input type="hidden" name="uploadId" />
      <p
        role="status"
        data-upload-in-parts={paths.admin('backup', 'uploads')}
        data-part-bytes={limits.backupPartBytes}
      />
    </EditForm>
  )
}

const Status: FC<{ backup: KeptBackup }> = ({ backup: { status, error } }) => (
  <>
    {status === 'done' && <Badge tone="good">Verified</Badge>}
    {status === 'running' && <Badge tone="info">{error ? 'Trying again' : 'Being made'}</Badge>}
    {status === 'failed' && <Badge tone="bad">Failed</Badge>} {error}
  </>
)

const Actions: FC<{ backup: KeptBackup; isEmpty: boolean }> = ({ backup: { id, status }, isEmpty }) => {
  const { paths } = useView()
  return (
    <div class="cluster">
      {status === 'done' && <ActionButton action={paths.admin('backup', id, 'download')}>Download</ActionButton>}
      <IfAllowed scope="backup:write">
        {status === 'done' && isEmpty && (
          <ConfirmButton
            action={paths.admin('backup', id, 'restore')}
            label="Restore"
            question="Restore this backup?"
            consequence="It replaces this shop's settings, shipping methods, tax rates and pages."
          />
        )}
        <ConfirmButton
          action={paths.admin('backup', id, 'delete')}
          label="Delete"
          question="Delete this backup?"
          consequence="This cannot be undone."
        />
      </IfAllowed>
    </div>
  )
}

const megabytes = (bytes: number): string =>
  `${Math.max(0.1, Math.round(bytes / 100_000) / 10).toLocaleString('en-US')} MB`

const KeptBackups: FC<{ kept: KeptBackup[]; isEmpty: boolean; form?: FormState }> = ({ kept, isEmpty, form }) => {
  const { paths, settings } = useView()
  const backUpNow = (
    <IfAllowed scope="backup:write">
      <ActionButton action={paths.admin('backup', 'now')}>Back up now</ActionButton>
    </IfAllowed>
  )
  return (
    <>
      <Panel title="Kept backups" actions={backUpNow}>
        <Table
          caption="Kept backups"
          rows={kept}
          empty={<Empty title="No backups yet" />}
          columns={[
            { label: 'Taken', cell: ({ createdAt }) => <Time at={createdAt} /> },
            { label: 'Kind', cell: ({ kind }) => (kind === 'nightly' ? 'Nightly' : 'On request') },
            { label: 'Status', kind: 'plain', cell: (backup) => <Status backup={backup} /> },
            { label: 'Size', kind: 'number', cell: ({ bytes }) => megabytes(bytes) },
            { label: 'Actions', kind: 'actions', cell: (backup) => <Actions backup={backup} isEmpty={isEmpty} /> },
          ]}
        />
      </Panel>
      <Panel title="Nightly backups">
        <EditForm action={paths.admin('backup', 'keep')} scope="settings:write" state={form}>
          <Field
            name="backupsKept"
            label="Nightly backups to keep"
            type="number"
            value={String(settings.backupsKept)}
            required
            hint={`One is made at 3:00 (${settings.timeZone}) after each day on which something changed. 0 makes none.`}
          />
        </EditForm>
      </Panel>
    </>
  )
}

const Restoring: FC<{ restore: RestoreReport }> = ({ restore: { rows, files } }) => (
  <Panel title="Restoring a backup">
    <div class="stack">
      <p>
        {rows.toLocaleString('en-US')} rows and {files.toLocaleString('en-US')} pictures have been read so far. The shop
        takes no orders until it is done. You can close this page.
      </p>
      <p>
        <a href={useView().paths.admin('backup')}>Check again</a>
      </p>
    </div>
  </Panel>
)

const Choices: FC<Props> = ({ isEmpty, kept, restore, restoreForm, keepForm }) => (
  <>
    {kept && <KeptBackups kept={kept} isEmpty={isEmpty} form={keepForm} />}
    <Panel title="Download a backup">
      <div class="stack">
        <p>
          One file holds the whole shop as it is at this moment: catalog, uploaded images, customers, orders and
          settings. The shop stays open meanwhile.
        </p>
        <p class="muted">Keep the file private. It has your customers' details and everyone's password hashes.</p>
        <ActionButton action={useView().paths.admin('backup', 'download')} look="primary">
          Download backup
        </ActionButton>
      </div>
    </Panel>
    <Panel title="Restore a backup">
      <div class="stack">
        {restore?.status === 'done' && (
          <p>
            This shop was restored from the backup of <Time at={restore.createdAt} />.
          </p>
        )}
        {restore?.error && isEmpty && !restoreForm && (
          <p>
            <Badge tone="bad">The last restore failed</Badge> {restore.error.message}
          </p>
        )}
        {isEmpty || restoreForm ? (
          <RestoreForm form={restoreForm} />
        ) : (
          <p>
            A backup can be restored only into an empty shop, so that nothing is ever overwritten. This one is in use.
            Start a new shop without the demo catalog, and restore there.
          </p>
        )}
      </div>
    </Panel>
  </>
)

export const BackupPage: FC<Props> = (props) => (
  <>
    <PageHeader title="Backup" />
    {props.restore?.status === 'running' ? <Restoring restore={props.restore} /> : <Choices {...props} />}
  </>
)
