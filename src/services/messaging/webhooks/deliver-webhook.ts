import { ReceiverGone, Undeliverable } from '../../../domain/core/outbox'
import { publicAddressProblem } from '../../../domain/core/public-address'
import { postWebhook } from '../../../integrations/webhook'
import { presentProduct } from '../../catalog/products/get-product'
import { toTimestamp } from '../../core/fields'
import type { Message } from '../../core/outbox'
import type { Shop } from '../../core/shop'
import { disableGoneWebhook, loadWebhook } from './manage-webhooks'

/** What a receiver is sent. A product is stored as its card, which lacks what depends on the shop. */
export async function eventOf(shop: Shop, { topic, payload, createdAt }: Message): Promise<object> {
  const stored = JSON.parse(payload)
  const isCard = /^product\.(?:created|updated|deleted)$/.test(topic)
  const data = isCard ? presentProduct(shop, stored, (await shop.settings()).currency) : stored
  return { type: topic, timestamp: toTimestamp(createdAt), data }
}

export async function deliverWebhook(shop: Shop, message: Message): Promise<void> {
  const { url, secret } = await loadWebhook(shop, message.lane)
  // It may have been saved under other settings, or have come with a backup.
  const problem = publicAddressProblem(url, { allowLoopback: shop.config.webhooksAllowLoopback })
  if (problem) throw new Undeliverable(`The webhook's address is not allowed. ${problem}`)
  const body = JSON.stringify(await eventOf(shop, message))
  const send = shop.bindings.PUBLIC_FETCH?.({ loopback: shop.config.webhooksAllowLoopback })
  await postWebhook({ url, secret, id: message.id, body, now: shop.now() }, send).catch(async (error: unknown) => {
    if (error instanceof ReceiverGone) await disableGoneWebhook(shop, message.lane, url)
    throw error
  })
}
