import { eq, gt, sql } from 'drizzle-orm'
import type { z } from 'zod'
import { select, selectOne } from '../../../db/read'
import { staff } from '../../../db/schema/accounts'
import { guard, orm, orRefuse, type Statement } from '../../../db/statement'
import { ROLE_SCOPES, type Role, requireScope } from '../../../domain/core/access'
import { found, refused, taken } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { hashPassword } from '../../../integrations/passwords'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { toTimestamp } from '../../core/fields'
import { decodeCursor, type Page, type Paging, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { revokeSessionsOf } from '../accounts/sessions'
import type { StaffInput, StaffMember, staffPatch } from './schemas'

export type StaffRow = typeof staff.$inferSelect

/** Names each field, since the rest of the row is secret. */
export function presentStaff(row: typeof staff.$inferInsert): StaffMember {
  const { id, email, name, role, passwordHash, totpSecret, createdAt } = row
  const status = passwordHash ? 'active' : 'invited'
  return { id, email, name, role, status, secondFactor: Boolean(totpSecret), createdAt: toTimestamp(createdAt) }
}

/** No one may hand out, or take over, more rights than they hold. */
export function requireRank(shop: Shop, role: Role): void {
  for (const scope of ROLE_SCOPES[role]) requireScope(shop.actor, scope)
}

export function roleUnchanged({ id, role }: StaffMember): Statement {
  return guard(sql`SELECT role = ${role} FROM staff WHERE id = ${id}`, stale)
}

function ownerRemains(changed: StaffMember): Statement[] {
  if (changed.role !== 'owner' || changed.status !== 'active') return []
  const anyOwner = sql`EXISTS (SELECT 1 FROM staff WHERE role = 'owner' AND password_hash IS NOT NULL)`
  return [guard(anyOwner, () => refused('last_owner', 'The shop needs an owner. Make someone else an owner first.'))]
}

export async function listStaff(shop: Shop, { limit, cursor }: Paging): Promise<Page<StaffMember>> {
  const [after] = decodeCursor(cursor, 'string') ?? ['']
  const rows = await shop.db.read(
    select(
      orm
        .select()
        .from(staff)
        .where(gt(staff.email, after))
        .orderBy(staff.email)
        .limit(limit + 1),
    ),
  )
  return toPage(rows, limit, (row) => [row.email], presentStaff)
}

export async function getStaff(shop: Shop, id: string): Promise<StaffMember> {
  const row = await shop.db.read(selectOne(orm.select().from(staff).where(eq(staff.id, id))))
  return presentStaff(found(row, 'The staff member'))
}

export async function createStaff(shop: Shop, input: StaffInput, guards: Statement[] = []): Promise<StaffMember> {
  const { email, name = email, role, password } = input
  requireRank(shop, role)
  const row = {
    id: newId('staff'),
    email,
    name,
    role,
    passwordHash: await hashPassword(password),
    createdAt: shop.now(),
  }
  return commit(shop, {
    statements: [
      ...guards,
      orRefuse(orm.insert(staff).values(row), () => taken('email', `${email} already has an account.`)),
    ],
    audit: { action: 'staff.created', subjectId: row.id, after: { email, name, role } },
    result: presentStaff(row),
    changesCatalog: false,
  })
}

/** A new password signs the member out everywhere. A new role applies from their next request. */
export function updateStaff(shop: Shop, id: string, patch: z.output<typeof staffPatch>): Promise<StaffMember> {
  return retryWhenStale(async () => {
    const before = await getStaff(shop, id)
    const { name = before.name, role = before.role, password } = patch
    requireRank(shop, before.role)
    requireRank(shop, role)
    const passwordHash = password && (await hashPassword(password))
    return commit<StaffMember>(shop, {
      statements: [
        roleUnchanged(before),
        orm.update(staff).set({ name, role, passwordHash }).where(eq(staff.id, id)),
        ...ownerRemains(before),
        ...(password ? [revokeSessionsOf(id)] : []),
      ],
      audit: { action: 'staff.updated', subjectId: id, before, after: patch },
      result: { ...before, name, role, status: password ? 'active' : before.status },
      changesCatalog: false,
    })
  })
}

export function deleteStaff(shop: Shop, id: string): Promise<void> {
  return retryWhenStale(async () => {
    const before = await getStaff(shop, id)
    requireRank(shop, before.role)
    await commit(shop, {
      statements: [
        roleUnchanged(before),
        revokeSessionsOf(id),
        orm.delete(staff).where(eq(staff.id, id)),
        ...ownerRemains(before),
      ],
      audit: { action: 'staff.deleted', subjectId: id, before },
      result: null,
      changesCatalog: false,
    })
  })
}

export function signOutEverywhere(shop: Shop, id: string): Promise<void> {
  return retryWhenStale(async () => {
    const member = await getStaff(shop, id)
    requireRank(shop, member.role)
    await commit(shop, {
      statements: [roleUnchanged(member), revokeSessionsOf(id)],
      audit: { action: 'staff.sessions_revoked', subjectId: id },
      result: null,
      changesCatalog: false,
    })
  })
}
