import { eq, sql } from 'drizzle-orm'
import type { z } from 'zod'
import { selectOne } from '../../../db/read'
import { staff } from '../../../db/schema/accounts'
import { guard, orm } from '../../../db/statement'
import { taken } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { event } from '../../core/events'
import type { Shop } from '../../core/shop'
import { linkFor } from '../accounts/account-links'
import { presentStaff, requireRank } from './manage-staff'
import type { Invitation, invitationInput } from './schemas'

/**
 * Inviting an address again replaces its invitation, whose link then stops working. The inviter is shown the link
 * too, for a shop without email: they could as well have set the password themselves.
 */
export function inviteStaff(shop: Shop, input: z.output<typeof invitationInput>): Promise<Invitation> {
  const { email, role } = input
  requireRank(shop, role)
  return retryWhenStale(async () => {
    const earlier = await shop.db.read(selectOne(orm.select().from(staff).where(eq(staff.email, email))))
    if (earlier?.passwordHash) throw taken('email', `${email} already has an account.`)
    if (earlier) requireRank(shop, earlier.role)
    const name = input.name ?? earlier?.name ?? email
    const row = { id: newId('staff'), email, name, role, passwordHash: null, createdAt: shop.now() }
    const member = await commit(shop, {
      statements: [
        sql`DELETE FROM staff WHERE id = ${earlier?.id ?? ''} AND role = ${earlier?.role ?? ''} AND password_hash IS NULL`,
        guard(sql`NOT EXISTS (SELECT 1 FROM staff WHERE email = ${email})`, stale),
        orm.insert(staff).values(row),
        event('account.link_requested', { purpose: 'staff_invitation', accountId: row.id, email }),
      ],
      audit: { action: 'staff.invited', subjectId: row.id, after: { email, name, role } },
      result: presentStaff(row),
      changesCatalog: false,
    })
    return { ...member, invitationUrl: shop.origin + linkFor(shop, 'staff_invitation', row, row.createdAt) }
  })
}
