import type { Child, FC } from 'hono/jsx'
import { can, SCOPES } from '../../domain/core/access'
import type { Page } from '../../services/core/paging'
import type { ApiKey } from '../../services/people/staff/schemas'
import { Choices, Field } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { ConfirmButton, EditForm, LinkButton } from './kit/actions'
import { Pager } from './kit/list-controls'
import { Badge, Empty, PageHeader, Panel } from './kit/page'
import { IfAllowed } from './kit/permissions'
import { Secret } from './kit/secret'
import { Table } from './kit/table'

export const ApiKeysPage: FC<{ page: Page<ApiKey> }> = ({ page }) => {
  const { paths, date } = useView()
  const revoke = ({ id, name, revokedAt }: ApiKey): Child =>
    revokedAt ? (
      <Badge>{`Revoked ${date(revokedAt)}`}</Badge>
    ) : (
      <IfAllowed scope="staff:write">
        <ConfirmButton
          action={paths.admin('api-keys', id, 'revoke')}
          label="Revoke"
          question={`Revoke ${name}?`}
          consequence="Whatever uses this key stops working at once."
        />
      </IfAllowed>
    )
  return (
    <>
      <PageHeader title="API keys" note="For programs that work with the shop.">
        <IfAllowed scope="staff:write">
          <LinkButton href={paths.admin('api-keys', 'new')} look="primary">
            Create key
          </LinkButton>
        </IfAllowed>
      </PageHeader>
      <Panel>
        <Table
          caption="API keys"
          rows={page.data}
          empty={
            <Empty title="No keys yet">Give each program its own key, with only the permissions that it needs.</Empty>
          }
          columns={[
            { label: 'Name', cell: ({ name }) => name },
            { label: 'Ends in', cell: ({ hint }) => <code>{hint}</code> },
            { label: 'Permissions', cell: ({ scopes }) => scopes.join(', ') },
            { label: 'Created', cell: ({ createdAt }) => <time datetime={createdAt}>{date(createdAt)}</time> },
            { label: 'Actions', kind: 'actions', cell: revoke },
          ]}
        />
        <Pager next={page.next} />
      </Panel>
    </>
  )
}

export const NewApiKeyPage: FC<{ form?: FormState }> = ({ form }) => {
  const { paths, actor } = useView()
  const choices = SCOPES.filter((scope) => can(actor, scope)).map((scope) => ({ value: scope, label: scope }))
  return (
    <>
      <PageHeader title="Create key" back={{ href: paths.admin('api-keys'), label: 'API keys' }} />
      <EditForm action={paths.admin('api-keys', 'new')} scope="staff:write" state={form} submit="Create key">
        <Panel>
          <Field name="name" label="Name" hint="What will use it. The audit log shows this name." required />
          <div class="choice-grid">
            <Choices
              name="scopes"
              label="Permissions"
              hint="Writing includes reading."
              type="checkbox"
              choices={choices}
            />
          </div>
        </Panel>
      </EditForm>
    </>
  )
}

export const CreatedApiKeyPage: FC<{ name: string; secret: string }> = ({ name, secret }) => (
  <>
    <PageHeader title={name} back={{ href: useView().paths.admin('api-keys'), label: 'API keys' }} />
    <Panel title="Copy the key now">
      <p>It is shown only this once. The shop keeps no copy that could be read.</p>
      <Secret value={secret} />
      <p class="muted">
        Send it as <code>Authorization: Bearer KEY</code>.
      </p>
    </Panel>
  </>
)
