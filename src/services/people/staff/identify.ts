import { and, eq, isNull } from 'drizzle-orm'
import { selectOne } from '../../../db/read'
import { apiKeys, staff } from '../../../db/schema/accounts'
import { orm } from '../../../db/statement'
import { type Actor, OPERATOR, ROLE_SCOPES } from '../../../domain/core/access'
import { sameSecret, sha256 } from '../../../domain/core/digest'
import type { Shop } from '../../core/shop'
import { sessionOwner } from '../accounts/sessions'

export const KEY_PREFIX = 'wsk_'

export function staffActor(member: Pick<typeof staff.$inferSelect, 'id' | 'email' | 'role'>): Actor {
  return { type: 'staff', id: member.id, name: member.email, scopes: ROLE_SCOPES[member.role] }
}

export async function actorOfKey(shop: Shop, secret: string): Promise<Actor | undefined> {
  if (sameSecret(secret, shop.config.adminApiKey)) return OPERATOR
  if (!secret.startsWith(KEY_PREFIX)) return undefined
  const isLive = and(eq(apiKeys.secretHash, await sha256(secret)), isNull(apiKeys.revokedAt))
  const key = await shop.db.read(selectOne(orm.select().from(apiKeys).where(isLive)))
  return key && { type: 'key', id: key.id, name: key.name, scopes: key.scopes }
}

export async function actorOfSession(shop: Shop, token: string): Promise<Actor | undefined> {
  const owner = await sessionOwner(shop, token)
  const member = await shop.db.read(selectOne(orm.select().from(staff).where(eq(staff.id, owner))))
  if (!member) return undefined
  const mustEnroll = !member.totpSecret && (await shop.settings()).requireSecondFactor
  return mustEnroll ? { ...staffActor(member), scopes: [], mustEnroll } : staffActor(member)
}
