import type { FC } from 'hono/jsx'
import { Field } from '../../components/form'

const EITHER_CODE = 'The six digits from your authenticator app, or a recovery code.'

export const CodeField: FC<{ name?: string; label?: string; hint?: string; autofocus?: boolean }> = ({
  name = 'code',
  label = 'Code',
  hint = EITHER_CODE,
  autofocus,
}) => (
  <Field
    name={name}
    label={label}
    hint={hint}
    autocomplete="one-time-code"
    autocapitalize="none"
    spellcheck={false}
    autofocus={autofocus}
    required
  />
)

export const OwnPasswordField: FC = () => (
  <Field name="currentPassword" label="Your password" type="password" autocomplete="current-password" required />
)
