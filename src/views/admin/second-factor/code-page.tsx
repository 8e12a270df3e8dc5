import type { FC } from 'hono/jsx'
import { Form } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { Submit } from '../kit/actions'
import { CodeField } from './fields'

export const CodePage: FC<{ email: string; next?: string; form?: FormState }> = ({ email, next, form }) => {
  const { paths } = useView()
  return (
    <section class="card narrow">
      <h1>Enter your code</h1>
      <p>You are signing in as {email}.</p>
      <Form action={paths.to('/admin/login/code', { next })} state={form} repeatable>
        <CodeField autofocus />
        <p class="muted">
          Lost your phone and your recovery codes? An owner, or whoever has ADMIN_API_KEY, can reset your second factor.
        </p>
        <p>
          <a href={paths.to('/admin/login', { next })}>Back to sign in</a>
        </p>
        <Submit>Sign in</Submit>
      </Form>
    </section>
  )
}
