import { sql } from 'drizzle-orm'
import { type Buildable, guard } from '../../../db/statement'
import { DAY_MS } from '../../../domain/core/durations'
import { invalid, type ShopError } from '../../../domain/core/errors'
import { hashRecoveryCode, looksLikeRecoveryCode, tidyCode } from '../../../domain/people/recovery-codes'
import { stepOfCode } from '../../../integrations/totp'
import type { Shop } from '../../core/shop'
import { countAttempt, countInDatabase } from '../accounts/count-attempt'
import type { StaffRow } from './manage-staff'

// Six digits can be guessed by someone patient, so there is a limit for the day as well.
const GUESSES = { fromOneClient: 5, fromAllClients: 10 }
const DAILY_GUESSES = { fromOneClient: 20, fromAllClients: 30, windowMs: DAY_MS }

type Attempt = { member: StaffRow; code: string; client: string; field: string }

const wrongCode = (field: string): ShopError => invalid(field, 'This code is wrong, or has been used already.')

async function spendAppCode(shop: Shop, { member, code, client, field }: Attempt): Promise<Buildable[]> {
  const { id, totpSecret } = member
  // Counted by secret, so that a new factor starts afresh. Only a digest of this is stored.
  const counted = `${id} ${totpSecret}`
  const clearAttempts = [
    await countAttempt(shop, `code ${counted}`, client, GUESSES),
    await countInDatabase(shop, `daily code ${counted}`, client, DAILY_GUESSES),
  ]
  const step = totpSecret ? await stepOfCode(totpSecret, tidyCode(code), shop.now()) : undefined
  if (step === undefined) throw wrongCode(field)
  return [
    guard(sql`SELECT totp_secret = ${totpSecret} AND totp_step < ${step} FROM staff WHERE id = ${id}`, () =>
      invalid(field, 'This code has been used already. Wait for the next one.'),
    ),
    sql`UPDATE staff SET totp_step = ${step} WHERE id = ${id}`,
    ...clearAttempts,
  ]
}

/** These have a count of their own, so that they still work while a guesser has used up the other. */
async function spendRecoveryCode(shop: Shop, { member: { id }, code, client, field }: Attempt): Promise<Buildable[]> {
  const clearAttempts = await countAttempt(shop, `recovery ${id}`, client)
  const hash = await hashRecoveryCode(code)
  const isUnused = sql`SELECT 1 FROM staff, json_each(recovery_code_hashes) WHERE staff.id = ${id} AND value = ${hash}`
  return [
    guard(isUnused, () => wrongCode(field)),
    sql`UPDATE staff SET recovery_code_hashes =
      (SELECT json_group_array(value) FROM json_each(recovery_code_hashes) WHERE value <> ${hash}) WHERE id = ${id}`,
    clearAttempts,
  ]
}

/**
 * Counts a guess, and gives the statements that use the code up. They belong in the batch of whatever the code
 * allows, and roll it back unless the code is good, so of two uses at once only one succeeds.
 */
export function spendCode(shop: Shop, attempt: Attempt): Promise<Buildable[]> {
  return looksLikeRecoveryCode(attempt.code) ? spendRecoveryCode(shop, attempt) : spendAppCode(shop, attempt)
}
