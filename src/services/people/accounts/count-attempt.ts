import { sql } from 'drizzle-orm'
import { type Buildable, waking } from '../../../db/statement'
import { sha256 } from '../../../domain/core/digest'
import { MINUTE_MS } from '../../../domain/core/durations'
import { rateLimited } from '../../../domain/core/errors'
import { limitRate } from '../../core/limit-rate'
import type { Shop } from '../../core/shop'

export type Allowance = { fromOneClient: number; fromAllClients: number; windowMs?: number }

const WINDOW_MS = 15 * MINUTE_MS
// The second is higher, so that one stranger cannot lock the owner out, while many together cannot guess for long.
const SIGN_INS: Allowance = { fromOneClient: 10, fromAllClients: 50 }

/**
 * Counts an attempt before the password is checked, so that simultaneous guesses all count. Throws a 429 past the
 * limit. Returns the statement that clears the count, for the batch that signs in.
 */
export async function countAttempt(
  shop: Shop,
  account: string,
  client: string,
  allowed = SIGN_INS,
): Promise<Buildable> {
  await limitRate(shop, 'signIn', client)
  return countInDatabase(shop, account, client, allowed)
}

/** The exact part of `countAttempt`, for an attempt that has a second allowance. */
export async function countInDatabase(
  shop: Shop,
  account: string,
  client: string,
  allowed: Allowance,
): Promise<Buildable> {
  const [ofClient, ofAccount] = await Promise.all([sha256(`${account}\n${client}`), sha256(account)])
  const now = shop.now()
  const expiresAt = now + (allowed.windowMs ?? WINDOW_MS)
  const count = (key: string, when = sql`true`): Buildable =>
    sql`INSERT INTO sign_in_attempts (key, count, expires_at) SELECT ${key}, 1, ${expiresAt} WHERE ${when}
      ON CONFLICT (key) DO UPDATE SET count = count + 1 RETURNING count, expires_at`
  const [, ...counts] = await shop.db.write([
    waking(
      sql`DELETE FROM sign_in_attempts WHERE key IN (${ofClient}, ${ofAccount}) AND expires_at <= ${now}`,
      expiresAt,
    ),
    count(ofClient),
    count(ofAccount, sql`(SELECT count FROM sign_in_attempts WHERE key = ${ofClient}) <= ${allowed.fromOneClient}`),
  ])
  for (const [index, most] of [allowed.fromOneClient, allowed.fromAllClients].entries()) {
    const [attempts = 0, until = 0] = counts[index]?.rows[0] ?? []
    if (Number(attempts) > most) throw rateLimited(Math.ceil((Number(until) - now) / 1000))
  }
  return sql`DELETE FROM sign_in_attempts WHERE key IN (${ofClient}, ${ofAccount})`
}
