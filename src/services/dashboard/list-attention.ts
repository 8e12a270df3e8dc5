import { z } from 'zod'
import { constant, each, type Read } from '../../db/read'
import { can, type Scope } from '../../domain/core/access'
import type { AttentionItem } from '../../domain/core/attention'
import type { Settings } from '../core/settings/schemas'
import type { Shop } from '../core/shop'
import { paymentAttention } from '../sales/payments/payment-attention'
import { emailAttention, handlerAttention, webhookAttention } from './message-attention'
import { pictureAttention } from './picture-attention'
import { sellingAttention } from './selling-attention'

export const attentionItemSchema = z
  .object({
    code: z.string().meta({ description: 'Stable, such as `email_failed`. More may be added' }),
    message: z.string().meta({ description: 'What is wrong and what to do about it' }),
    url: z.string().meta({ description: 'The admin page on which to act' }),
  })
  .meta({ id: 'AttentionItem' })

/** Most urgent first. Each kind is only for those with the permission that it takes to act on it. */
export function attention(shop: Shop, settings: Settings): Read<AttentionItem[]> {
  const { actor } = shop
  const asWriter = { ...shop, actor: { ...actor, scopes: actor.scopes.filter((scope) => scope.endsWith(':write')) } }
  const only = (scope: Scope, read: Read<AttentionItem[]>): Read<AttentionItem[]> =>
    can(actor, scope) ? read : constant([])
  return each([
    only('settings:write', sellingAttention(shop, settings)),
    paymentAttention(asWriter),
    only('outbox:write', emailAttention(shop)),
    only('outbox:write', handlerAttention(shop)),
    only('webhooks:write', webhookAttention(shop)),
    only('catalog:write', pictureAttention(shop)),
  ]).map((items) => items.flat())
}

export async function listAttention(shop: Shop): Promise<AttentionItem[]> {
  return shop.db.read(attention(shop, await shop.settings()))
}
