import { sql } from 'drizzle-orm'
import { selectOne } from '../../../db/read'
import { staff } from '../../../db/schema/accounts'
import { guard, orm } from '../../../db/statement'
import { sha256 } from '../../../domain/core/digest'
import { refused, type ShopError } from '../../../domain/core/errors'
import { looksLikeRecoveryCode } from '../../../domain/people/recovery-codes'
import type { Shop } from '../../core/shop'
import { CHALLENGED, type NewSession, sessionOwner } from '../accounts/sessions'
import type { StaffRow } from './manage-staff'
import { openStaffSession } from './sign-in'
import { spendCode } from './spend-code'

export function challengeEnded(): ShopError {
  return refused('sign_in_expired', 'This sign-in has run out. Enter your password again.')
}

/** The member whose password was given, while their sign-in waits for its code. */
export async function challengedMember(shop: Shop, token: string): Promise<StaffRow | undefined> {
  const isChallenged = sql`${CHALLENGED} || ${staff.id} = ${await sessionOwner(shop, token)}`
  return shop.db.read(selectOne(orm.select().from(staff).where(isChallenged)))
}

export async function answerChallenge(
  shop: Shop,
  { token, code }: { token: string; code: string },
  client: string,
): Promise<NewSession> {
  const member = await challengedMember(shop, token)
  if (!member) throw challengeEnded()
  const action = looksLikeRecoveryCode(code) ? 'signed_in_with_recovery_code' : 'signed_in'
  return openStaffSession(shop, member, action, [
    ...(await spendCode(shop, { member, code, client, field: 'code' })),
    guard(sql`${await sessionOwner(shop, token)} IS NOT NULL`, challengeEnded),
    sql`DELETE FROM sessions WHERE token_hash = ${await sha256(token)}`,
  ])
}
