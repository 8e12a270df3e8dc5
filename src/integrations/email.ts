import { Undeliverable } from '../domain/outbox'
import type { Bindings } from './bindings'
import { postJson, withinTimeout } from './post-json'

export type Email = {
  /** The same for each attempt at one message. */
  id: string
  senderName: string
  to: string
  replyTo?: string
  subject: string
  text: string
  html: string
}

export type EmailSender = (email: Email) => Promise<void>

const INVALID_MESSAGE = [400, 422]

function throughResend(from: string, key: string, apiUrl = 'https://api.resend.com'): EmailSender {
  return ({ id, senderName, to, replyTo, subject, text, html }) =>
    withinTimeout(async (signal) => {
      const sender = `"${senderName.replace(/["\\<>]/g, '')}" <${from}>`
      const body = JSON.stringify({ from: sender, to: [to], reply_to: replyTo, subject, text, html })
      const headers = { Authorization: `Bearer ${key}`, 'Idempotency-Key': id }
      const response = await postJson(`${apiUrl.replace(/\/$/, '')}/emails`, body, headers, signal)
      const answer = await response.json<{ name?: string; message?: string }>().catch(() => undefined)
      // The key was used with other content: an earlier attempt arrived, and the order has changed since.
      if (response.ok || answer?.name === 'invalid_idempotent_request') return
      const reason = `Resend answered ${response.status}. ${answer?.message ?? ''}`.trim()
      throw INVALID_MESSAGE.includes(response.status) ? new Undeliverable(reason) : new Error(reason)
    })
}

function throughBinding(from: string, binding: SendEmail): EmailSender {
  return async ({ senderName, to, replyTo, subject, text, html }) => {
    const message = { from: { name: senderName, email: from }, to, subject, text, html, ...(replyTo && { replyTo }) }
    await withinTimeout(() => binding.send(message))
  }
}

/** Undefined until email is set up. */
export function emailSenderFor({
  EMAIL,
  EMAIL_FROM,
  RESEND_API_KEY,
  RESEND_API_URL,
}: Bindings): EmailSender | undefined {
  if (!EMAIL_FROM) return undefined
  if (RESEND_API_KEY) return throughResend(EMAIL_FROM, RESEND_API_KEY, RESEND_API_URL || undefined)
  return EMAIL && throughBinding(EMAIL_FROM, EMAIL)
}
