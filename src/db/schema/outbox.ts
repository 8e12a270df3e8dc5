import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import type { EventType, MessageKind, MessageStatus } from '../../domain/core/outbox'

export const webhooks = sqliteTable('webhooks', {
  id: text().primaryKey(),
  url: text().notNull(),
  events: text({ mode: 'json' }).$type<EventType[]>().notNull(),
  enabled: integer({ mode: 'boolean' }).notNull(),
  /** Not hashed, since the shop signs with it. */
  secret: text().notNull(),
  createdAt: integer().notNull(),
})

export const outbox = sqliteTable(
  'outbox',
  {
    key: integer().primaryKey(),
    /** Random, since receivers drop what comes under an id that they have seen. */
    id: text().notNull().unique(),
    kind: text().$type<MessageKind>().notNull(),
    /** A webhook's id, or else the kind. */
    lane: text().notNull(),
    /** The event's type, the email's template or the call to the payment provider. */
    topic: text().notNull(),
    /** An email's address. */
    recipient: text(),
    /** JSON. Never a token: links are made when an email is sent. */
    payload: text().notNull(),
    status: text().$type<MessageStatus>().notNull().default('pending'),
    attempts: integer().notNull().default(0),
    /** How often staff have sent it again. */
    resends: integer().notNull().default(0),
    /** While pending, the next attempt. While sending, the end of the lease. */
    dueAt: integer().notNull(),
    lastError: text(),
    /** When it was queued, or queued again by staff. */
    queuedAt: integer().notNull(),
    createdAt: integer().notNull(),
    expiresAt: integer().notNull(),
  },
  (table) => [
    index('outbox_by_status').on(table.status, table.lane, table.dueAt),
    index('outbox_by_expiry').on(table.expiresAt),
  ],
)

/** The lanes whose receiver has asked the shop to slow down. `Pace` explains the columns. */
export const outboxLanes = sqliteTable('outbox_lanes', {
  lane: text().primaryKey(),
  notBefore: integer().notNull(),
  gapMs: integer().notNull(),
  slowUntil: integer().notNull(),
  refusals: integer().notNull(),
})
