import { MINUTE_MS } from '../domain/core/durations'
import { Undeliverable } from '../domain/core/outbox'
import { Postponed, waitOf } from '../domain/core/pacing'
import type { Bindings } from './bindings'
import { AttachmentRefused, type EmailSender } from './email-message'
import { postJson, withinTimeout } from './post-json'

const QUOTA_WAIT_MS = 15 * MINUTE_MS

type ResendError = { name?: string; message?: string }

/** What is wrong with the account holds the email back; only what is wrong with the email itself fails it. */
function resendFailure({ status, headers }: Response, { name = '', message = '' }: ResendError = {}): Error {
  const reason = `Resend answered ${status}. ${message}`.trim()
  const waitMs = waitOf(headers.get('Retry-After'), Date.now())
  if (status === 429) {
    return new Postponed(reason, { waitMs: /quota/.test(name) ? Math.max(waitMs ?? 0, QUOTA_WAIT_MS) : waitMs })
  }
  // A malformed key is answered with 400, like a malformed email.
  if (status === 401 || status === 403 || (status === 400 && /API key/i.test(message))) return new Postponed(reason)
  if (status === 413 || name === 'invalid_attachment') return new AttachmentRefused(reason)
  if ([400, 422, 451].includes(status)) return new Undeliverable(reason)
  return waitMs === undefined ? new Error(reason) : new Postponed(reason, { waitMs, usesAttempt: true })
}

const REFUSED_FOR_GOOD = /^E_(?:RECIPIENT_SUPPRESSED|VALIDATION_ERROR|FIELD_MISSING)$/
const REFUSED_FOR_NOW = /^E_(?:RATE_LIMIT_EXCEEDED|SENDER_NOT_VERIFIED|SENDER_DOMAIN_NOT_AVAILABLE)$/

function bindingFailure(error: Error & { code?: string }): Error {
  const { code, message } = error
  if (!code) return error
  const reason = `Cloudflare answered ${code}. ${message}`
  if (code === 'E_DAILY_LIMIT_EXCEEDED') return new Postponed(reason, { waitMs: QUOTA_WAIT_MS })
  if (code === 'E_CONTENT_TOO_LARGE') return new AttachmentRefused(reason)
  if (REFUSED_FOR_NOW.test(code)) return new Postponed(reason)
  return REFUSED_FOR_GOOD.test(code) ? new Undeliverable(reason) : new Error(reason)
}

function throughResend(from: string, key: string, apiUrl = 'https://api.resend.com'): EmailSender {
  return ({ id, senderName, to, replyTo, subject, text, html, attachments }) =>
    withinTimeout(async (signal) => {
      const sender = `"${senderName.replace(/["\\<>]/g, '')}" <${from}>`
      const files = attachments.map(({ name, type, bytes }) => ({
        filename: name,
        content_type: type,
        content: bytes.toBase64(),
      }))
      const content = { subject, text, html, ...(files.length > 0 && { attachments: files }) }
      const body = JSON.stringify({ from: sender, to: [to], reply_to: replyTo, ...content })
      const headers = { Authorization: `Bearer ${key}`, 'Idempotency-Key': id }
      const response = await postJson(`${apiUrl.replace(/\/$/, '')}/emails`, { body, headers, signal })
      const answer = await response.json<ResendError>().catch(() => undefined)
      // The key was used with other content: an earlier attempt arrived, and the order has changed since.
      if (response.ok || answer?.name === 'invalid_idempotent_request') return
      throw resendFailure(response, answer)
    })
}

function throughBinding(from: string, binding: SendEmail): EmailSender {
  return async ({ senderName, to, replyTo, subject, text, html, attachments }) => {
    const files = attachments.map(
      ({ name, type, bytes }): EmailAttachment => ({
        filename: name,
        type,
        disposition: 'attachment',
        content: bytes.slice().buffer,
      }),
    )
    const content = { subject, text, html, ...(files.length > 0 && { attachments: files }) }
    const message = { from: { name: senderName, email: from }, to, ...content, ...(replyTo && { replyTo }) }
    await withinTimeout(() => binding.send(message)).catch((error) => {
      throw bindingFailure(error)
    })
  }
}

/** Undefined until email is set up. */
export function emailSenderFor({
  EMAIL,
  EMAIL_FROM,
  MAILER,
  RESEND_API_KEY,
  RESEND_API_URL,
}: Bindings): EmailSender | undefined {
  if (!EMAIL_FROM) return undefined
  if (MAILER) return MAILER
  if (RESEND_API_KEY) return throughResend(EMAIL_FROM, RESEND_API_KEY, RESEND_API_URL || undefined)
  return EMAIL && throughBinding(EMAIL_FROM, EMAIL)
}
