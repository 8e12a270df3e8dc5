import { sql } from 'drizzle-orm'
import type { z } from 'zod'
import type { Buildable } from '../../db/statement'
import { found, invalid } from '../../domain/errors'
import { hashPassword, verifyPassword } from '../../integrations/passwords'
import { accountOfLink, deadLink, linkUnused } from '../accounts/account-links'
import { countAttempt } from '../accounts/count-attempt'
import { type NewSession, revokeSessionsOf } from '../accounts/sessions'
import type { Shop } from '../shop'
import type { StaffRow } from './manage-staff'
import type { passwordChange } from './schemas'
import { findStaffBy, openStaffSession } from './sign-in'

function replacePassword({ id }: StaffRow, password: string): Buildable[] {
  return [sql`UPDATE staff SET password_hash = ${hashPassword(password)} WHERE id = ${id}`, revokeSessionsOf(id)]
}

/** Signs the member out everywhere, and returns a new session for the browser that asked. */
export async function changeOwnPassword(
  shop: Shop,
  input: z.output<typeof passwordChange>,
  client: string,
): Promise<NewSession> {
  const member = found(await findStaffBy(shop, 'id', shop.actor.id), 'Your account')
  const clearAttempts = await countAttempt(shop, `staff ${member.email}`, client)
  if (!verifyPassword(input.currentPassword, member.passwordHash))
    throw invalid('currentPassword', 'Is not your password.')
  return openStaffSession(shop, member, 'password_changed', [clearAttempts, ...replacePassword(member, input.password)])
}

export type StaffLink = 'staff_reset' | 'staff_invitation'

/** Accepts an invitation or finishes a reset, and signs everyone else out of the account. */
export async function setPasswordByLink(
  shop: Shop,
  purpose: StaffLink,
  token: string,
  password: string,
): Promise<NewSession> {
  const account = await accountOfLink(shop, purpose, token)
  const member = account && (await findStaffBy(shop, 'id', account.id))
  if (!account || !member) throw deadLink()
  return openStaffSession(shop, member, purpose === 'staff_reset' ? 'password_reset' : 'joined', [
    linkUnused(purpose, account),
    ...replacePassword(member, password),
  ])
}
