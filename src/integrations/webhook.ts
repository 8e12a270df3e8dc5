import { Webhook } from 'standardwebhooks'
import { ReceiverGone } from '../domain/core/outbox'
import { Postponed, waitOf } from '../domain/core/pacing'
import type { PublicFetch } from './bindings'
import { postJson, withinTimeout } from './post-json'

type Delivery = { url: string; secret: string; id: string; body: string; now: number }

function failureOf({ status, headers }: Response): Error {
  const reason = `The receiver answered ${status}.${status < 400 ? ' Redirects are not followed.' : ''}`
  if (status === 410) return new ReceiverGone(reason)
  const waitMs = waitOf(headers.get('Retry-After'), Date.now())
  if (status === 429) return new Postponed(reason, { waitMs })
  return waitMs === undefined ? new Error(reason) : new Postponed(reason, { waitMs, usesAttempt: true })
}

/** The answer's body is never read, so a receiver can neither fill the shop's memory nor put words in its admin. */
export function postWebhook({ url, secret, id, body, now }: Delivery, send?: PublicFetch): Promise<void> {
  const headers = {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now / 1000)),
    'webhook-signature': new Webhook(secret).sign(id, new Date(now), body),
  }
  return withinTimeout(async (signal) => {
    const response = await postJson(url, { body, headers, signal }, send)
    await response.body?.cancel()
    if (!response.ok) throw failureOf(response)
  })
}
