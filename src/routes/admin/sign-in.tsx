import { allow } from '../../http/access'
import { STAFF_COOKIE, setStaffCookie } from '../../http/authenticate'
import { type Context, clientOf, group } from '../../http/context'
import { clearCookie, readSignedCookie } from '../../http/cookies'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { endSession } from '../../services/people/accounts/sessions'
import { createFirstOwner, hasStaff } from '../../services/people/staff/create-first-owner'
import { credentials, firstOwnerInput } from '../../services/people/staff/schemas'
import { signInStaff } from '../../services/people/staff/sign-in'
import { SetUpPage, SignInPage } from '../../views/admin/sign-in'
import type { FormState } from '../../views/components/form-state'
import { admit, codeChallenge } from './code-challenge'

function signInPage(c: Context, form?: FormState): Promise<Response> {
  return c.render(<SignInPage form={form} next={c.req.query('next')} />, { title: 'Sign in' })
}

function setUpPage(c: Context, form?: FormState): Promise<Response> {
  return c.render(<SetUpPage form={form} />, { title: 'Set up' })
}

export const signIn = group()
  .route('/login/code', codeChallenge)
  .get('/login', allow('public'), async (c) => ((await hasStaff(c.var.shop)) ? signInPage(c) : setUpPage(c)))
  .post('/login', allow('public'), (c) =>
    submit(c, {
      schema: credentials,
      read: (form) => ({ email: form.text('email'), password: form.raw('password') }),
      act: (input) => signInStaff(c.var.shop, input, clientOf(c)),
      repeatable: true,
      done: async (admission) => c.redirect(await admit(c, admission), 303),
      again: (form) => signInPage(c, form),
    }),
  )
  .get('/setup', allow('public'), async (c) =>
    (await hasStaff(c.var.shop)) ? c.redirect(c.var.shop.paths.admin('login'), 303) : setUpPage(c),
  )
  .post('/setup', allow('public'), (c) =>
    submit(c, {
      schema: firstOwnerInput,
      read: (form) => ({
        key: form.text('key'),
        name: form.text('name'),
        email: form.text('email'),
        password: form.raw('password'),
      }),
      act: (input) => createFirstOwner(c.var.shop, input, clientOf(c)),
      repeatable: true,
      // The dashboard asks for the currency, which must be chosen before anything is priced.
      done: async (session) => {
        await setStaffCookie(c, session)
        return c.redirect(c.var.shop.paths.admin(), 303)
      },
      again: (form) => setUpPage(c, form),
    }),
  )
  .post('/logout', allow('public'), async (c) => {
    const { shop } = c.var
    const token = await readSignedCookie(c, STAFF_COOKIE)
    if (token) await endSession(shop, token)
    clearCookie(c, STAFF_COOKIE)
    return redirectWithFlash(c, shop.paths.admin('login'), 'You have signed out.')
  })
