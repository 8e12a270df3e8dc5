import { Webhook } from 'standardwebhooks'
import { Undeliverable } from '../domain/outbox'
import { postJson, withinTimeout } from './post-json'

type Delivery = { url: string; secret: string; id: string; body: string; now: number }

/** The answer's body is never read, so a receiver can neither fill the shop's memory nor put words in its admin. */
export function postWebhook({ url, secret, id, body, now }: Delivery): Promise<void> {
  const headers = {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now / 1000)),
    'webhook-signature': new Webhook(secret).sign(id, new Date(now), body),
  }
  return withinTimeout(async (signal) => {
    const { ok, status, body: answer } = await postJson(url, body, headers, signal)
    await answer?.cancel()
    if (ok) return
    const reason = `The receiver answered ${status}.${status < 400 ? ' Redirects are not followed.' : ''}`
    throw status === 410 ? new Undeliverable(reason) : new Error(reason)
  })
}
