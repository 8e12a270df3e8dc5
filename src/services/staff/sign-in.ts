import { eq, sql } from 'drizzle-orm'
import type { z } from 'zod'
import { selectOne } from '../../db/read'
import { staff } from '../../db/schema/accounts'
import { type Buildable, guard, orm } from '../../db/statement'
import { wrongCredentials } from '../../domain/access'
import { verifyPassword } from '../../integrations/passwords'
import { countAttempt } from '../accounts/count-attempt'
import { type NewSession, startSession } from '../accounts/sessions'
import { commit } from '../commit'
import type { Shop } from '../shop'
import { staffActor } from './identify'
import type { StaffRow } from './manage-staff'
import type { credentials } from './schemas'

const SESSION_DAYS = 14

export async function openStaffSession(
  shop: Shop,
  member: StaffRow,
  action: string,
  first: Buildable[],
): Promise<NewSession> {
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

export function findStaffBy(shop: Shop, column: 'id' | 'email', value: string): Promise<StaffRow | undefined> {
  return shop.db.read(selectOne(orm.select().from(staff).where(eq(staff[column], value))))
}

export async function signInStaff(
  shop: Shop,
  input: z.output<typeof credentials>,
  client: string,
): Promise<NewSession> {
  const clearAttempts = await countAttempt(shop, `staff ${input.email}`, client)
  const member = await findStaffBy(shop, 'email', input.email)
  if (!verifyPassword(input.password, member?.passwordHash) || !member) throw wrongCredentials()
  return openStaffSession(shop, member, 'signed_in', [clearAttempts])
}
