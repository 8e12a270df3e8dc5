// These forms are `repeatable` so that no record is kept of them. Their code is what stops a second use.
import { HOUR_MS } from '../../domain/core/durations'
import { allow } from '../../http/access'
import { setStaffCookie } from '../../http/authenticate'
import { type Context, clientOf, group } from '../../http/context'
import { clearCookie, readSignedCookie, writeSignedCookie } from '../../http/cookies'
import { redirectWithFlash } from '../../http/flash'
import type { FormReader } from '../../http/form-reader'
import { submit } from '../../http/forms'
import { bothFactors, enrollmentInput } from '../../services/people/staff/schemas'
import {
  enroll,
  replaceRecoveryCodes,
  startEnrollment,
  switchOffSecondFactor,
} from '../../services/people/staff/second-factor'
import { EnrollPage } from '../../views/admin/second-factor/enroll-page'
import { NewCodesPage, RecoveryCodesPage, SwitchOffPage } from '../../views/admin/second-factor/manage-pages'
import type { FormState } from '../../views/components/form-state'

/** Keeps the QR code the same when the page reloads, as a phone's may while its owner is in the authenticator app. */
const SETUP_COOKIE = 'second_factor_setup'

async function offeredSecret(c: Context): Promise<string | undefined> {
  const [memberId, secret] = (await readSignedCookie(c, SETUP_COOKIE))?.split(':') ?? []
  return memberId === c.var.shop.actor.id ? secret : undefined
}

async function enrollPage(c: Context, form?: FormState): Promise<Response> {
  const { shop } = c.var
  const setup = await startEnrollment(shop, await offeredSecret(c))
  await writeSignedCookie(c, SETUP_COOKIE, `${shop.actor.id}:${setup.secret}`, shop.now() + HOUR_MS)
  return c.render(<EnrollPage setup={setup} form={form} />, { title: 'Set up a second factor' })
}

function newCodesPage(c: Context, form?: FormState): Promise<Response> {
  return c.render(<NewCodesPage form={form} />, { title: 'Make new recovery codes' })
}

function switchOffPage(c: Context, form?: FormState): Promise<Response> {
  return c.render(<SwitchOffPage form={form} />, { title: 'Switch off your second factor' })
}

function showCodes(c: Context, codes: string[]): Promise<Response> {
  return c.render(<RecoveryCodesPage codes={codes} />, { title: 'Save your recovery codes' })
}

function readBothFactors(form: FormReader): object {
  return { code: form.text('code'), currentPassword: form.raw('currentPassword') }
}

export const ownSecondFactor = group()
  .get('/', allow('enrolling'), (c) => enrollPage(c))
  .post('/', allow('enrolling'), (c) =>
    submit(c, {
      schema: enrollmentInput,
      read: (form) => ({ ...readBothFactors(form), currentCode: form.text('currentCode') }),
      act: async (input) => enroll(c.var.shop, { ...input, secret: await offeredSecret(c) }, clientOf(c)),
      repeatable: true,
      done: async ({ session, recoveryCodes }) => {
        await setStaffCookie(c, session)
        clearCookie(c, SETUP_COOKIE)
        return showCodes(c, recoveryCodes)
      },
      again: (form) => enrollPage(c, form),
    }),
  )
  .get('/recovery-codes', allow('staff'), (c) => newCodesPage(c))
  .post('/recovery-codes', allow('staff'), (c) =>
    submit(c, {
      schema: bothFactors,
      read: readBothFactors,
      act: (input) => replaceRecoveryCodes(c.var.shop, input, clientOf(c)),
      repeatable: true,
      done: (codes) => showCodes(c, codes),
      again: (form) => newCodesPage(c, form),
    }),
  )
  .get('/off', allow('staff'), (c) => switchOffPage(c))
  .post('/off', allow('staff'), (c) =>
    submit(c, {
      schema: bothFactors,
      read: readBothFactors,
      act: (input) => switchOffSecondFactor(c.var.shop, input, clientOf(c)),
      repeatable: true,
      done: async (session) => {
        await setStaffCookie(c, session)
        return redirectWithFlash(c, c.var.shop.paths.admin('account'), 'Your second factor was switched off.')
      },
      again: (form) => switchOffPage(c, form),
    }),
  )
