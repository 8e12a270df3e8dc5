import type { Message } from '../outbox/send-outbox'
import type { Shop } from '../shop'
import type { EmailDraft, EmailRequest } from './emails'

export async function draftEmail(shop: Shop, message: Message): Promise<EmailDraft> {
  const content: EmailRequest = { template: message.topic, ...JSON.parse(message.payload) }
  return { content, settings: await shop.settings(), paths: shop.paths, origin: shop.origin }
}
