import { z } from 'zod'
import { each, type Read } from '../../db/read'
import { can, type Scope } from '../../domain/access'
import type { AttentionItem } from '../../domain/attention'
import type { Settings } from '../settings/schemas'
import type { Shop } from '../shop'
import { emailAttention, webhookAttention } from './message-attention'
import { pictureAttention } from './picture-attention'
import { sellingAttention } from './selling-attention'

export const attentionItemSchema = z
  .object({
    code: z.string().meta({ description: 'Stable, such as `email_failed`. More may be added' }),
    message: z.string().meta({ description: 'What is wrong and what to do about it' }),
    url: z.string().meta({ description: 'The admin page on which to act' }),
  })
  .meta({ id: 'AttentionItem' })

/** Most urgent first, each with the permission that it takes to act on it. */
const SOURCES: [Scope, (shop: Shop, settings: Settings) => Read<AttentionItem[]>][] = [
  ['settings:write', sellingAttention],
  ['outbox:write', emailAttention],
  ['webhooks:write', webhookAttention],
  ['catalog:write', pictureAttention],
]

export function attention(shop: Shop, settings: Settings): Read<AttentionItem[]> {
  const allowed = SOURCES.filter(([scope]) => can(shop.actor, scope))
  return each(allowed.map(([, source]) => source(shop, settings))).map((items) => items.flat())
}

export async function listAttention(shop: Shop): Promise<AttentionItem[]> {
  return shop.db.read(attention(shop, await shop.settings()))
}
