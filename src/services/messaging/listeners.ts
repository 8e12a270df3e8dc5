import type { Listener, Shop } from '../core/shop'
import { emailListener } from './email/email-listener'
import { handlerListener } from './handlers/event-handlers'
import { webhookListener } from './webhooks/webhook-listener'

/** Who hears of a shop's events. */
export async function listenersOf(shop: Shop): Promise<Listener[]> {
  const handlers = await shop.project.load('on')
  return [webhookListener, emailListener, ...(handlers ? [handlerListener(handlers)] : [])]
}
