import { emailSenderFor } from '../../../integrations/email'
import type { Message } from '../../core/outbox'
import type { Shop } from '../../core/shop'
import type { SendingTools } from '../outbox/sending-tools'
import { draftEmail } from './draft-email'

export async function deliverEmail(shop: Shop, message: Message, { renderEmail }: SendingTools): Promise<void> {
  const send = emailSenderFor(shop.bindings)
  if (!send || !message.recipient) throw new Error('Email is not set up.')
  const draft = await draftEmail(shop, message)
  await send({
    ...(await renderEmail(draft)),
    id: `${message.id}/${message.resends}`,
    senderName: draft.settings.name,
    to: message.recipient,
    replyTo: draft.settings.email ?? undefined,
  })
}
