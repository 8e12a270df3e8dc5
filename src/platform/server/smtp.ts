import { misconfigured } from '../../domain/core/config'
import { SEND_TIMEOUT_MS, Undeliverable } from '../../domain/core/outbox'
import { Postponed } from '../../domain/core/pacing'
import { isLoopbackHost } from '../../domain/core/public-address'
import { AttachmentRefused, type EmailSender } from '../../integrations/email-message'
import { withinTimeout } from '../../integrations/post-json'

type SmtpError = Error & { code?: string; command?: string; responseCode?: number }

const TOO_LARGE = 552

/** What is wrong with the account or the sender holds the email back; only what is wrong with the email fails it. */
function failureOf({ message, code, command, responseCode = 0 }: SmtpError): Error {
  const reason = `The mail server did not take it. ${message}`
  if (responseCode === TOO_LARGE && command !== 'RCPT TO') return new AttachmentRefused(reason)
  if (code === 'EMESSAGE' && responseCode === 0) return new AttachmentRefused(reason)
  const isAboutEmail = command === 'RCPT TO' || command === 'DATA'
  const needsSignIn = responseCode === 530 || /relay/i.test(message)
  if (isAboutEmail && responseCode >= 500 && !needsSignIn) return new Undeliverable(reason)
  return responseCode >= 500 || code === 'EAUTH' || code === 'ETLS' ? new Postponed(reason) : new Error(reason)
}

/** Takes `smtp://user:password@host:587`, which must offer STARTTLS unless it is on this machine, or `smtps://`. */
export function smtpSender(address: string, from: string): EmailSender {
  const url = URL.parse(address)
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol)) {
    throw misconfigured('SMTP_URL must look like smtp://user:password@mail.example.com:587, or start with smtps://.')
  }
  const secure = url.protocol === 'smtps:'
  const isLocal = isLoopbackHost(url.hostname)
  const options = {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port) || (secure ? 465 : 587),
    secure,
    requireTLS: !isLocal,
    // A relay on this machine usually has a certificate of its own making.
    ignoreTLS: isLocal,
    auth: url.username ? { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) } : undefined,
    connectionTimeout: SEND_TIMEOUT_MS,
    greetingTimeout: SEND_TIMEOUT_MS,
    socketTimeout: SEND_TIMEOUT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  }
  return async ({ id, senderName, to, replyTo, subject, text, html, attachments }) => {
    const { createTransport } = await import('nodemailer')
    const message = {
      // The same on each attempt, so that a mailbox can drop a repeat.
      messageId: `<${id}@${from.split('@').at(-1)}>`,
      from: { name: senderName, address: from },
      to: { name: '', address: to },
      ...(replyTo && { replyTo: { name: '', address: replyTo } }),
      subject,
      text,
      html,
      attachments: attachments.map(({ name, type, bytes }) => ({
        filename: name,
        contentType: type,
        content: Buffer.from(bytes),
      })),
    }
    await withinTimeout(() => createTransport(options).sendMail(message)).catch((error: SmtpError) => {
      throw failureOf(error)
    })
  }
}
