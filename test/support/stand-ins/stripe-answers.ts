// How Stripe answers, after https://docs.stripe.com/api/idempotent_requests and https://docs.stripe.com/error-low-level.
import { type Account, type Answer, Refusal } from './stripe-account'

const HOUR_MS = 3_600_000
const KEY_KEPT_MS = 24 * HOUR_MS

const SERVER_ERROR: Answer = { status: 500, body: { error: { type: 'api_error' } } }
const TOO_MANY: Answer = { status: 429, body: { error: { type: 'invalid_request_error', code: 'rate_limit' } } }
const KEY_MISUSED: Answer = {
  status: 400,
  body: { error: { type: 'idempotency_error', message: 'This key was first used with other parameters.' } },
}

type ApiRequest = { method: string; content: string; key: string | undefined }

function respond({ status, body }: Answer, isReplay = false): Response {
  const headers = {
    ...(status === 500 && { 'Stripe-Should-Retry': 'false' }),
    ...(isReplay && { 'Idempotent-Replayed': 'true' }),
  }
  return Response.json(body, { status, headers })
}

function run(action: () => object): Answer {
  try {
    return { status: 200, body: structuredClone(action()) }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const { code, message } = error
    return {
      status: code === 'resource_missing' ? 404 : 400,
      body: { error: { type: 'invalid_request_error', code, message } },
    }
  }
}

/** A POST's first answer, even an error, is given again for its key. One that was turned away saves nothing. */
export function answer(account: Account, { method, content, key }: ApiRequest, action: () => object): Response {
  if (account.health === 'rate_limited') return respond(TOO_MANY)
  if (account.health === 'down' || account.brokenIds.some((id) => content.includes(id))) return respond(SERVER_ERROR)
  if (method !== 'POST') return respond(run(action))

  const now = Date.now() + account.hoursAhead * HOUR_MS
  const saved = key ? account.answersByKey[key] : undefined
  const isReplay = saved !== undefined && now < saved.savedAt + KEY_KEPT_MS
  if (isReplay && saved.request !== content) return respond(KEY_MISUSED)
  const first = isReplay ? saved : account.health === 'failing' ? SERVER_ERROR : run(action)
  if (key && !isReplay) account.answersByKey[key] = { ...first, request: content, savedAt: now }
  return account.health === 'lose_replies' ? respond(SERVER_ERROR) : respond(first, isReplay)
}
