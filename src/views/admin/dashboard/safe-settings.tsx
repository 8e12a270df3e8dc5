import type { FC } from 'hono/jsx'
import type { SafeSetting } from '../../../services/core/settings/safe-settings'
import { Checkbox, Form } from '../../components/form'
import { useView } from '../../view'
import { Submit } from '../kit/actions'
import { Panel } from '../kit/page'

export const SafeSettingsOffer: FC<{ offered: SafeSetting[] }> = ({ offered }) => (
  <Panel title="Recommended settings">
    <Form action={useView().paths.admin('safe-settings')} id="safe" class="stack">
      <p class="muted">New shops in your country start with these. Yours works as before until you switch them on.</p>
      {offered.map(({ name, label, effect }) => (
        <>
          <input type="hidden" name="offered" value={name} />
          <Checkbox name={name} label={label} hint={effect} checked />
        </>
      ))}
      <div class="cluster">
        <Submit>Switch on</Submit>
        <Submit look="secondary" name="decline" value="true">
          No, thanks
        </Submit>
      </div>
    </Form>
  </Panel>
)
