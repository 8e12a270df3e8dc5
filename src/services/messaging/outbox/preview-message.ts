import { eq } from 'drizzle-orm'
import { selectOne } from '../../../db/read'
import { outbox } from '../../../db/schema/outbox'
import { orm } from '../../../db/statement'
import { can, SCOPES } from '../../../domain/core/access'
import { found } from '../../../domain/core/errors'
import { isProviderCall, Undeliverable } from '../../../domain/core/outbox'
import { isLoopbackHost } from '../../../domain/core/public-address'
import type { Shop } from '../../core/shop'
import { draftEmail } from '../email/draft-email'
import type { RenderEmail } from '../email/emails'
import { eventOf } from '../webhooks/deliver-webhook'

export type Preview = { subject?: string; text: string }

/** A message can hold a link that signs its reader in, so only an owner may read one, and only on their own machine. */
function mayReadMessages(shop: Shop): boolean {
  return isLoopbackHost(new URL(shop.origin).hostname) && SCOPES.every((scope) => can(shop.actor, scope))
}

export async function previewMessage(shop: Shop, id: string, renderEmail: RenderEmail): Promise<Preview | undefined> {
  if (!mayReadMessages(shop)) return undefined
  const message = found(
    await shop.db.read(selectOne(orm.select().from(outbox).where(eq(outbox.id, id)))),
    'The message',
  )
  if (isProviderCall(message.kind)) return { text: message.payload }
  if (message.kind === 'webhook' || message.kind === 'handler')
    return { text: JSON.stringify(await eventOf(shop, message), null, 2) }
  try {
    return await renderEmail(await draftEmail(shop, message))
  } catch (error) {
    if (error instanceof Undeliverable) return { text: error.message }
    throw error
  }
}
