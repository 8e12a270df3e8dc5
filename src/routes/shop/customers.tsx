import { allow } from '../../http/access'
import { type Context, clientOf, group } from '../../http/context'
import { anyShopper, enterAsCustomer, signOutCustomer } from '../../http/customer-session'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { languageOf, wording } from '../../http/render'
import { registerCustomer } from '../../services/people/customers/register-customer'
import { registration } from '../../services/people/customers/schemas'
import { signInCustomer } from '../../services/people/customers/sign-in-customer'
import { credentials } from '../../services/people/staff/schemas'
import type { FormState } from '../../views/components/form-state'
import { RegisterPage, SignInPage } from '../../views/shop/account/sign-in'
import { account } from './account'
import { addresses } from './addresses'

const PAGES = { signIn: SignInPage, register: RegisterPage }

async function entrance(c: Context, name: keyof typeof PAGES, form?: FormState): Promise<Response> {
  const Page = PAGES[name]
  const title = (await wording(c)).account[name]
  return c.render(<Page form={form} next={c.req.query('next')} />, { title, noIndex: true })
}

function destination(c: Context): string {
  const { paths } = c.var.shop
  return paths.within(c.req.query('next'), paths.to('/customers/account'))
}

export const customers = group()
  .get('/', allow('public'), (c) => c.redirect(c.var.shop.paths.to('/customers/account'), 301))
  .get('/add', anyShopper, (c) => (c.var.customer ? c.redirect(destination(c), 303) : entrance(c, 'register')))
  .post('/add', allow('public'), (c) =>
    submit(c, {
      schema: registration,
      read: (form) => ({ name: form.text('name'), email: form.text('email'), password: form.raw('password') }),
      act: async (input) => registerCustomer(c.var.shop, input, clientOf(c), { language: await languageOf(c) }),
      repeatable: true,
      done: async (signedIn) => {
        await enterAsCustomer(c, signedIn)
        return redirectWithFlash(c, destination(c), (await wording(c)).account.registered)
      },
      again: (form) => entrance(c, 'register', form),
    }),
  )
  .get('/login', anyShopper, (c) => (c.var.customer ? c.redirect(destination(c), 303) : entrance(c, 'signIn')))
  .post('/login', allow('public'), (c) =>
    submit(c, {
      schema: credentials,
      read: (form) => ({ email: form.text('email'), password: form.raw('password') }),
      act: (input) => signInCustomer(c.var.shop, input, clientOf(c)),
      repeatable: true,
      done: async (signedIn) => {
        await enterAsCustomer(c, signedIn)
        return c.redirect(destination(c), 303)
      },
      again: (form) => entrance(c, 'signIn', form),
    }),
  )
  .post('/logout', allow('public'), async (c) => {
    await signOutCustomer(c)
    return redirectWithFlash(c, c.var.shop.paths.home(), (await wording(c)).account.signedOut)
  })
  .route('/account/addresses', addresses)
  .route('/account', account)
