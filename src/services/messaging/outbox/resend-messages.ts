import { type SQL, sql } from 'drizzle-orm'
import { type Buildable, guard, listOf, type Statement, waking } from '../../../db/statement'
import { refused } from '../../../domain/core/errors'
import { isProviderCall, KEPT_FOR_MS } from '../../../domain/core/outbox'
import type { AuditEntry } from '../../core/audit/record-audit'
import { Computed, commit } from '../../core/commit'
import { toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { goneWebhooks } from '../webhooks/gone-webhooks'
import { forgetPace } from './lane-pace'
import { getMessage } from './list-messages'
import type { OutboxMessage } from './schemas'

type Requeuing = { statements: Buildable[]; audit: AuditEntry[] }

/** A webhook that the shop turned off gets another chance, or its messages would wait for good. */
async function queueAgain(shop: Shop, which: SQL): Promise<Requeuing> {
  const lanes = sql`SELECT lane FROM outbox WHERE ${which}`
  const gone = (await shop.db.read(goneWebhooks(sql`id IN (${lanes})`))).map(({ id }) => id)
  const now = shop.now()
  return {
    statements: [
      forgetPace(lanes),
      sql`UPDATE webhooks SET enabled = 1 WHERE id IN ${listOf(gone)}`,
      waking(
        sql`UPDATE outbox SET status = 'pending', attempts = 0, resends = resends + 1, due_at = ${now}, queued_at = ${now},
          expires_at = max(expires_at, ${now + KEPT_FOR_MS}) WHERE ${which}`,
        now,
      ),
    ],
    audit: gone.map((subjectId) => ({
      action: 'webhook.updated',
      subjectId,
      before: { enabled: false },
      after: { enabled: true },
    })),
  }
}

function notBeingSent(id: string): Statement {
  return guard(sql`SELECT status <> 'sending' FROM outbox WHERE id = ${id}`, () =>
    refused('being_sent', 'This message is being sent right now. Look again in a moment.'),
  )
}

/** Starts a message's attempts over, whether it failed, is waiting or has been sent. */
export async function resendMessage(shop: Shop, id: string): Promise<OutboxMessage> {
  const message = await getMessage(shop, id)
  const { statements, audit } = await queueAgain(shop, sql`id = ${id}`)
  return commit<OutboxMessage>(shop, {
    statements: [notBeingSent(id), ...statements],
    audit: [...audit, { action: 'message.resent', subjectId: id }],
    result: { ...message, status: 'pending', attempts: 0, nextAttemptAt: toTimestamp(shop.now()) },
    changesCatalog: false,
  })
}

export async function resendFailedMessages(shop: Shop): Promise<{ queued: number }> {
  const failed = sql`status = 'failed'`
  const counted = new Computed<{ queued: number }>(
    sql`(SELECT json_object('queued', count(*)) FROM outbox WHERE ${failed})`,
  )
  const { statements, audit } = await queueAgain(shop, failed)
  return commit(shop, {
    statements: [counted, ...statements],
    audit: [...audit, { action: 'outbox.resent', subjectId: 'outbox' }],
    result: counted,
    changesCatalog: false,
  })
}

export async function discardMessage(shop: Shop, id: string): Promise<void> {
  const { kind, topic, status } = await getMessage(shop, id)
  if (isProviderCall(kind) && topic === 'refund' && status !== 'sent') {
    throw refused('refund_owed', 'This refund has not reached the payment provider yet, so it cannot be discarded.')
  }
  await commit(shop, {
    statements: [notBeingSent(id), sql`DELETE FROM outbox WHERE id = ${id}`],
    audit: { action: 'message.discarded', subjectId: id, before: { kind, topic, status } },
    result: null,
    changesCatalog: false,
  })
}
