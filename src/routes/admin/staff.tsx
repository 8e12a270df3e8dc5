import { allow } from '../../http/access'
import { setStaffCookie } from '../../http/authenticate'
import { type Context, clientOf, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { pagingSchema } from '../../services/core/paging'
import { updateSettings } from '../../services/core/settings/update-settings'
import { changeOwnPassword } from '../../services/people/staff/change-password'
import {
  createStaff,
  deleteStaff,
  getStaff,
  listStaff,
  signOutEverywhere,
  updateStaff,
} from '../../services/people/staff/manage-staff'
import { passwordChange, secondFactorRule, staffInput, staffPatch } from '../../services/people/staff/schemas'
import { countRecoveryCodes, resetSecondFactor } from '../../services/people/staff/second-factor'
import { AccountPage, staffResource } from '../../views/admin/staff'
import type { FormState } from '../../views/components/form-state'
import { press } from './handlers'
import { resourcePages } from './resource-pages'
import { ownSecondFactor } from './second-factor'

const members = resourcePages(staffResource, {
  schemas: { query: pagingSchema, input: staffInput, patch: staffPatch },
  list: listStaff,
  get: getStaff,
  create: (shop, input) => createStaff(shop, input),
  update: updateStaff,
  remove: deleteStaff,
  read: (form, { isNew }) => ({
    ...(isNew && { email: form.raw('email') }),
    name: form.text('name'),
    role: form.raw('role'),
    password: form.raw('password') || undefined,
  }),
}).post('/:id/sign-out', allow('staff:write'), (c) => {
  const { shop } = c.var
  const id = c.req.param('id')
  return press(c, () => signOutEverywhere(shop, id), {
    message: 'The account was signed out everywhere.',
    from: shop.paths.admin('staff', id),
  })
})

export const staff = group()
  .post('/second-factor', allow('staff:write'), (c) => {
    const { shop } = c.var
    const from = shop.paths.admin('staff')
    return submit(c, {
      schema: secondFactorRule,
      read: (form) => ({ requireSecondFactor: form.checked('requireSecondFactor') }),
      act: (patch) => updateSettings(shop, patch),
      done: ({ requireSecondFactor }) =>
        redirectWithFlash(c, from, `A second factor is now ${requireSecondFactor ? 'required' : 'optional'}.`),
      again: from,
    })
  })
  .post('/:id/reset-second-factor', allow('staff:write'), (c) => {
    const { shop } = c.var
    const id = c.req.param('id')
    return press(c, () => resetSecondFactor(shop, id), {
      message: 'The second factor was reset, and the account was signed out everywhere.',
      from: shop.paths.admin('staff', id),
    })
  })
  .route('/', members)

async function showAccount(c: Context, form?: FormState): Promise<Response> {
  const member = await getStaff(c.var.shop, c.var.shop.actor.id)
  const codesLeft = await countRecoveryCodes(c.var.shop)
  return c.render(<AccountPage member={member} codesLeft={codesLeft} form={form} />, { title: 'Your account' })
}

export const account = group()
  .route('/second-factor', ownSecondFactor)
  .get('/', allow('staff'), (c) => showAccount(c))
  .post('/', allow('staff'), (c) =>
    submit(c, {
      schema: passwordChange,
      read: (form) => ({ currentPassword: form.raw('currentPassword'), password: form.raw('password') }),
      act: (input) => changeOwnPassword(c.var.shop, input, clientOf(c)),
      repeatable: true,
      done: async (session) => {
        await setStaffCookie(c, session)
        return redirectWithFlash(c, c.var.shop.paths.admin('account'), 'Your password was changed.')
      },
      again: (form) => showAccount(c, form),
    }),
  )
