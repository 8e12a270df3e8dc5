import { eq, sql } from 'drizzle-orm'
import type { z } from 'zod'
import { selectOne, selectValue } from '../../db/read'
import { staff } from '../../db/schema/accounts'
import { type Buildable, guard, orm } from '../../db/statement'
import { OPERATOR, wrongCredentials } from '../../domain/access'
import { sameSecret } from '../../domain/digest'
import { found, invalid, refused } from '../../domain/errors'
import { hashPassword, verifyPassword } from '../../integrations/passwords'
import { accountOfLink, deadLink, linkUnused } from '../accounts/account-links'
import { countAttempt } from '../accounts/count-attempt'
import { type NewSession, revokeSessionsOf, startSession } from '../accounts/sessions'
import { commit } from '../commit'
import type { Shop } from '../shop'
import { staffActor } from './identify'
import { createStaff, type StaffRow } from './manage-staff'
import type { credentials, firstOwnerInput, passwordChange } from './schemas'

const SESSION_DAYS = 14

async function openSession(shop: Shop, member: StaffRow, action: string, first: Buildable[]): Promise<NewSession> {
  const { session, statement } = await startSession(shop, member.id, SESSION_DAYS)
  // The password may have been changed, to lock this very person out, while it was being checked.
  const unchanged = sql`SELECT password_hash IS ${member.passwordHash} FROM staff WHERE id = ${member.id}`
  await commit(
    { ...shop, actor: staffActor(member) },
    {
      statements: [guard(unchanged, wrongCredentials), ...first, statement],
      audit: { action: `staff.${action}`, subjectId: member.id },
      result: null,
      changesCatalog: false,
    },
  )
  return session
}

function findBy(shop: Shop, column: 'id' | 'email', value: string): Promise<StaffRow | undefined> {
  return shop.db.read(selectOne(orm.select().from(staff).where(eq(staff[column], value))))
}

function replacePassword({ id }: StaffRow, password: string): Buildable[] {
  return [sql`UPDATE staff SET password_hash = ${hashPassword(password)} WHERE id = ${id}`, revokeSessionsOf(id)]
}

export async function signInStaff(
  shop: Shop,
  input: z.output<typeof credentials>,
  client: string,
): Promise<NewSession> {
  const clearAttempts = await countAttempt(shop, `staff ${input.email}`, client)
  const member = await findBy(shop, 'email', input.email)
  if (!verifyPassword(input.password, member?.passwordHash) || !member) throw wrongCredentials()
  return openSession(shop, member, 'signed_in', [clearAttempts])
}

export async function hasStaff(shop: Shop): Promise<boolean> {
  return (await shop.db.read(selectValue(sql`SELECT 1 FROM staff LIMIT 1`))) !== undefined
}

/** Creates the shop's first account for whoever holds ADMIN_API_KEY, and signs them in. */
export async function createFirstOwner(
  shop: Shop,
  { key, ...input }: z.output<typeof firstOwnerInput>,
  client: string,
): Promise<NewSession> {
  const clearAttempts = await countAttempt(shop, 'first owner', client)
  if (!sameSecret(key, shop.config.adminApiKey)) throw invalid('key', "This is not the shop's ADMIN_API_KEY.")
  const isFirst = guard(sql`NOT EXISTS (SELECT 1 FROM staff)`, () =>
    refused('already_set_up', 'This shop already has an account. Sign in instead.'),
  )
  const { id } = await createStaff({ ...shop, actor: OPERATOR }, { ...input, role: 'owner' }, [isFirst])
  return openSession(shop, found(await findBy(shop, 'id', id), 'The account'), 'signed_in', [clearAttempts])
}

/** Signs the member out everywhere, and returns a new session for the browser that asked. */
export async function changeOwnPassword(
  shop: Shop,
  input: z.output<typeof passwordChange>,
  client: string,
): Promise<NewSession> {
  const member = found(await findBy(shop, 'id', shop.actor.id), 'Your account')
  const clearAttempts = await countAttempt(shop, `staff ${member.email}`, client)
  if (!verifyPassword(input.currentPassword, member.passwordHash))
    throw invalid('currentPassword', 'Is not your password.')
  return openSession(shop, member, 'password_changed', [clearAttempts, ...replacePassword(member, input.password)])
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
  const member = account && (await findBy(shop, 'id', account.id))
  if (!account || !member) throw deadLink()
  return openSession(shop, member, purpose === 'staff_reset' ? 'password_reset' : 'joined', [
    linkUnused(purpose, account),
    ...replacePassword(member, password),
  ])
}
