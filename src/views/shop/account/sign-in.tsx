import type { FC } from 'hono/jsx'
import { Field, Form } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'

type Props = { form?: FormState; next?: string }

export const NewPasswordField: FC<{ label: string }> = ({ label }) => (
  <Field
    name="password"
    type="password"
    label={label}
    hint={useView().t.account.passwordHint}
    autocomplete="new-password"
    minlength={10}
    required
  />
)

export const SignInPage: FC<Props> = ({ form, next }) => {
  const { paths, t } = useView()
  return (
    <div class="narrow entrance">
      <h1>{t.account.signIn}</h1>
      <p class="muted">{t.account.signInLead}</p>
      <Form action={paths.to('/customers/login', { next })} state={form} class="card" repeatable>
        <Field name="email" type="email" label={t.account.email} autocomplete="username" required />
        <Field name="password" type="password" label={t.account.password} autocomplete="current-password" required />
        <p>
          <a href={paths.to('/customers/reset')}>{t.account.forgotPassword}</a>
        </p>
        <button type="submit" class="button wide">
          {t.account.signIn}
        </button>
      </Form>
      <p>
        {t.account.newHere} <a href={paths.to('/customers/add', { next })}>{t.account.register}</a>
      </p>
    </div>
  )
}

export const RegisterPage: FC<Props> = ({ form, next }) => {
  const { paths, t } = useView()
  return (
    <div class="narrow entrance">
      <h1>{t.account.register}</h1>
      <p class="muted">{t.account.registerLead}</p>
      <Form action={paths.to('/customers/add', { next })} state={form} class="card" repeatable>
        <Field name="name" label={t.account.name} autocomplete="name" required />
        <Field name="email" type="email" label={t.account.email} autocomplete="email" required />
        <NewPasswordField label={t.account.password} />
        <button type="submit" class="button wide">
          {t.account.register}
        </button>
      </Form>
      <p>
        {t.account.haveAccount} <a href={paths.to('/customers/login', { next })}>{t.account.signIn}</a>
      </p>
    </div>
  )
}
