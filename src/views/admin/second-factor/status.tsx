import type { FC } from 'hono/jsx'
import { isOwner } from '../../../domain/core/access'
import type { StaffMember } from '../../../services/people/staff/schemas'
import { useView } from '../../view'
import { ActionButton, ConfirmButton, LinkButton } from '../kit/actions'
import { Badge, Facts, Section } from '../kit/page'

type OfMember = { member: StaffMember }

export const SecondFactorBadge: FC<OfMember> = ({ member }) => {
  if (member.secondFactor) return <Badge tone="good">On</Badge>
  return <Badge tone={useView().settings.requireSecondFactor ? 'attention' : 'neutral'}>Not set up</Badge>
}

export const SecondFactorRule: FC = () => {
  const { paths, settings, actor } = useView()
  const isRequired = settings.requireSecondFactor
  return (
    <div class="panel-header">
      <p>
        {isRequired
          ? 'A second factor is required. Members without one can do nothing but set it up.'
          : 'A second factor is optional. Without one, a stolen password is enough to sign in.'}
      </p>
      {isOwner(actor) && (
        <ActionButton action={paths.admin('staff', 'second-factor')} fields={{ requireSecondFactor: `${!isRequired}` }}>
          {isRequired ? 'Make it optional' : 'Require for everyone'}
        </ActionButton>
      )}
    </div>
  )
}

export const ResetSecondFactor: FC<OfMember> = ({ member }) => {
  const { paths, actor } = useView()
  if (!member.secondFactor || member.id === actor.id) return null
  return (
    <ConfirmButton
      action={paths.admin('staff', member.id, 'reset-second-factor')}
      label="Reset second factor"
      question={`Reset the second factor of ${member.name}?`}
      consequence="They are signed out, and their password alone gets them back in. Be sure that it is they who ask."
    />
  )
}

export const OwnSecondFactor: FC<OfMember & { codesLeft: number }> = ({ member, codesLeft }) => {
  const { paths, settings } = useView()
  const pathTo = (...steps: string[]): string => paths.admin('account', 'second-factor', ...steps)
  return (
    <Section
      title="Second factor"
      note="Signing in also takes a code from your phone, so a stolen password is not enough."
    >
      <Facts
        facts={[
          ['Status', <SecondFactorBadge member={member} />],
          ['Recovery codes left', member.secondFactor && codesLeft],
        ]}
      />
      <div class="cluster">
        {member.secondFactor && <LinkButton href={pathTo('recovery-codes')}>Make new recovery codes</LinkButton>}
        <LinkButton href={pathTo()}>{member.secondFactor ? 'Move to another phone' : 'Set up'}</LinkButton>
        {member.secondFactor && !settings.requireSecondFactor && (
          <LinkButton href={pathTo('off')}>Switch off</LinkButton>
        )}
      </div>
    </Section>
  )
}
