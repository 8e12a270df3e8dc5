import { allow } from '../../http/access'
import { STAFF_COOKIE } from '../../http/authenticate'
import { type Context, clientOf, group } from '../../http/context'
import { clearCookie, readSignedCookie } from '../../http/cookies'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { endSession } from '../../services/accounts/sessions'
import { createFirstOwner, hasStaff } from '../../services/staff/create-first-owner'
import { credentials, firstOwnerInput } from '../../services/staff/schemas'
import { type Admission, signInStaff } from '../../services/staff/sign-in'
import { SetUpPage, SignInPage } from '../../views/admin/sign-in'
import type { FormState } from '../../views/components/form-state'
import { admit, codeChallenge } from './code-challenge'

function signInPage(c: Context, form?: FormState): Promise<Response> {
  return c.render(<SignInPage form={form} next={c.req.query('next')} />, { title: 'Sign in' })
}

function setUpPage(c: Context, form?: FormState): Promise<Response> {
  return c.render(<SetUpPage form={form} next={c.req.query('next')} />, { title: 'Set up' })
}

async function enter(c: Context, admission: Admission): Promise<Response> {
  return c.redirect(await admit(c, admission), 303)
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
      done: (session) => enter(c, session),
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
      done: (session) => enter(c, session),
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
