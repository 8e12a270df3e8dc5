import { type SQL, sql } from 'drizzle-orm'
import { param, type Statement } from '../../../db/statement'
import type { ShopEvent } from '../../core/events'
import { messageWriter } from '../../core/outbox'
import type { Shop } from '../../core/shop'
import { eventWriter } from '../outbox/event-writer'
import type { EmailRequest } from './emails'

const STAFF_ADDRESS = sql`coalesce((SELECT document ->> 'email' FROM settings),
  (SELECT email FROM staff WHERE role = 'owner' AND password_hash IS NOT NULL ORDER BY created_at LIMIT 1))`

function emailRow(topic: SQL, recipient: SQL, payload: SQL, when: SQL = sql`true`): SQL {
  return sql`SELECT 'email' AS lane, ${topic} AS topic, recipient, ${payload} AS payload
    FROM (SELECT ${recipient} AS recipient) WHERE ${when} AND recipient IS NOT NULL`
}

const queueOne = messageWriter<{ topic: string; to: string | null; payload: string }>('email', () =>
  emailRow(sql`${param('topic')}`, sql`coalesce(${param('to')}, ${STAFF_ADDRESS})`, sql`${param('payload')}`),
)

/** A statement for a `commit`. The email is put together when it is sent. */
export function queueEmail(shop: Shop, to: string, { template, ...details }: EmailRequest): Statement {
  return queueOne(shop, { topic: template, to, payload: JSON.stringify({ ...details, origin: shop.origin }) })
}

/** An email to the shop's own address, or else to its first owner. With neither, nothing is queued. */
export function queueNotice(shop: Shop, { template, ...details }: EmailRequest): Statement {
  return queueOne(shop, { topic: template, to: null, payload: JSON.stringify({ ...details, origin: shop.origin }) })
}

const queueFromEvent = eventWriter('email', (data, when) =>
  emailRow(sql`${param('template')}`, STAFF_ADDRESS, data, when),
)

/** A notice whose details are an event's data, which only the database knows. */
export function queueNoticeOf(shop: Shop, event: ShopEvent, template: EmailRequest['template']): Statement {
  return queueFromEvent(shop, event, { template })
}
