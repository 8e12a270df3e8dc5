import { Undeliverable } from '../domain/core/outbox'

export type Attachment = { name: string; type: string; bytes: Uint8Array }

/** The same email may yet go through without its attachments. */
export class AttachmentRefused extends Undeliverable {}

export type Email = {
  /** The same for each attempt at one message. */
  id: string
  senderName: string
  to: string
  replyTo?: string
  subject: string
  text: string
  html: string
  attachments: Attachment[]
}

export type EmailSender = (email: Email) => Promise<void>
