import { type SQL, sql } from 'drizzle-orm'
import { type Buildable, guard, type Statement, waking } from '../../db/statement'
import { refused } from '../../domain/errors'
import { KEPT_FOR_MS } from '../../domain/outbox'
import { Computed, commit } from '../commit'
import { toTimestamp } from '../fields'
import type { Shop } from '../shop'
import { forgetPace } from './lane-pace'
import { getMessage } from './list-messages'
import type { OutboxMessage } from './schemas'

function queueAgain(now: number, which: SQL): Buildable[] {
  return [
    forgetPace(sql`SELECT lane FROM outbox WHERE ${which}`),
    waking(
      sql`UPDATE outbox SET status = 'pending', attempts = 0, resends = resends + 1, due_at = ${now}, queued_at = ${now},
        expires_at = max(expires_at, ${now + KEPT_FOR_MS}) WHERE ${which}`,
      now,
    ),
  ]
}

function notBeingSent(id: string): Statement {
  return guard(sql`SELECT status <> 'sending' FROM outbox WHERE id = ${id}`, () =>
    refused('being_sent', 'This message is being sent right now. Look again in a moment.'),
  )
}

/** Starts a message's attempts over, whether it failed, is waiting or has been sent. */
export async function resendMessage(shop: Shop, id: string): Promise<OutboxMessage> {
  const message = await getMessage(shop, id)
  const now = shop.now()
  return commit<OutboxMessage>(shop, {
    statements: [notBeingSent(id), ...queueAgain(now, sql`id = ${id}`)],
    audit: { action: 'message.resent', subjectId: id },
    result: { ...message, status: 'pending', attempts: 0, nextAttemptAt: toTimestamp(now) },
    changesCatalog: false,
  })
}

export function resendFailedMessages(shop: Shop): Promise<{ queued: number }> {
  const failed = sql`status = 'failed'`
  const counted = new Computed<{ queued: number }>(
    sql`(SELECT json_object('queued', count(*)) FROM outbox WHERE ${failed})`,
  )
  return commit(shop, {
    statements: [counted, ...queueAgain(shop.now(), failed)],
    audit: { action: 'outbox.resent', subjectId: 'outbox' },
    result: counted,
    changesCatalog: false,
  })
}

export async function discardMessage(shop: Shop, id: string): Promise<void> {
  const { kind, topic, status } = await getMessage(shop, id)
  if (kind === 'stripe' && topic === 'refund' && status !== 'sent') {
    throw refused('refund_owed', 'This refund has not reached Stripe yet, so it cannot be discarded.')
  }
  await commit(shop, {
    statements: [notBeingSent(id), sql`DELETE FROM outbox WHERE id = ${id}`],
    audit: { action: 'message.discarded', subjectId: id, before: { kind, topic, status } },
    result: null,
    changesCatalog: false,
  })
}
