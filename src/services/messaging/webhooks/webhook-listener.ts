import { sql } from 'drizzle-orm'
import { param } from '../../../db/statement'
import { isPublicEvent } from '../../../domain/core/outbox'
import type { Listener } from '../../core/shop'
import { eventWriter } from '../outbox/event-writer'

const toSubscribers = eventWriter(
  'webhook',
  (data, when) => sql`SELECT hook.id AS lane, ${param('type')} AS topic, NULL AS recipient, ${data} AS payload
    FROM webhooks hook WHERE hook.enabled AND instr(hook.events, json_quote(${param('type')})) AND ${when}`,
)

export const webhookListener: Listener = (shop, event) =>
  isPublicEvent(event.type) ? [toSubscribers(shop, event)] : []
