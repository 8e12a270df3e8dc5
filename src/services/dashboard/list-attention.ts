import { z } from 'zod'
import { constant, each, type Read } from '../../db/read'
import { can, type Scope } from '../../domain/core/access'
import type { AttentionItem } from '../../domain/core/attention'
import type { PaymentChoice } from '../../domain/sales/payment-methods'
import type { Settings } from '../core/settings/schemas'
import type { Shop } from '../core/shop'
import { offeredPayments } from '../sales/orders/payment-methods'
import { paymentAttention } from '../sales/payments/payment-attention'
import { backupAttention } from './backup-attention'
import { emailAttention, handlerAttention, webhookAttention } from './message-attention'
import { orderAttention } from './order-attention'
import { pictureAttention } from './picture-attention'
import { returnAttention } from './return-attention'
import { consumerRuleAttention, withdrawalAttention } from './rights-attention'
import { sellingAttention } from './selling-attention'

export const attentionItemSchema = z
  .object({
    code: z.string().meta({ description: 'Stable, such as `email_failed`. More may be added' }),
    message: z.string().meta({ description: 'What is wrong and what to do about it' }),
    url: z.string().meta({ description: 'The admin page on which to act' }),
  })
  .meta({ id: 'AttentionItem' })

/** Most urgent first. Each kind is only for those with the permission that it takes to act on it. */
export function attention(shop: Shop, settings: Settings, offered: PaymentChoice[]): Read<AttentionItem[]> {
  const { actor } = shop
  const asWriter = { ...shop, actor: { ...actor, scopes: actor.scopes.filter((scope) => scope.endsWith(':write')) } }
  const only = (scope: Scope, read: Read<AttentionItem[]>): Read<AttentionItem[]> =>
    can(actor, scope) ? read : constant([])
  return each([
    only('settings:write', sellingAttention(shop, settings, offered)),
    paymentAttention(asWriter, offered),
    only('orders:write', orderAttention(shop)),
    only('orders:write', withdrawalAttention(shop)),
    only('orders:write', returnAttention(shop)),
    only('settings:write', consumerRuleAttention(shop, settings)),
    only('outbox:write', emailAttention(shop)),
    only('outbox:write', handlerAttention(shop)),
    only('webhooks:write', webhookAttention(shop)),
    only('backup:read', backupAttention(shop)),
    only('catalog:write', pictureAttention(shop)),
  ]).map((items) => items.flat())
}

export async function listAttention(shop: Shop): Promise<AttentionItem[]> {
  const settings = await shop.settings()
  return shop.db.read(attention(shop, settings, await offeredPayments(shop, settings)))
}
