import { sql } from 'drizzle-orm'
import type { z } from 'zod'
import type { Buildable } from '../../../db/statement'
import { hashPassword } from '../../../integrations/passwords'
import type { Shop } from '../../core/shop'
import { accountOfLink, deadLink, linkUnused } from '../accounts/account-links'
import { type NewSession, revokeSessionsOf } from '../accounts/sessions'
import type { StaffRow } from './manage-staff'
import type { passwordChange } from './schemas'
import { type Admission, admitByPassword, confirmOwnPassword, findStaffBy, openStaffSession } from './sign-in'

async function replacePassword({ id }: StaffRow, password: string): Promise<Buildable[]> {
  return [sql`UPDATE staff SET password_hash = ${await hashPassword(password)} WHERE id = ${id}`, revokeSessionsOf(id)]
}

/** Signs the member out everywhere, and returns a new session for the browser that asked. */
export async function changeOwnPassword(
  shop: Shop,
  input: z.output<typeof passwordChange>,
  client: string,
): Promise<NewSession> {
  const member = await confirmOwnPassword(shop, input.currentPassword, client)
  return openStaffSession(shop, member, 'password_changed', await replacePassword(member, input.password))
}

export type StaffLink = 'staff_reset' | 'staff_invitation'

/** Accepts an invitation or finishes a reset, and signs everyone else out of the account. A second factor is still asked for. */
export async function setPasswordByLink(
  shop: Shop,
  purpose: StaffLink,
  token: string,
  password: string,
): Promise<Admission> {
  const account = await accountOfLink(shop, purpose, token)
  const member = account && (await findStaffBy(shop, 'id', account.id))
  if (!account || !member) throw deadLink()
  return admitByPassword(shop, member, purpose === 'staff_reset' ? 'password_reset' : 'joined', [
    linkUnused(purpose, account),
    ...(await replacePassword(member, password)),
  ])
}
