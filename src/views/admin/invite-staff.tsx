import type { FC } from 'hono/jsx'
import type { Invitation } from '../../services/people/staff/schemas'
import { Field } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { EditForm } from './kit/actions'
import { PageHeader, Panel } from './kit/page'
import { Secret } from './kit/secret'
import { RoleChoice } from './staff'

const Header: FC<{ title: string }> = ({ title }) => (
  <PageHeader title={title} back={{ href: useView().paths.admin('staff'), label: 'Staff' }} />
)

export const InvitePage: FC<{ form?: FormState }> = ({ form }) => (
  <>
    <Header title="Invite staff" />
    <EditForm action={useView().paths.admin('staff', 'invite')} scope="staff:write" state={form} submit="Invite">
      <Panel>
        <Field name="email" label="Email" type="email" hint="They get a link to choose a password." required />
        <Field name="name" label="Name" />
        <RoleChoice />
      </Panel>
    </EditForm>
  </>
)

export const InvitedPage: FC<{ invitation: Invitation }> = ({ invitation: { email, invitationUrl } }) => (
  <>
    <Header title="Invitation" />
    <Panel>
      {invitationUrl ? (
        <>
          <p>Email is not set up, so give this link to {email} yourself. It works for 7 days and is shown only now.</p>
          <Secret value={invitationUrl} />
        </>
      ) : (
        <p>The link for {email} has been shown already. To get a new one, invite them again.</p>
      )}
    </Panel>
  </>
)
