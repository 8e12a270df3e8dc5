import type { SMTPTransportOptions } from 'nodemailer'
import { misconfigured } from '../../domain/core/config'
import { SEND_TIMEOUT_MS, Undeliverable } from '../../domain/core/outbox'
import { Postponed } from '../../domain/core/pacing'
import { isLoopbackHost } from '../../domain/core/public-address'
import { AttachmentRefused, type EmailSender } from '../../integrations/email-message'
import { withinTimeout } from '../../integrations/post-json'

type SmtpError = Error & { code?: string; command?: string; responseCode?: number }

const TOO_LARGE = 552
const TLS_PORT = 465

/** The TLS library's own words do not say what to change. */
function explain({ message }: Error): string {
  if (/wrong.version.number|InvalidContentType/i.test(message))
    return 'It does not speak TLS from the start. Write smtp:// in SMTP_URL.'
  if (/greeting never received/i.test(message))
    return 'It sent no greeting. If it speaks TLS from the start, write smtps:// in SMTP_URL.'
  if (!/self.signed|unable to (?:verify|get)|UnknownIssuer/i.test(message)) return message
  return 'Its certificate is not trusted. If it is your own, name its file in NODE_EXTRA_CA_CERTS.'
}

/** What is wrong with the account or the sender holds the email back; only what is wrong with the email fails it. */
function failureOf(error: SmtpError): Error {
  const { message, code, command, responseCode = 0 } = error
  const reason = `The mail server did not take it. ${explain(error)}`
  if (responseCode === TOO_LARGE && command !== 'RCPT TO') return new AttachmentRefused(reason)
  if (code === 'EMESSAGE' && responseCode === 0) return new AttachmentRefused(reason)
  const isAboutEmail = command === 'RCPT TO' || command === 'DATA'
  const needsSignIn = responseCode === 530 || /relay/i.test(message)
  if (isAboutEmail && responseCode >= 500 && !needsSignIn) return new Undeliverable(reason)
  return responseCode >= 500 || code === 'EAUTH' || code === 'ETLS' ? new Postponed(reason) : new Error(reason)
}

const FORM = 'SMTP_URL must look like smtp://user:password@mail.example.com:587, or start with smtps://.'
const ESCAPES = 'In the user name and password, write %, @, /, ? and # as %25, %40, %2F, %3F and %23.'

function decoded(part: string): string {
  try {
    return decodeURIComponent(part)
  } catch {
    throw misconfigured(`SMTP_URL has a % that stands for no character. ${ESCAPES}`)
  }
}

/** Takes `smtp://user:password@host:587`, which must offer STARTTLS unless it is on this machine, or `smtps://`. */
function readOptions(address: string): SMTPTransportOptions {
  const url = URL.parse(address)
  // What follows the host is most likely the rest of a password, whose start would be taken for a host and a port.
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol) || url.pathname.length > 1 || url.search || url.hash) {
    throw misconfigured(`${FORM} ${ESCAPES}`)
  }
  const secure = url.protocol === 'smtps:' || Number(url.port) === TLS_PORT
  const isLocalRelay = !secure && isLoopbackHost(url.hostname)
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port) || (secure ? TLS_PORT : 587),
    secure,
    requireTLS: !isLocalRelay,
    // A relay on this machine usually has a certificate of its own making.
    tls: { rejectUnauthorized: !isLocalRelay },
    opportunisticTLS: isLocalRelay,
    auth: url.username ? { user: decoded(url.username), pass: decoded(url.password) } : undefined,
    connectionTimeout: SEND_TIMEOUT_MS,
    greetingTimeout: SEND_TIMEOUT_MS,
    socketTimeout: SEND_TIMEOUT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  }
}

/** Connects and signs in, and sends nothing. Gives what went wrong, if anything did. */
export async function smtpProblem(address: string): Promise<string | undefined> {
  const { createTransport } = await import('nodemailer')
  return createTransport(readOptions(address))
    .verify()
    .then(() => undefined, explain)
}

export function smtpSender(address: string, from: string): EmailSender {
  const options = readOptions(address)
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
