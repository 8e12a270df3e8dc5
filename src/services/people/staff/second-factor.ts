import { eq } from 'drizzle-orm'
import type { z } from 'zod'
import { staff } from '../../../db/schema/accounts'
import { type Buildable, orm } from '../../../db/statement'
import { invalid, refused } from '../../../domain/core/errors'
import { newRecoveryCodes, tidyCode } from '../../../domain/people/recovery-codes'
import { newTotpSecret, stepOfCode, type TotpSetup, totpSetup } from '../../../integrations/totp'
import { commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { type NewSession, revokeSessionsOf } from '../accounts/sessions'
import { getStaff, requireRank, roleUnchanged, type StaffRow } from './manage-staff'
import type { bothFactors, enrollmentInput } from './schemas'
import { confirmOwnPassword, credentialsUnchanged, openStaffSession, ownAccount } from './sign-in'
import { spendCode } from './spend-code'

export type Enrollment = TotpSetup & { replaces: boolean }

type BothFactors = z.output<typeof bothFactors>
type Factor = Pick<StaffRow, 'totpSecret' | 'totpStep' | 'recoveryCodeHashes'>

const NO_FACTOR: Factor = { totpSecret: null, totpStep: null, recoveryCodeHashes: null }

function saveFactor(id: string, factor: Partial<Factor>): Buildable {
  return orm.update(staff).set(factor).where(eq(staff.id, id))
}

export async function countRecoveryCodes(shop: Shop): Promise<number> {
  return (await ownAccount(shop)).recoveryCodeHashes?.length ?? 0
}

/** Stores nothing: the secret counts only once `enroll` has seen a code made from it. */
export async function startEnrollment(shop: Shop, offered?: string): Promise<Enrollment> {
  const { email, totpSecret } = await ownAccount(shop)
  // A secret that is in use is never shown again.
  const secret = offered && offered !== totpSecret ? offered : await newTotpSecret()
  return { ...(await totpSetup(secret, (await shop.settings()).name, email)), replaces: Boolean(totpSecret) }
}

/** Sets up a second factor, or replaces one. Signs the member out everywhere, and gives this browser a new session. */
export async function enroll(
  shop: Shop,
  { secret, code, currentCode, currentPassword }: z.output<typeof enrollmentInput> & { secret?: string },
  client: string,
): Promise<{ session: NewSession; recoveryCodes: string[] }> {
  if (!secret) throw refused('setup_expired', 'This set-up has run out. Scan the new QR code below.')
  const member = await confirmOwnPassword(shop, currentPassword, client)
  if (secret === member.totpSecret) throw refused('already_enrolled', 'This second factor is set up already.')
  const step = await stepOfCode(secret, tidyCode(code), shop.now())
  if (step === undefined) throw invalid('code', "This code is wrong. Check that your phone's clock is right.")
  const oldFactor = member.totpSecret
    ? await spendCode(shop, { member, code: currentCode ?? '', client, field: 'currentCode' })
    : []
  const { codes, hashes } = await newRecoveryCodes()
  const session = await openStaffSession(shop, member, 'second_factor_enrolled', [
    ...oldFactor,
    saveFactor(member.id, { totpSecret: secret, totpStep: step, recoveryCodeHashes: hashes }),
    revokeSessionsOf(member.id),
  ])
  return { session, recoveryCodes: codes }
}

async function confirmBothFactors(
  shop: Shop,
  { code, currentPassword }: BothFactors,
  client: string,
): Promise<{ member: StaffRow; spending: Buildable[] }> {
  const member = await confirmOwnPassword(shop, currentPassword, client)
  if (!member.totpSecret) throw refused('no_second_factor', 'You have no second factor.')
  return { member, spending: await spendCode(shop, { member, code, client, field: 'code' }) }
}

export async function replaceRecoveryCodes(shop: Shop, input: BothFactors, client: string): Promise<string[]> {
  const { member, spending } = await confirmBothFactors(shop, input, client)
  const { codes, hashes } = await newRecoveryCodes()
  await commit(shop, {
    statements: [credentialsUnchanged(member), ...spending, saveFactor(member.id, { recoveryCodeHashes: hashes })],
    audit: { action: 'staff.recovery_codes_replaced', subjectId: member.id },
    result: null,
    changesCatalog: false,
  })
  return codes
}

export async function switchOffSecondFactor(shop: Shop, input: BothFactors, client: string): Promise<NewSession> {
  if ((await shop.settings()).requireSecondFactor) {
    throw refused('second_factor_kept', 'This shop requires a second factor, so it cannot be switched off.')
  }
  const { member, spending } = await confirmBothFactors(shop, input, client)
  return openStaffSession(shop, member, 'second_factor_switched_off', [
    ...spending,
    saveFactor(member.id, NO_FACTOR),
    revokeSessionsOf(member.id),
  ])
}

/** For a member who has lost their phone and their recovery codes. */
export function resetSecondFactor(shop: Shop, id: string): Promise<void> {
  return retryWhenStale(async () => {
    const member = await getStaff(shop, id)
    requireRank(shop, member.role)
    // Otherwise an open session alone, without the password or a code, would be enough to remove it.
    if (id === shop.actor.id) throw refused('own_second_factor', 'Change your own second factor under "Your account".')
    await commit(shop, {
      statements: [roleUnchanged(member), saveFactor(id, NO_FACTOR), revokeSessionsOf(id)],
      audit: { action: 'staff.second_factor_reset', subjectId: id },
      result: null,
      changesCatalog: false,
    })
  })
}
