import { sql } from 'drizzle-orm'
import { z } from 'zod'
import { guard } from '../../../db/statement'
import { found, refused } from '../../../domain/core/errors'
import { requireNotImported } from '../../../domain/sales/imported-orders'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { timestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { getOrder } from '../../sales/orders/get-order'
import { timelineEntry } from '../../sales/orders/order-writes'
import type { Order } from '../../sales/orders/schemas'
import { EMAIL_FEATURES } from './email-features'
import type { PastEmail } from './email-rules'
import { queueEmail } from './queue-email'

export const orderEmailSchema = z
  .object({
    id: z
      .string()
      .meta({ description: 'Its template, and the id of the shipment, refund or other record that it is about' }),
    template: z.string(),
    label: z.string(),
    at: timestamp.meta({ description: 'When what it tells of happened' }),
  })
  .meta({ id: 'OrderEmail' })

export type ListedEmail = z.output<typeof orderEmailSchema>

function present({ topic: { template, ...details }, label, at }: PastEmail): ListedEmail {
  const records = Object.entries(details).filter(([name]) => /Ids?$/.test(name))
  return { id: [template, ...records.flatMap(([, id]) => id)].join('.'), template, label, at }
}

async function pastEmailsOf(shop: Shop, order: Order): Promise<PastEmail[]> {
  const lists = await Promise.all(EMAIL_FEATURES.map((feature) => feature.pastEmails?.(order, shop) ?? []))
  return lists.flat().sort((a, b) => a.at.localeCompare(b.at))
}

export async function listOrderEmails(shop: Shop, id: string): Promise<{ order: Order; emails: ListedEmail[] }> {
  const order = await getOrder(shop, id)
  return { order, emails: (await pastEmailsOf(shop, order)).map(present) }
}

/** A new message to the order's present address. The outbox may long have forgotten the first. */
export function resendOrderEmail(shop: Shop, orderId: string, emailId: string): Promise<ListedEmail> {
  return retryWhenStale(async () => {
    const order = requireNotImported(await getOrder(shop, orderId))
    const past = found(
      (await pastEmailsOf(shop, order)).find((email) => present(email).id === emailId),
      'The email',
    )
    if (!order.email) throw refused('no_email_address', 'This order has no email address to send to.')
    const { topic, label, documentIds } = past
    return commit(shop, {
      statements: [
        guard(sql`SELECT email = ${order.email} FROM orders WHERE id = ${orderId}`, stale),
        queueEmail(shop, order.email, { documentIds, ...topic, orderId }),
      ],
      audit: timelineEntry(order, 'email_resent', { note: label }),
      result: present(past),
      changesCatalog: false,
    })
  })
}
