import type { FC } from 'hono/jsx'
import type { Enrollment } from '../../../services/people/staff/second-factor'
import { Form } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { ActionButton, LinkButton, Submit } from '../kit/actions'
import { Secret } from '../kit/secret'
import { CodeField, OwnPasswordField } from './fields'

/** Black on white in any color scheme, as scanners expect. */
const QrCode: FC<{ modules: boolean[][] }> = ({ modules }) => {
  const size = modules.length
  const squares = modules.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')))
  return (
    <svg class="qr-code" viewBox={`0 0 ${size} ${size}`} role="img" aria-label="QR code for your authenticator app">
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join('')} fill="#000" shape-rendering="crispEdges" />
    </svg>
  )
}

export const EnrollPage: FC<{ setup: Enrollment; form?: FormState }> = ({ setup, form }) => {
  const { paths, actor } = useView()
  return (
    <section class="card narrow">
      <h1>{setup.replaces ? 'Move to another phone' : 'Set up a second factor'}</h1>
      {actor.mustEnroll && <p class="notice">This shop requires a second factor. Set one up to go on.</p>}
      <Form action={paths.admin('account', 'second-factor')} state={form} repeatable>
        <p>Scan this with an authenticator app, such as Google Authenticator or your password manager.</p>
        <QrCode modules={setup.modules} />
        <p>
          Or <a href={setup.uri}>open the app on this device</a>, or type this key into it:
        </p>
        <Secret value={setup.secret} />
        <CodeField hint="The six digits that the app now shows." />
        {setup.replaces && (
          <CodeField name="currentCode" label="Current code" hint="From the old phone, or a recovery code." />
        )}
        <OwnPasswordField />
        <p class="muted">This signs you out on every other device.</p>
        <div class="cluster">
          <Submit>Switch on</Submit>
          {!actor.mustEnroll && <LinkButton href={paths.admin('account')}>Cancel</LinkButton>}
        </div>
      </Form>
      {actor.mustEnroll && <ActionButton action={paths.admin('logout')}>Sign out</ActionButton>}
    </section>
  )
}
