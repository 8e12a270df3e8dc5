import { type Context, clientOf, group } from '../../http/context'
import { customersOnly, setCustomerCookie, signedInCustomer } from '../../http/customer-session'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { wording } from '../../http/render'
import { registration } from '../../services/people/customers/schemas'
import { changeCustomerPassword } from '../../services/people/customers/sign-in-customer'
import { updateCustomer } from '../../services/people/customers/update-customer'
import { passwordChange } from '../../services/people/staff/schemas'
import { listOrders } from '../../services/sales/orders/list-orders'
import { AccountPage } from '../../views/shop/account/account-page'
import { type DetailsForms, DetailsPage } from '../../views/shop/account/edit-pages'

const ORDERS_PER_PAGE = 10

export async function backToAccount(
  c: Context,
  news: 'saved' | 'addressDeleted' | 'passwordChanged',
): Promise<Response> {
  return redirectWithFlash(c, c.var.shop.paths.to('/customers/account'), (await wording(c)).account[news])
}

async function detailsPage(c: Context, forms: DetailsForms = {}): Promise<Response> {
  const title = (await wording(c)).account.details
  return c.render(<DetailsPage customer={signedInCustomer(c)} forms={forms} />, { title, noIndex: true })
}

export const account = group()
  .get('/', customersOnly, async (c) => {
    const customer = signedInCustomer(c)
    const query = { customerId: customer.id, limit: ORDERS_PER_PAGE, cursor: c.req.query('cursor') }
    const orders = await listOrders(c.var.shop, query)
    const title = (await wording(c)).account.title
    return c.render(<AccountPage customer={customer} orders={orders} />, { title, noIndex: true })
  })
  .post('/', customersOnly, (c) =>
    submit(c, {
      schema: registration.pick({ name: true }),
      read: (form) => ({ name: form.text('name') }),
      act: (patch) => updateCustomer(c.var.shop, signedInCustomer(c).id, patch),
      done: () => backToAccount(c, 'saved'),
      again: (details) => detailsPage(c, { details }),
    }),
  )
  .get('/details', customersOnly, (c) => detailsPage(c))
  .post('/password', customersOnly, (c) =>
    submit(c, {
      schema: passwordChange,
      read: (form) => ({ currentPassword: form.raw('currentPassword'), password: form.raw('password') }),
      act: (input) => changeCustomerPassword(c.var.shop, input, clientOf(c)),
      repeatable: true,
      done: async ({ session }) => {
        await setCustomerCookie(c, session)
        return backToAccount(c, 'passwordChanged')
      },
      again: (password) => detailsPage(c, { password }),
    }),
  )
