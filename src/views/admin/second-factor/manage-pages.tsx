import type { Child, FC } from 'hono/jsx'
import { Form } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { LinkButton, Submit } from '../kit/actions'
import { CodeField, OwnPasswordField } from './fields'

type ConfirmProps = { title: string; step: string; submit: string; form?: FormState; children?: Child }

const ConfirmPage: FC<ConfirmProps> = ({ title, step, submit, form, children }) => {
  const { paths } = useView()
  return (
    <section class="card narrow">
      <h1>{title}</h1>
      <p>{children}</p>
      <Form action={paths.admin('account', 'second-factor', step)} state={form} repeatable>
        <CodeField />
        <OwnPasswordField />
        <div class="cluster">
          <Submit>{submit}</Submit>
          <LinkButton href={paths.admin('account')}>Cancel</LinkButton>
        </div>
      </Form>
    </section>
  )
}

export const NewCodesPage: FC<{ form?: FormState }> = ({ form }) => (
  <ConfirmPage title="Make new recovery codes" step="recovery-codes" submit="Make new codes" form={form}>
    The ones that you have now will stop working.
  </ConfirmPage>
)

export const SwitchOffPage: FC<{ form?: FormState }> = ({ form }) => (
  <ConfirmPage title="Switch off your second factor" step="off" submit="Switch off" form={form}>
    Your password alone will then sign you in. This signs you out on every other device.
  </ConfirmPage>
)

export const RecoveryCodesPage: FC<{ codes: string[] }> = ({ codes }) => (
  <section class="card narrow">
    <h1>Save your recovery codes</h1>
    <p>
      Your second factor is on. If you lose your phone, each of these signs you in once. Print them or keep them in a
      password manager, since they are shown only now.
    </p>
    <ul class="recovery-codes">
      {codes.map((code) => (
        <li>
          <code>{code}</code>
        </li>
      ))}
    </ul>
    <div class="cluster">
      <button type="button" class="button secondary" data-copy={codes.join('\n')} hidden>
        Copy
      </button>
      <LinkButton href={useView().paths.admin()} look="primary">
        I have saved them
      </LinkButton>
    </div>
  </section>
)
