import type { FC } from 'hono/jsx'
import { EditForm } from '../kit/actions'
import { useAddress } from '../kit/list-controls'
import { Panel } from '../kit/page'
import type { StepProps } from './steps'

export const ReadyStep: FC<StepProps> = ({ order: { email, pickup }, form }) => (
  <EditForm action={useAddress()({})} state={form} submit={pickup?.readyAt ? 'Remind the buyer' : 'Mark as ready'}>
    <Panel>
      <p>
        {email
          ? `An email tells ${email} to pick the order up.`
          : 'This order has no email address, so tell the buyer yourself.'}
      </p>
      <p class="lines">{[pickup?.address, pickup?.instructions].filter(Boolean).join('\n')}</p>
    </Panel>
  </EditForm>
)
