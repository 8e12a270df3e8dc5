import { and, desc, eq, getTableColumns, lt, type SQL } from 'drizzle-orm'
import { type Loaded, select } from '../../../db/read'
import { outbox, webhooks } from '../../../db/schema/outbox'
import { orm } from '../../../db/statement'
import { found } from '../../../domain/core/errors'
import { providerName } from '../../../domain/sales/payment-methods'
import { toTimestamp } from '../../core/fields'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import type { OutboxMessage, OutboxQuery } from './schemas'

const { payload: _, ...withoutPayload } = getTableColumns(outbox)

const newest = (where: SQL | undefined, limit: number) =>
  select(
    orm
      .select({ ...withoutPayload, url: webhooks.url })
      .from(outbox)
      .leftJoin(webhooks, eq(webhooks.id, outbox.lane))
      .where(where)
      .orderBy(desc(outbox.key))
      .limit(limit),
  )

function present(row: Loaded<ReturnType<typeof newest>>[number]): OutboxMessage {
  const { id, kind, topic, status, attempts, lastError } = row
  return {
    id,
    kind,
    topic,
    // The rest of a webhook's address often holds a secret, and is for those who may read webhooks.
    recipient:
      kind === 'handler'
        ? "The project's handler"
        : (row.recipient ?? URL.parse(row.url ?? '')?.host ?? providerName()),
    webhookId: kind === 'webhook' ? row.lane : null,
    status,
    attempts,
    lastError,
    nextAttemptAt: toTimestamp(status === 'pending' ? row.dueAt : null),
    createdAt: toTimestamp(row.createdAt),
  }
}

export async function listMessages(shop: Shop, query: OutboxQuery): Promise<Page<OutboxMessage>> {
  const before = decodeCursor(query.cursor, 'number')
  const where = and(
    before && lt(outbox.key, before[0]),
    query.status && eq(outbox.status, query.status),
    query.kind && eq(outbox.kind, query.kind),
    query.webhookId ? eq(outbox.lane, query.webhookId) : undefined,
  )
  return toPage(await shop.db.read(newest(where, query.limit + 1)), query.limit, (row) => [row.key], present)
}

export async function getMessage(shop: Shop, id: string): Promise<OutboxMessage> {
  const [row] = await shop.db.read(newest(eq(outbox.id, id), 1))
  return present(found(row, 'The message'))
}
