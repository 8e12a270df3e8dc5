import { sql } from 'drizzle-orm'
import type { z } from 'zod'
import { selectValue } from '../../../db/read'
import { guard } from '../../../db/statement'
import { OPERATOR } from '../../../domain/core/access'
import { sameSecret } from '../../../domain/core/digest'
import { found, invalid, refused } from '../../../domain/core/errors'
import { protectNewShop } from '../../core/settings/safe-settings'
import type { Shop } from '../../core/shop'
import { countAttempt } from '../accounts/count-attempt'
import type { NewSession } from '../accounts/sessions'
import { createStaff } from './manage-staff'
import type { firstOwnerInput } from './schemas'
import { findStaffBy, openStaffSession } from './sign-in'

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
  await protectNewShop({ ...shop, actor: OPERATOR })
  return openStaffSession(shop, found(await findStaffBy(shop, 'id', id), 'The account'), 'signed_in', [clearAttempts])
}
