import type { FC } from 'hono/jsx'
import { Field, Form } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'

export const SignInPage: FC<{ form?: FormState; next?: string }> = ({ form, next }) => (
  <section class="card narrow">
    <h1>Sign in</h1>
    <Form action={useView().paths.to('/admin/login', { next })} state={form} repeatable>
      <Field name="email" label="Email" type="email" autocomplete="username" required />
      <Field name="password" label="Password" type="password" autocomplete="current-password" required />
      <p>
        <a href={useView().paths.admin('reset')}>Forgot your password?</a>
      </p>
      <button type="submit" class="button">
        Sign in
      </button>
    </Form>
  </section>
)

export const SetUpPage: FC<{ form?: FormState }> = ({ form }) => (
  <section class="card narrow">
    <h1>Create the owner's account</h1>
    <Form action={useView().paths.admin('setup')} state={form} repeatable>
      <Field
        name="key"
        label="Admin key"
        type="password"
        hint="The value of ADMIN_API_KEY. Locally it is in .dev.vars."
        required
      />
      <Field name="name" label="Your name" autocomplete="name" />
      <Field name="email" label="Email" type="email" autocomplete="username" required />
      <Field
        name="password"
        label="Password"
        type="password"
        autocomplete="new-password"
        hint="At least 10 characters."
        required
      />
      <button type="submit" class="button">
        Create account
      </button>
    </Form>
  </section>
)
