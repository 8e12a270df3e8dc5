import { can } from '../../domain/core/access'
import { allow } from '../../http/access'
import { type Context, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { formForCountry, readCheckedAddress } from '../../http/read-address'
import { createCustomer } from '../../services/people/customers/create-customer'
import { deleteCustomer } from '../../services/people/customers/delete-customer'
import { addAddress, addressOf, deleteAddress, updateAddress } from '../../services/people/customers/edit-addresses'
import { getCustomer } from '../../services/people/customers/get-customer'
import { getGuest } from '../../services/people/customers/guests'
import { buyerQuery, listBuyers } from '../../services/people/customers/list-buyers'
import { customerInput, customerPatch, savedAddressInput } from '../../services/people/customers/schemas'
import { updateCustomer } from '../../services/people/customers/update-customer'
import { listOrders } from '../../services/sales/orders/list-orders'
import { CustomerAddressPage, customerResource } from '../../views/admin/customers'
import { GuestPage } from '../../views/admin/guest'
import type { FormState } from '../../views/components/form-state'
import { readCustomFields } from './custom-fields'
import { press } from './handlers'
import { resourcePages } from './resource-pages'

async function showAddress(
  c: Context,
  { id, addressId }: { id: string; addressId: string },
  form?: FormState,
): Promise<Response> {
  const customer = await getCustomer(c.var.shop, id)
  const address = addressId === 'new' ? undefined : addressOf(customer, addressId)
  return c.render(<CustomerAddressPage customer={customer} address={address} form={form} />, {
    title: `Address of ${customer.name}`,
  })
}

const accounts = resourcePages(customerResource, {
  schemas: { query: buyerQuery, input: customerInput, patch: customerPatch },
  kind: 'customer',
  list: (shop, query) => listBuyers(shop, { guests: 'include', ...query }),
  get: getCustomer,
  create: (shop, input) => createCustomer(shop, input),
  update: updateCustomer,
  remove: deleteCustomer,
  extra: async ({ var: { shop } }, customer) =>
    customer && can(shop.actor, 'orders:read')
      ? { orders: await listOrders(shop, { customerId: customer.id, limit: 10 }) }
      : {},
  read: async (form, { shop }) => ({
    name: form.raw('name'),
    taxExempt: form.checked('taxExempt'),
    acceptsMarketing: form.checked('acceptsMarketing'),
    email: form.raw('email'),
    password: form.raw('password') || undefined,
    metadata: await readCustomFields(form, shop, 'customer'),
  }),
})
  .get('/:id/addresses/:addressId', allow('customers:write'), (c) => showAddress(c, c.req.param()))
  .post('/:id/addresses/:addressId', allow('customers:write'), async (c) => {
    const { shop } = c.var
    const { id, addressId } = c.req.param()
    const unsaved = await formForCountry(c)
    if (unsaved) return showAddress(c, { id, addressId }, unsaved)
    return submit(c, {
      schema: savedAddressInput,
      read: (form) => ({ ...readCheckedAddress(form), isDefault: form.checked('isDefault') || undefined }),
      act: (input) => (addressId === 'new' ? addAddress(shop, id, input) : updateAddress(shop, id, addressId, input)),
      done: () => redirectWithFlash(c, shop.paths.admin('customers', id), 'The address was saved.'),
      again: (form) => showAddress(c, { id, addressId }, form),
    })
  })
  .post('/:id/addresses/:addressId/delete', allow('customers:write'), (c) => {
    const { shop } = c.var
    const { id, addressId } = c.req.param()
    return press(c, () => deleteAddress(shop, id, addressId), {
      message: 'The address was deleted.',
      from: shop.paths.admin('customers', id),
    })
  })

export const customers = group()
  .get('/:id{guest_[^/]+}', allow('customers:read'), async (c) => {
    const { shop } = c.var
    const guest = await getGuest(shop, c.req.param('id'))
    const orders = can(shop.actor, 'orders:read') ? await listOrders(shop, { q: guest.email, limit: 10 }) : undefined
    return c.render(<GuestPage guest={guest} orders={orders} />, { title: guest.name })
  })
  .route('/', accounts)
