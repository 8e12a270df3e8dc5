// Sessions are the same for staff and customers.
import { eq, inArray, type SQL, sql } from 'drizzle-orm'
import { sessions } from '../../../db/schema/accounts'
import { type Buildable, orm, type Statement, waking } from '../../../db/statement'
import { sha256 } from '../../../domain/core/digest'
import { DAY_MS } from '../../../domain/core/durations'
import { newToken } from '../../../domain/core/ids'
import type { Shop } from '../../core/shop'

export type NewSession = { token: string; expiresAt: number }

/** Only a digest of the token is stored, so a copy of the database signs no one in. */
export async function startSession(
  shop: Shop,
  ownerId: string,
  days: number,
): Promise<{ session: NewSession; statement: Statement }> {
  const session = { token: newToken(), expiresAt: shop.now() + days * DAY_MS }
  const row = { tokenHash: await sha256(session.token), ownerId, expiresAt: session.expiresAt }
  return { session, statement: waking(orm.insert(sessions).values(row), session.expiresAt) }
}

/** A subquery for the id of whoever holds this token. */
export async function sessionOwner(shop: Shop, token: string): Promise<SQL> {
  return sql`(SELECT owner_id FROM sessions WHERE token_hash = ${await sha256(token)} AND expires_at > ${shop.now()})`
}

/** A sign-in that still waits for its code is kept as a session of this and the account's id, which is no account. */
export const CHALLENGED = 'challenged:'

export function revokeSessionsOf(ownerId: string): Buildable {
  return orm.delete(sessions).where(inArray(sessions.ownerId, [ownerId, CHALLENGED + ownerId]))
}

export async function endSession(shop: Shop, token: string): Promise<void> {
  await shop.db.write([orm.delete(sessions).where(eq(sessions.tokenHash, await sha256(token)))])
}
