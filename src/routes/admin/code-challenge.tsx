import { allow } from '../../http/access'
import { CHALLENGE_COOKIE, setStaffCookie } from '../../http/authenticate'
import { type Context, clientOf, group } from '../../http/context'
import { clearCookie, readSignedCookie, writeSignedCookie } from '../../http/cookies'
import { redirectWithFlash } from '../../http/flash'
import { submit } from '../../http/forms'
import { answerChallenge, challengedMember, challengeEnded } from '../../services/people/staff/answer-challenge'
import { codeInput } from '../../services/people/staff/schemas'
import type { Admission } from '../../services/people/staff/sign-in'
import { CodePage } from '../../views/admin/second-factor/code-page'
import type { FormState } from '../../views/components/form-state'

/** Sets the cookie for a session, or for a sign-in that waits for its code, and gives the address to go on to. */
export async function admit(c: Context, admission: Admission): Promise<string> {
  const { paths } = c.var.shop
  const next = c.req.query('next')
  if (admission.needsCode) {
    await writeSignedCookie(c, CHALLENGE_COOKIE, admission.token, admission.expiresAt)
    return paths.to('/admin/login/code', { next })
  }
  await setStaffCookie(c, admission)
  return paths.within(next, paths.admin())
}

const tokenOf = async (c: Context): Promise<string> => (await readSignedCookie(c, CHALLENGE_COOKIE)) ?? ''

async function codePage(c: Context, form?: FormState): Promise<Response> {
  const { shop } = c.var
  const next = c.req.query('next')
  const member = await challengedMember(shop, await tokenOf(c))
  if (!member) return redirectWithFlash(c, shop.paths.to('/admin/login', { next }), challengeEnded().message, 'error')
  return c.render(<CodePage email={member.email} next={next} form={form} />, { title: 'Enter your code' })
}

export const codeChallenge = group()
  .get('/', allow('public'), (c) => codePage(c))
  .post('/', allow('public'), (c) =>
    submit(c, {
      schema: codeInput,
      read: (form) => ({ code: form.text('code') }),
      act: async ({ code }) => answerChallenge(c.var.shop, { token: await tokenOf(c), code }, clientOf(c)),
      repeatable: true,
      done: async (session) => {
        const address = await admit(c, session)
        clearCookie(c, CHALLENGE_COOKIE)
        return c.redirect(address, 303)
      },
      again: (form) => codePage(c, form),
    }),
  )
