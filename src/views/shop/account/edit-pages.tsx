import type { Child, FC } from 'hono/jsx'
import { readableEmail } from '../../../domain/core/email-address'
import type { Customer, SavedAddress } from '../../../services/people/customers/schemas'
import { AddressFields } from '../../components/address'
import { addressLabels } from '../../components/address-fields'
import { Checkbox, Field, Form } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { useView } from '../../view'
import { NewPasswordField } from './sign-in'

const EditPage: FC<{ title: string; children?: Child }> = ({ title, children }) => {
  const { paths, t } = useView()
  return (
    <div class="narrow stack">
      <a href={paths.to('/customers/account')}>{t.account.back}</a>
      <h1>{title}</h1>
      {children}
    </div>
  )
}

export type DetailsForms = { details?: FormState; password?: FormState }

export const DetailsPage: FC<{ customer: Customer; forms: DetailsForms }> = ({ customer, forms }) => {
  const { paths, t } = useView()
  return (
    <EditPage title={t.account.details}>
      <Form action={paths.to('/customers/account')} state={forms.details} id="details" class="card">
        <Field name="name" label={t.account.name} value={customer.name} autocomplete="name" required />
        <button type="submit" class="button">
          {t.account.save}
        </button>
      </Form>
      <Form action={paths.to('/customers/account/password')} state={forms.password} id="change" class="card" repeatable>
        <input type="text" value={readableEmail(customer.email)} autocomplete="username" hidden />
        <Field
          name="currentPassword"
          type="password"
          label={t.account.currentPassword}
          autocomplete="current-password"
          required
        />
        <NewPasswordField label={t.account.newPassword} />
        <button type="submit" class="button">
          {t.account.changePassword}
        </button>
      </Form>
    </EditPage>
  )
}

type AddressProps = { customer: Customer; address?: SavedAddress; form?: FormState }

export const AddressPage: FC<AddressProps> = ({ customer, address, form }) => {
  const { paths, t } = useView()
  const action = paths.to(`/customers/account/addresses/${address?.id ?? 'new'}`)
  return (
    <EditPage title={address ? t.account.editAddress : t.account.addAddress}>
      <Form action={action} state={form} labels={addressLabels(form, t)} class="card">
        <AddressFields address={address ?? { name: customer.name }} />
        {customer.addresses.length > 0 && !address?.isDefault && (
          <Checkbox name="isDefault" label={t.account.makeDefault} />
        )}
        <button type="submit" class="button">
          {t.account.save}
        </button>
      </Form>
      {address && (
        <Form action={`${action}/delete`}>
          <button type="submit" class="button danger">
            {t.account.deleteAddress}
          </button>
        </Form>
      )}
    </EditPage>
  )
}
