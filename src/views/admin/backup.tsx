import type { FC } from 'hono/jsx'
import { limits } from '../../domain/core/limits'
import { Field } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { ActionButton, EditForm } from './kit/actions'
import { PageHeader, Panel } from './kit/page'

const RestoreForm: FC<{ form?: FormState }> = ({ form }) => (
  <EditForm action={useView().paths.admin('backup')} scope="backup:write" state={form} submit="Restore" upload>
    <p>
      The backup replaces this shop's settings, shipping methods, tax rates and pages. Your staff accounts and API keys
      stay, and the backup's are added. A file that is cut off or altered is refused and changes nothing.
    </p>
    <Field
      name="file"
      label="Backup file"
      type="file"
      accept=".ndjson"
      required
      hint={`Up to ${limits.backupPartBytes / 1_000_000} MB. For a larger one, run "npm run restore".`}
    />
  </EditForm>
)

export const BackupPage: FC<{ isEmpty: boolean; form?: FormState }> = ({ isEmpty, form }) => (
  <>
    <PageHeader title="Backup" />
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
      {isEmpty || form ? (
        <RestoreForm form={form} />
      ) : (
        <p>
          A backup can be restored only into an empty shop, so that nothing is ever overwritten. This one is in use.
          Start a new shop without the demo catalog, and restore there.
        </p>
      )}
    </Panel>
  </>
)
