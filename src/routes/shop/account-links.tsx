import { allow } from '../../http/access'
import { type Context, clientOf, group } from '../../http/context'
import { customersOnly, enterAsCustomer, signedInCustomer } from '../../http/customer-session'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { languageOf, wording } from '../../http/render'
import { accountOfLink, deadLink, emailLink } from '../../services/people/accounts/account-links'
import { newPassword, resetRequest } from '../../services/people/accounts/schemas'
import { resetCustomerPassword } from '../../services/people/customers/reset-password'
import { verifyAddress } from '../../services/people/customers/verify-address'
import type { FormState } from '../../views/components/form-state'
import { NewPasswordPage, ResetRequestPage } from '../../views/components/password-pages'

const tokenOf = (c: Context): string => c.req.query('token') ?? ''
const accountPath = (c: Context): string => c.var.shop.paths.to('/customers/account')

async function requestPage(c: Context, form?: FormState): Promise<Response> {
  const page = <ResetRequestPage area="/customers" form={form} />
  return c.render(page, { title: (await wording(c)).resetTitle, noIndex: true })
}

async function passwordPage(c: Context, form?: FormState): Promise<Response> {
  const { shop } = c.var
  const account = await accountOfLink(shop, 'customer_reset', tokenOf(c))
  if (!account) return redirectWithFlash(c, shop.paths.to('/customers/reset'), deadLink().message, 'error')
  const title = (await wording(c)).resetChoose
  return c.render(<NewPasswordPage title={title} email={account.email} form={form} />, { title, noIndex: true })
}

export const accountLinks = group()
  .get('/reset', allow('public'), (c) => requestPage(c))
  .post('/reset', allow('public'), (c) =>
    submit(c, {
      schema: resetRequest,
      read: (form) => ({ email: form.text('email') }),
      act: async ({ email }) =>
        emailLink(c.var.shop, { purpose: 'customer_reset', email, language: await languageOf(c) }, clientOf(c)),
      done: async () => redirectWithFlash(c, c.var.shop.paths.to('/customers/login'), (await wording(c)).resetSent),
      again: (form) => requestPage(c, form),
    }),
  )
  .get('/password', allow('public'), (c) => passwordPage(c))
  .post('/password', allow('public'), (c) =>
    submit(c, {
      schema: newPassword,
      read: (form) => ({ password: form.raw('password') }),
      act: ({ password }) => resetCustomerPassword(c.var.shop, tokenOf(c), password),
      repeatable: true,
      done: async (signedIn) => {
        await enterAsCustomer(c, signedIn)
        return redirectWithFlash(c, accountPath(c), (await wording(c)).resetDone)
      },
      again: (form) => passwordPage(c, form),
    }),
  )
  .get('/verify', customersOnly, (c) =>
    submit(c, {
      act: () => verifyAddress(c.var.shop, signedInCustomer(c), tokenOf(c)),
      done: async () => redirectWithFlash(c, accountPath(c), (await wording(c)).verificationDone),
      again: accountPath(c),
    }),
  )
  .post('/verify', customersOnly, async (c) => {
    const { email } = signedInCustomer(c)
    const language = await languageOf(c)
    return submit(c, {
      act: () => emailLink(c.var.shop, { purpose: 'address_verification', email, language }, clientOf(c)),
      done: async () => redirectWithFlash(c, accountPath(c), (await wording(c)).verificationSent),
      again: accountPath(c),
    })
  })
