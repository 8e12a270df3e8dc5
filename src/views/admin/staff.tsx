import type { FC } from 'hono/jsx'
import { ROLES, type Role } from '../../domain/core/access'
import type { StaffMember } from '../../services/people/staff/schemas'
import { Choices, Field } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { ActionButton, EditForm, FieldRow, LinkButton } from './kit/actions'
import { NewPasswordField } from './kit/fields'
import { Badge, Facts, PageHeader, Panel, Section } from './kit/page'
import { IfAllowed } from './kit/permissions'
import type { Resource } from './kit/resource'
import { toWords } from './kit/words'
import { OwnSecondFactor, ResetSecondFactor, SecondFactorBadge, SecondFactorRule } from './second-factor/status'

const ROLE_NOTES: Record<Role, string> = {
  owner: 'everything, including staff, keys, webhooks and backups',
  manager: 'products, stock, orders, customers, discounts and settings',
  fulfillment: 'ships orders and adjusts stock',
  read_only: 'sees what a manager sees, and changes nothing',
}

export const RoleChoice: FC<{ role?: Role }> = ({ role = 'manager' }) => (
  <Choices
    name="role"
    label="Role"
    type="radio"
    choices={ROLES.map((value) => ({ value, label: `${toWords(value)}: ${ROLE_NOTES[value]}` }))}
    chosen={[role]}
  />
)

export const staffResource: Resource<StaffMember> = {
  section: 'staff',
  title: 'Staff',
  noun: 'staff member',
  readScope: 'staff:read',
  writeScope: 'staff:write',
  emptyHint: 'Give each person their own account, so that the audit log shows who did what.',
  consequence: 'They are signed out at once. The audit log keeps what they did.',
  nameOf: ({ name }) => name,
  columns: ({ date }) => [
    { label: 'Email', kind: 'plain', cell: ({ email }) => email },
    { label: 'Role', kind: 'plain', cell: ({ role }) => toWords(role) },
    {
      label: 'Status',
      kind: 'plain',
      cell: ({ status }) => <Badge tone={status === 'active' ? 'good' : 'attention'}>{toWords(status)}</Badge>,
    },
    { label: 'Second factor', kind: 'plain', cell: (member) => <SecondFactorBadge member={member} /> },
    { label: 'Added', cell: ({ createdAt }) => date(createdAt) },
  ],
  Fields: ({ item }) => (
    <Panel>
      <FieldRow>
        <Field name="name" label="Name" value={item?.name} autocomplete="off" />
        {!item && <Field name="email" label="Email" type="email" autocomplete="off" required />}
      </FieldRow>
      <RoleChoice role={item?.role} />
      <NewPasswordField optional={Boolean(item)} />
    </Panel>
  ),
  Filters: SecondFactorRule,
  ListActions: () => (
    <IfAllowed scope="staff:write">
      <LinkButton href={useView().paths.admin('staff', 'invite')}>Invite by email</LinkButton>
    </IfAllowed>
  ),
  Side: ({ item }) => {
    const { paths, date } = useView()
    return (
      <Panel title="Account">
        <Facts
          facts={[
            ['Email', item.email],
            ['Second factor', <SecondFactorBadge member={item} />],
            ['Added', date(item.createdAt)],
          ]}
        />
        <IfAllowed scope="audit:read">
          <a href={paths.to('/admin/audit', { actorId: item.id })}>What they changed</a>
        </IfAllowed>
        <IfAllowed scope="staff:write">
          {item.status === 'invited' ? (
            <ActionButton action={paths.admin('staff', 'invite')} fields={{ email: item.email, role: item.role }}>
              Invite again
            </ActionButton>
          ) : (
            <ActionButton action={paths.admin('staff', item.id, 'sign-out')}>Sign out everywhere</ActionButton>
          )}
          <ResetSecondFactor member={item} />
        </IfAllowed>
      </Panel>
    )
  },
}

export const AccountPage: FC<{ member: StaffMember; codesLeft: number; form?: FormState }> = ({
  member,
  codesLeft,
  form,
}) => (
  <>
    <PageHeader title="Your account" />
    <Section title="Who you are" note="An owner can change your name and role.">
      <Facts
        facts={[
          ['Name', member.name],
          ['Email', member.email],
          ['Role', `${toWords(member.role)}: ${ROLE_NOTES[member.role]}`],
        ]}
      />
    </Section>
    <OwnSecondFactor member={member} codesLeft={codesLeft} />
    <Section title="Password" note="Changing it signs you out on every other device.">
      <EditForm action={useView().paths.admin('account')} state={form} submit="Change password">
        <Field
          name="currentPassword"
          label="Current password"
          type="password"
          autocomplete="current-password"
          required
        />
        <NewPasswordField label="New password" />
      </EditForm>
    </Section>
  </>
)
