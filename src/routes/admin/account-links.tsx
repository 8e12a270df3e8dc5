import { allow } from '../../http/access'
import { type Context, clientOf, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { canSend } from '../../services/core/outbox'
import { accountOfLink, deadLink, emailLink } from '../../services/people/accounts/account-links'
import { newPassword, resetRequest } from '../../services/people/accounts/schemas'
import { type StaffLink, setPasswordByLink } from '../../services/people/staff/change-password'
import { inviteStaff } from '../../services/people/staff/invite-staff'
import { invitationInput } from '../../services/people/staff/schemas'
import { InvitedPage, InvitePage } from '../../views/admin/invite-staff'
import type { FormState } from '../../views/components/form-state'
import { NewPasswordPage, ResetRequestPage } from '../../views/components/password-pages'
import { ENGLISH } from '../../views/languages'
import { admit } from './code-challenge'

const { t } = ENGLISH
const tokenOf = (c: Context): string => c.req.query('token') ?? ''

function requestPage(c: Context, form?: FormState): Promise<Response> {
  return c.render(<ResetRequestPage area="/admin" form={form} />, { title: t.resetTitle })
}

function invitePage(c: Context, form?: FormState): Promise<Response> {
  return c.render(<InvitePage form={form} />, { title: 'Invite staff' })
}

async function passwordPage(c: Context, purpose: StaffLink, form?: FormState): Promise<Response> {
  const { shop } = c.var
  const account = await accountOfLink(shop, purpose, tokenOf(c))
  if (!account) return redirectWithFlash(c, shop.paths.admin('login'), deadLink().message, 'error')
  const title = purpose === 'staff_reset' ? t.resetChoose : `Join ${(await shop.settings()).name}`
  return c.render(<NewPasswordPage title={title} email={account.email} form={form} />, { title })
}

function setPassword(c: Context, purpose: StaffLink): Promise<Response> {
  return submit(c, {
    schema: newPassword,
    read: (form) => ({ password: form.raw('password') }),
    act: ({ password }) => setPasswordByLink(c.var.shop, purpose, tokenOf(c), password),
    repeatable: true,
    done: async (admission) => redirectWithFlash(c, await admit(c, admission), t.resetDone),
    again: (form) => passwordPage(c, purpose, form),
  })
}

export const accountLinks = group()
  .get('/reset', allow('public'), (c) => requestPage(c))
  .post('/reset', allow('public'), (c) =>
    submit(c, {
      schema: resetRequest,
      read: (form) => ({ email: form.text('email') }),
      act: ({ email }) => emailLink(c.var.shop, { purpose: 'staff_reset', email }, clientOf(c)),
      done: () => redirectWithFlash(c, c.var.shop.paths.admin('login'), t.resetSent),
      again: (form) => requestPage(c, form),
    }),
  )
  .get('/password', allow('public'), (c) => passwordPage(c, 'staff_reset'))
  .post('/password', allow('public'), (c) => setPassword(c, 'staff_reset'))
  .get('/invitation', allow('public'), (c) => passwordPage(c, 'staff_invitation'))
  .post('/invitation', allow('public'), (c) => setPassword(c, 'staff_invitation'))
  .get('/staff/invite', allow('staff:write'), (c) => invitePage(c))
  .post('/staff/invite', allow('staff:write'), (c) =>
    submit(c, {
      schema: invitationInput,
      read: (form) => ({ email: form.text('email'), name: form.text('name'), role: form.text('role') }),
      act: (input) => inviteStaff(c.var.shop, input),
      done: (invitation) => {
        const { shop } = c.var
        const message = `An invitation is on its way to ${invitation.email}.`
        if (canSend(shop, 'email')) return redirectWithFlash(c, shop.paths.admin('staff'), message)
        return c.render(<InvitedPage invitation={invitation} />, { title: 'Invitation' })
      },
      again: (form) => invitePage(c, form),
    }),
  )
