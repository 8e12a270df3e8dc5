import { emailSenderFor } from '../../../integrations/email'
import { AttachmentRefused } from '../../../integrations/email-message'
import type { Message } from '../../core/outbox'
import type { Shop } from '../../core/shop'
import type { SendingTools } from '../outbox/sending-tools'
import { draftEmail } from './draft-email'
import type { EmailDraft } from './emails'

export async function deliverEmail(
  shop: Shop,
  message: Message,
  { renderEmail, makePdf }: SendingTools,
): Promise<void> {
  const send = emailSenderFor(shop.bindings)
  const to = message.recipient
  if (!send || !to) throw new Error('Email is not set up.')
  const sendAs = async (id: string, draft: EmailDraft): Promise<void> => {
    const { settings, attachments } = draft
    const rendered = await renderEmail(draft)
    await send({ ...rendered, id, senderName: settings.name, to, replyTo: settings.email ?? undefined, attachments })
  }
  const id = `${message.id}/${message.resends}`
  const draft = await draftEmail(shop, message, makePdf)
  try {
    await sendAs(id, draft)
  } catch (error) {
    if (!(error instanceof AttachmentRefused) || draft.attachments.length === 0) throw error
    shop.log('warn', 'attachment refused, so the email links to it', { id: message.id, reason: error.message })
    await sendAs(`${id}/linked`, await draftEmail(shop, message))
  }
}
