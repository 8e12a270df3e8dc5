import { allow } from '../../http/access'
import { setStaffCookie } from '../../http/authenticate'
import { type Context, clientOf, group } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { pagingSchema } from '../../services/paging'
import { changeOwnPassword } from '../../services/staff/change-password'
import {
  createStaff,
  deleteStaff,
  getStaff,
  listStaff,
  signOutEverywhere,
  updateStaff,
} from '../../services/staff/manage-staff'
import { passwordChange, staffInput, staffPatch } from '../../services/staff/schemas'
import { AccountPage, staffResource } from '../../views/admin/staff'
import type { FormState } from '../../views/components/form-state'
import { press } from './handlers'
import { resourcePages } from './resource-pages'

export const staff = resourcePages(staffResource, {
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

async function showAccount(c: Context, form?: FormState): Promise<Response> {
  const member = await getStaff(c.var.shop, c.var.shop.actor.id)
  return c.render(<AccountPage member={member} form={form} />, { title: 'Your account' })
}

export const account = group()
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
