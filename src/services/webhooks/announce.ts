import { type SQL, sql } from 'drizzle-orm'
import { param, type Statement } from '../../db/statement'
import type { EventType } from '../../domain/outbox'
import { queueing } from '../outbox/queue-messages'
import type { Shop } from '../shop'

/**
 * For an event whose data the database works out, as JSON text, which it does only if a webhook has subscribed.
 * `when` may hold the event back.
 */
export function announcing<P extends Record<string, unknown>>(
  data: () => SQL,
  when: () => SQL = () => sql`true`,
): (shop: Shop, params: P & { type: EventType }) => Statement {
  return queueing(
    'webhook',
    () => sql`SELECT hook.id AS lane, ${param('type')} AS topic, NULL AS recipient, ${data()} AS payload
      FROM webhooks hook WHERE hook.enabled AND instr(hook.events, json_quote(${param('type')})) AND ${when()}`,
  )
}

const announceJson = announcing<{ json: string }>(() => sql`${param('json')}`)

/** A statement for a `commit` that tells each subscribed webhook. Leave tokens and secrets out of the data. */
export function announce(shop: Shop, type: EventType, data: object): Statement {
  return announceJson(shop, { type, json: JSON.stringify(data) })
}

const announceCard = announcing<{ id: string }>(
  () => sql`(SELECT document FROM products p JOIN product_cards ON product_key = p.key WHERE p.id = ${param('id')})`,
  () => sql`EXISTS (SELECT 1 FROM products WHERE id = ${param('id')})`,
)

/** Goes after the product has been indexed, or before it is removed. */
export function announceProduct(shop: Shop, change: 'created' | 'updated' | 'deleted', id: string): Statement {
  return announceCard(shop, { type: `product.${change}`, id })
}
