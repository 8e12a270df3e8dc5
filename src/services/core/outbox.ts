import { type SQL, sql } from 'drizzle-orm'
import type { outbox } from '../../db/schema/outbox'
import { param, type Statement, template, wakingOnRows } from '../../db/statement'
import { newId } from '../../domain/core/ids'
import { isProviderCall, KEPT_FOR_MS, type MessageKind } from '../../domain/core/outbox'
import { hasBuiltInProvider } from '../../integrations/built-in-providers'
import { emailSenderFor } from '../../integrations/email'
import type { Shop } from './shop'

export type Message = typeof outbox.$inferSelect

/** Money that is owed stays in the outbox until it has been paid. */
function expiryOf(kind: MessageKind, now: number): number {
  return isProviderCall(kind) ? Number.MAX_SAFE_INTEGER : now + KEPT_FOR_MS
}

export function canSend(shop: Shop, kind: MessageKind): boolean {
  if (kind === 'email') return emailSenderFor(shop.bindings) !== undefined
  return kind !== 'stripe' || hasBuiltInProvider(shop.bindings)
}

/**
 * Makes a statement for a `commit` that queues a message for each row of a query, which gives `lane`, `topic`,
 * `recipient` and `payload`. With no rows it writes nothing and leaves the alarm alone.
 */
export function messageWriter<P extends Record<string, unknown>>(
  kind: MessageKind,
  rows: () => SQL,
): (shop: Shop, params: P) => Statement {
  const insert = template(
    () => sql`INSERT INTO outbox (id, kind, lane, topic, recipient, payload, due_at, queued_at, created_at, expires_at)
      SELECT ${param('idPrefix')} || lower(hex(randomblob(4))), ${kind}, lane, topic, recipient, payload,
        ${param('now')}, ${param('now')}, ${param('now')}, ${param('expiresAt')}
      FROM (${rows()}) RETURNING key`,
  )
  return (shop, params) => {
    const now = shop.now()
    const built = insert({ ...params, idPrefix: newId('msg'), now, expiresAt: expiryOf(kind, now) })
    return canSend(shop, kind) ? wakingOnRows(built, now) : built
  }
}
