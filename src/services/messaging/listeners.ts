import type { Listener, Shop } from '../core/shop'
import { emailListener } from './email/email-listener'
import { webhookListener } from './webhooks/webhook-listener'

/** Who hears of a shop's events. */
export async function listenersOf(_shop: Shop): Promise<Listener[]> {
  return [webhookListener, emailListener]
}
