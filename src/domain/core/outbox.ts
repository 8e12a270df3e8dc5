import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from './durations'
import type { Pace } from './pacing'

export const MESSAGE_KINDS = ['email', 'webhook', 'stripe', 'payment', 'handler'] as const
export type MessageKind = (typeof MESSAGE_KINDS)[number]

/** `stripe` is the released name of the built-in provider's calls, and `payment` is for a project's providers. */
export const isProviderCall = (kind: MessageKind): boolean => kind === 'stripe' || kind === 'payment'

export const MESSAGE_STATUSES = ['pending', 'sending', 'sent', 'failed'] as const
export type MessageStatus = (typeof MESSAGE_STATUSES)[number]

/** The events that webhooks and a project's handlers can subscribe to. Others only lead to an email. */
export const EVENT_TYPES = [
  'product.created',
  'product.updated',
  'product.deleted',
  'product.imported',
  'stock.changed',
  'stock.low',
  'stock.replenished',
  'order.created',
  'order.updated',
  'order.paid',
  'order.fulfilled',
  'order.canceled',
  'order.refunded',
  'order.refund_failed',
  'return.requested',
  'return.approved',
  'return.declined',
  'return.received',
  'return.completed',
  'return.canceled',
  'withdrawal.declared',
  'withdrawal.updated',
  'customer.created',
  'customer.updated',
  'customer.deleted',
  'customer.erased',
] as const
export type EventType = (typeof EVENT_TYPES)[number]

export function isPublicEvent(type: string): type is EventType {
  return EVENT_TYPES.includes(type as EventType)
}

/** Followed by an event's type, it is the lane of the project's handler for that type. */
export const HANDLER_LANE = 'on:'

export const SEND_TIMEOUT_MS = 15 * SECOND_MS
/** How long a message belongs to the run that took it. After that its sender is taken to have died. */
export const LEASE_MS = 2 * MINUTE_MS
export const KEPT_FOR_MS = 30 * DAY_MS

const PAUSES = [
  2 * SECOND_MS,
  10 * SECOND_MS,
  MINUTE_MS,
  5 * MINUTE_MS,
  30 * MINUTE_MS,
  2 * HOUR_MS,
  6 * HOUR_MS,
  16 * HOUR_MS,
  DAY_MS,
]

/** The pause after a failed attempt, or undefined when it is time to give up, which it never is for a refund. */
export function pauseAfter({ topic, attempts }: { topic: string; attempts: number }): number | undefined {
  return PAUSES[attempts - 1] ?? (topic === 'refund' ? PAUSES.at(-1) : undefined)
}

/** A failure that waiting will not cure. */
export class Undeliverable extends Error {}

/** The receiver wants no more messages, ever. */
export class ReceiverGone extends Undeliverable {}

/** Each receiver has a lane, so one that hangs can hold up only its own messages. */
export const LANE_WIDTH = 4
// One invocation may wait on six connections, and the database needs some of them.
const STARTED_PER_RUN = 4

export type QueuedMessage = { key: number; lane: string; status: MessageStatus; dueAt: number }

/** Which messages to start now, and when to look again. A full lane is looked at when one of its messages ends. */
export function planDeliveries(
  queue: QueuedMessage[],
  now: number,
  paces: ReadonlyMap<string, Pace> = new Map(),
): { keys: number[]; nextAt: number | undefined } {
  const isLeased = ({ status, dueAt }: QueuedMessage): boolean => status === 'sending' && dueAt > now
  const leased = queue.filter(isLeased)
  const busyLanes = leased.map(({ lane }) => lane)
  const wakeTimes = leased.map(({ dueAt }) => dueAt)
  const keys: number[] = []
  const waiting = queue
    .filter((message) => !isLeased(message))
    .sort((a, b) => a.dueAt - b.dueAt || a.key - b.key)
    .map((message) => ({ ...message, dueAt: Math.max(message.dueAt, paces.get(message.lane)?.notBefore ?? 0) }))
    .sort((a, b) => a.dueAt - b.dueAt)
  for (const message of waiting) {
    const width = paces.has(message.lane) ? 1 : LANE_WIDTH
    if (busyLanes.filter((lane) => lane === message.lane).length >= width) continue
    if (message.dueAt > now || keys.length === STARTED_PER_RUN) {
      wakeTimes.push(Math.max(message.dueAt, now))
      break
    }
    keys.push(message.key)
    busyLanes.push(message.lane)
    wakeTimes.push(now + LEASE_MS)
  }
  return { keys, nextAt: wakeTimes.length > 0 ? Math.min(...wakeTimes) : undefined }
}
