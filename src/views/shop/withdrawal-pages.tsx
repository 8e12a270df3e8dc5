import type { FC } from 'hono/jsx'
import type { Declaration, WithdrawalInput } from '../../services/sales/withdrawals/schemas'
import { Field, Form, TextArea } from '../components/form'
import type { FormState } from '../components/form-state'
import { useView } from '../view'
import { declarationFacts } from './declaration-facts'

const Facts: FC<{ of: WithdrawalInput | Declaration }> = ({ of }) => (
  <>
    {declarationFacts(of, useView()).map(([label, value]) => (
      <p>
        <strong>{label}</strong>
        {value.split('\n').map((line) => [<br />, line])}
      </p>
    ))}
  </>
)

export const WithdrawalPage: FC<{ form?: FormState }> = ({ form }) => {
  const { t, paths } = useView()
  return (
    <section class="card narrow">
      <h1>{t.rights.withdraw}</h1>
      <p>{t.rights.lead}</p>
      <Form action={paths.to('/withdrawal')} state={form} repeatable>
        <Field name="name" label={t.address.name} autocomplete="name" required />
        <Field name="orderNumber" label={t.rights.orderNumber} hint={t.rights.orderNumberHint} required />
        <Field
          name="email"
          label={t.fields.email}
          hint={t.rights.emailHint}
          type="email"
          autocomplete="email"
          required
        />
        <TextArea name="message" label={t.rights.items} hint={t.rights.itemsHint} rows={3} />
        <button type="submit" class="button wide">
          {t.rights.review}
        </button>
      </Form>
    </section>
  )
}

export const ConfirmWithdrawalPage: FC<{ input: WithdrawalInput }> = ({ input }) => {
  const { t, paths } = useView()
  return (
    <section class="card narrow">
      <h1>{t.rights.confirm}</h1>
      <p>{t.rights.declaration}</p>
      <Facts of={input} />
      <Form action={paths.to('/withdrawal/confirm')}>
        {(['name', 'orderNumber', 'email', 'message'] as const).map((name) => (
          <input type="hidden" name={name} value={input[name] ?? ''} />
        ))}
        <p>
          <button type="submit" class="button wide">
            {t.rights.confirm}
          </button>
        </p>
        <button
          type="submit"
          class="button secondary wide"
          formaction={paths.to('/withdrawal')}
          name="change"
          value="true"
        >
          {t.rights.change}
        </button>
      </Form>
    </section>
  )
}

export const WithdrawalReceiptPage: FC<{ declaration: Declaration }> = ({ declaration }) => {
  const { t } = useView()
  return (
    <section class="card narrow">
      <h1>{t.rights.received}</h1>
      <p>{t.rights.receivedLead}</p>
      <Facts of={declaration} />
      <p>{t.rights.receiptFollows}</p>
    </section>
  )
}
