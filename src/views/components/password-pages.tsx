// Customers and staff reset their passwords on the same two pages.
import type { FC } from 'hono/jsx'
import { useView } from '../view'
import { Field, Form } from './form'
import type { FormState } from './form-state'

export const ResetRequestPage: FC<{ area: '/customers' | '/admin'; form?: FormState }> = ({ area, form }) => {
  const { t, paths } = useView()
  return (
    <section class="card narrow">
      <h1>{t.resetTitle}</h1>
      <p>{t.resetIntro}</p>
      <Form action={paths.to(`${area}/reset`)} state={form}>
        <Field name="email" label={t.resetEmail} type="email" autocomplete="username" required />
        <p>
          <a href={paths.to(`${area}/login`)}>{t.resetBack}</a>
        </p>
        <button type="submit" class="button wide">
          {t.resetSend}
        </button>
      </Form>
    </section>
  )
}

export const NewPasswordPage: FC<{ title: string; email: string; form?: FormState }> = ({ title, email, form }) => {
  const { t, url } = useView()
  return (
    <section class="card narrow">
      <h1>{title}</h1>
      <Form action={url.pathname + url.search} state={form} repeatable>
        <Field name="email" label={t.resetEmail} type="email" autocomplete="username" value={email} readonly />
        <Field
          name="password"
          label={t.resetPassword}
          type="password"
          autocomplete="new-password"
          hint={t.resetPasswordHint}
          required
        />
        <button type="submit" class="button">
          {t.resetSave}
        </button>
      </Form>
    </section>
  )
}
