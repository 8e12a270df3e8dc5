import { and, eq, inArray, lte, type SQL, sql } from 'drizzle-orm'
import { all, type Read, select, selectRaw } from '../../../db/read'
import { outbox } from '../../../db/schema/outbox'
import { listOf, orm, wakingOnRows } from '../../../db/statement'
import {
  KEPT_FOR_MS,
  LANE_WIDTH,
  LEASE_MS,
  type MessageKind,
  pauseAfter,
  planDeliveries,
  type QueuedMessage,
  Undeliverable,
} from '../../../domain/core/outbox'
import { type Pace, Postponed, slowDown } from '../../../domain/core/pacing'
import type { Message } from '../../core/outbox'
import { canSend } from '../../core/outbox'
import type { Shop } from '../../core/shop'
import { handlerLanes } from '../handlers/handler-lanes'
import { forgetRefusals, keepGapAfter, lanePaces, savePace } from './lane-pace'
import type { SendingTools } from './sending-tools'

/** Resolves once the receiver has the message. It may be called again for one that did arrive. */
export type Courier = (shop: Shop, message: Message, tools: SendingTools) => Promise<void>

const providerCourier = async (): Promise<Courier> => (await import('../../sales/payments/call-provider')).callProvider

const couriers: Record<MessageKind, () => Promise<Courier>> = {
  email: async () => (await import('../email/deliver-email')).deliverEmail,
  webhook: async () => (await import('../webhooks/deliver-webhook')).deliverWebhook,
  handler: async () => (await import('../handlers/run-handler')).runHandler,
  stripe: providerCourier,
  payment: providerCourier,
}

/** What is being sent and the front of each lane: a few rows, however long the backlog. */
function frontOfQueue(shop: Shop): Read<QueuedMessage[]> {
  const ownLanes = (['email', 'stripe', 'payment'] as const).filter((kind) => canSend(shop, kind))
  const lanes = sql`(SELECT id FROM webhooks WHERE enabled UNION ALL SELECT value FROM json_each(${JSON.stringify(ownLanes)})
    UNION ALL ${handlerLanes()})`
  return selectRaw(sql`SELECT o.key, o.lane, o.status, o.due_at AS dueAt FROM ${lanes} lanes
    CROSS JOIN outbox o ON o.key IN (
      SELECT key FROM outbox WHERE status = 'sending' AND lane = lanes.id
      UNION ALL SELECT * FROM (
        SELECT key FROM outbox WHERE status = 'pending' AND lane = lanes.id ORDER BY due_at LIMIT ${sql.raw(String(LANE_WIDTH))}))`)
}

async function lease(shop: Shop, keys: number[]): Promise<Message[]> {
  if (keys.length === 0) return []
  const now = shop.now()
  const [leased] = await shop.db.write([
    orm
      .update(outbox)
      .set({ status: 'sending', attempts: sql`attempts + 1`, dueAt: now + LEASE_MS })
      .where(and(inArray(outbox.key, keys), inArray(outbox.status, ['pending', 'sending']), lte(outbox.dueAt, now)))
      .returning({ key: outbox.key }),
    keepGapAfter(keys, now),
  ])
  const won = listOf(leased?.rows.map(([key]) => Number(key)) ?? [])
  return shop.db.read(select(orm.select().from(outbox).where(inArray(outbox.key, won)).orderBy(outbox.key)))
}

function afterFailure(message: Message, error: unknown, now: number): Partial<Message> {
  const lastError = (error instanceof Error ? error.message : String(error)).slice(0, 500).toWellFormed()
  if (error instanceof Postponed && !error.options.usesAttempt) {
    return { status: 'pending', lastError, attempts: message.attempts - 1, dueAt: now }
  }
  const pause = error instanceof Undeliverable ? undefined : pauseAfter(message)
  if (pause === undefined) return { status: 'failed', lastError }
  // The random tenth keeps messages that failed together from coming back together.
  return { status: 'pending', lastError, dueAt: now + Math.round(pause * (1 + Math.random() / 10)) }
}

/** What becomes of a message, and of its lane. */
type Outcome = { change: Partial<Message>; laneChange?: SQL }

async function attempt(shop: Shop, message: Message, pace: Pace | undefined, tools: SendingTools): Promise<Outcome> {
  try {
    await (await couriers[message.kind]())(shop, message, tools)
    const change = { status: 'sent' as const, lastError: null, expiresAt: shop.now() + KEPT_FOR_MS }
    return { change, laneChange: pace?.refusals ? forgetRefusals(message.lane) : undefined }
  } catch (error) {
    const change = afterFailure(message, error, shop.now())
    const { id, kind, topic, attempts } = message
    shop.log('warn', 'message not delivered', { id, kind, topic, attempts, reason: change.lastError })
    if (!(error instanceof Postponed)) return { change }
    const slower = slowDown(pace, error.options.waitMs, shop.now())
    const dueAt = Math.max(change.dueAt ?? 0, slower.notBefore)
    return { change: { ...change, dueAt }, laneChange: savePace(message.lane, slower) }
  }
}

async function deliver(shop: Shop, message: Message, pace: Pace | undefined, tools: SendingTools): Promise<void> {
  const { change, laneChange } = await attempt(shop, message, pace, tools)
  const stillLeased = and(eq(outbox.id, message.id), eq(outbox.status, 'sending'), eq(outbox.dueAt, message.dueAt))
  await shop.db.write([
    orm.update(outbox).set(change).where(stillLeased),
    ...(laneChange ? [laneChange] : []),
    wakingOnRows(sql`SELECT 1 FROM outbox WHERE status = 'pending' AND lane = ${message.lane} LIMIT 1`, shop.now()),
  ])
}

/** Starts what is due and returns without waiting for it, since the alarm cannot ring again until it has returned. */
export async function sendOutbox(shop: Shop, tools: SendingTools): Promise<number | undefined> {
  const { queue, paces } = await shop.db.read(all({ queue: frontOfQueue(shop), paces: lanePaces(shop.now()) }))
  const { keys, nextAt } = planDeliveries(queue, shop.now(), paces)
  for (const message of await lease(shop, keys)) {
    tools.inBackground(deliver(shop, message, paces.get(message.lane), tools))
  }
  return nextAt
}
