import { type Context, group } from '../../http/context'
import { customersOnly, signedInCustomer } from '../../http/customer-session'
import { submit } from '../../http/forms'
import { formForCountry, readCheckedAddress } from '../../http/read-address'
import { wording } from '../../http/render'
import { addAddress, addressOf, deleteAddress, updateAddress } from '../../services/people/customers/edit-addresses'
import { savedAddressInput } from '../../services/people/customers/schemas'
import type { FormState } from '../../views/components/form-state'
import { AddressPage } from '../../views/shop/account/edit-pages'
import { backToAccount } from './account'

async function addressPage(c: Context, id?: string, form?: FormState): Promise<Response> {
  const customer = signedInCustomer(c)
  const address = id === undefined ? undefined : addressOf(customer, id)
  const { account } = await wording(c)
  const title = address ? account.editAddress : account.addAddress
  return c.render(<AddressPage customer={customer} address={address} form={form} />, { title, noIndex: true })
}

async function save(c: Context, id?: string): Promise<Response> {
  const { shop } = c.var
  const unsaved = await formForCountry(c)
  if (unsaved) return addressPage(c, id, unsaved)
  return submit(c, {
    schema: savedAddressInput,
    read: (form) => ({ ...readCheckedAddress(form), isDefault: form.checked('isDefault') }),
    act: (input) => (id ? updateAddress(shop, shop.actor.id, id, input) : addAddress(shop, shop.actor.id, input)),
    done: () => backToAccount(c, 'saved'),
    again: (form) => addressPage(c, id, form),
  })
}

export const addresses = group()
  .get('/new', customersOnly, (c) => addressPage(c))
  .post('/new', customersOnly, (c) => save(c))
  .get('/:id', customersOnly, (c) => addressPage(c, c.req.param('id')))
  .post('/:id', customersOnly, (c) => save(c, c.req.param('id')))
  .post('/:id/delete', customersOnly, (c) =>
    submit(c, {
      act: () => deleteAddress(c.var.shop, c.var.shop.actor.id, c.req.param('id')),
      done: () => backToAccount(c, 'addressDeleted'),
      again: c.var.shop.paths.to('/customers/account'),
    }),
  )
