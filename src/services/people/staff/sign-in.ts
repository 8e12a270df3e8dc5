import { eq, sql } from 'drizzle-orm'
import type { z } from 'zod'
import { selectOne } from '../../../db/read'
import { staff } from '../../../db/schema/accounts'
import { type Buildable, guard, orm, type Statement } from '../../../db/statement'
import { wrongCredentials } from '../../../domain/core/access'
import { DAY_MS, MINUTE_MS } from '../../../domain/core/durations'
import { found, invalid } from '../../../domain/core/errors'
import { verifyPassword } from '../../../integrations/passwords'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { countAttempt } from '../accounts/count-attempt'
import { CHALLENGED, type NewSession, startSession } from '../accounts/sessions'
import { staffActor } from './identify'
import type { StaffRow } from './manage-staff'
import type { credentials } from './schemas'

const SESSION_DAYS = 14
const CHALLENGE_DAYS = (10 * MINUTE_MS) / DAY_MS

/** With `needsCode` it is not yet a session: it only lets its holder try a code. */
export type Admission = NewSession & { needsCode?: boolean }

/** The password or the second factor may have been changed, to lock this very person out, while it was being checked. */
export function credentialsUnchanged({ id, passwordHash, totpSecret }: StaffRow): Statement {
  const unchanged = sql`SELECT password_hash IS ${passwordHash} AND totp_secret IS ${totpSecret} FROM staff WHERE id = ${id}`
  return guard(unchanged, wrongCredentials)
}

async function commitAs(shop: Shop, member: StaffRow, action: string, statements: Buildable[]): Promise<void> {
  await commit(
    { ...shop, actor: staffActor(member) },
    {
      statements: [credentialsUnchanged(member), ...statements],
      audit: { action: `staff.${action}`, subjectId: member.id },
      result: null,
      changesCatalog: false,
    },
  )
}

/** For a member who has shown every factor that they have. */
export async function openStaffSession(
  shop: Shop,
  member: StaffRow,
  action: string,
  first: Buildable[],
): Promise<NewSession> {
  const { session, statement } = await startSession(shop, member.id, SESSION_DAYS)
  await commitAs(shop, member, action, [...first, statement])
  return session
}

/** For a member who has shown their password, or an emailed link in its place. */
export async function admitByPassword(
  shop: Shop,
  member: StaffRow,
  action: string,
  first: Buildable[],
): Promise<Admission> {
  if (!member.totpSecret) return openStaffSession(shop, member, action, first)
  const { session, statement } = await startSession(shop, CHALLENGED + member.id, CHALLENGE_DAYS)
  await commitAs(shop, member, action, [...first, statement])
  return { ...session, needsCode: true }
}

export function findStaffBy(shop: Shop, column: 'id' | 'email', value: string): Promise<StaffRow | undefined> {
  return shop.db.read(selectOne(orm.select().from(staff).where(eq(staff[column], value))))
}

export async function ownAccount(shop: Shop): Promise<StaffRow> {
  return found(await findStaffBy(shop, 'id', shop.actor.id), 'Your account')
}

export async function confirmOwnPassword(shop: Shop, password: string, client: string): Promise<StaffRow> {
  const member = await ownAccount(shop)
  const clearAttempts = await countAttempt(shop, `staff ${member.email}`, client)
  if (!(await verifyPassword(password, member.passwordHash))) throw invalid('currentPassword', 'Is not your password.')
  await shop.db.write([clearAttempts])
  return member
}

export async function signInStaff(shop: Shop, input: z.output<typeof credentials>, client: string): Promise<Admission> {
  const clearAttempts = await countAttempt(shop, `staff ${input.email}`, client)
  const member = await findStaffBy(shop, 'email', input.email)
  if (!(await verifyPassword(input.password, member?.passwordHash)) || !member) throw wrongCredentials()
  return admitByPassword(shop, member, member.totpSecret ? 'asked_for_code' : 'signed_in', [clearAttempts])
}
