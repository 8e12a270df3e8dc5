// The European Commission's service that says whether a VAT id is registered for trade between member states.
import { z } from 'zod'
import type { Variables } from '../domain/core/config'
import type { VatId } from '../domain/sales/vat-id'
import { postJson } from './post-json'

const VIES_URL = 'https://ec.europa.eu/taxation_customs/vies/rest-api'

/** A buyer is waiting. */
const TIME_LIMIT_MS = 6_000

export type ViesAnswer =
  /** `requestIdentifier` is the proof of the check. VIES gives one only to a requester with a valid id. */
  | { status: 'valid'; requestIdentifier: string | null; name: string | null }
  | { status: 'invalid' }
  /** `reason` is for the log, such as `MS_UNAVAILABLE`. */
  | { status: 'unavailable'; reason: string }

const answerSchema = z.object({
  valid: z.boolean().nullish(),
  requestIdentifier: z.string().max(200).nullish(),
  name: z.string().nullish(),
  userError: z.string().nullish(),
  errorWrappers: z.array(z.object({ error: z.string() })).nullish(),
})

async function ask(url: string, vatId: VatId, requester: VatId | undefined, signal: AbortSignal): Promise<ViesAnswer> {
  const question = {
    countryCode: vatId.prefix,
    vatNumber: vatId.number,
    requesterMemberStateCode: requester?.prefix,
    requesterNumber: requester?.number,
  }
  const response = await postJson(url, {
    body: JSON.stringify(question),
    headers: { Accept: 'application/json' },
    signal,
  })
  const answer = answerSchema.safeParse(await response.json().catch(() => undefined)).data
  // A failure may come with the status 200, and even with `valid: false`.
  const failure = answer?.errorWrappers?.[0]?.error ?? answer?.userError?.replace(/^(?:IN)?VALID$/, '')
  if (failure === 'INVALID_REQUESTER_INFO' && requester) return ask(url, vatId, undefined, signal)
  if (failure === 'INVALID_INPUT') return { status: 'invalid' }
  if (failure || !response.ok || typeof answer?.valid !== 'boolean') {
    return { status: 'unavailable', reason: failure || `An answer with the status ${response.status} and no verdict.` }
  }
  if (!answer.valid) return { status: 'invalid' }
  // Some states keep names to themselves, and send dashes.
  const name = answer.name?.replace(/^-+$/, '').trim().slice(0, 200)
  return { status: 'valid', requestIdentifier: answer.requestIdentifier || null, name: name || null }
}

/** Never throws: whatever goes wrong is `unavailable`. `requester` is the shop's own id. */
export async function checkWithVies(
  { VIES_API_URL }: Pick<Variables, 'VIES_API_URL'>,
  vatId: VatId,
  requester?: VatId,
  timeLimitMs = TIME_LIMIT_MS,
): Promise<ViesAnswer> {
  const base = VIES_API_URL || VIES_URL
  if (!/^https?:\/\/./.test(base)) return { status: 'unavailable', reason: 'VIES_API_URL is not a web address.' }
  const controller = new AbortController()
  const timer = setTimeout(() => controller.abort(), timeLimitMs)
  try {
    return await ask(`${base.replace(/\/$/, '')}/check-vat-number`, vatId, requester, controller.signal)
  } catch {
    return { status: 'unavailable', reason: controller.signal.aborted ? 'No answer in time.' : 'Not reachable.' }
  } finally {
    clearTimeout(timer)
  }
}
