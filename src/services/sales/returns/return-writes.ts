// What every step of a return shares.
import { insertRows } from '../../../db/bulk'
import { returns } from '../../../db/schema/returns'
import { found } from '../../../domain/core/errors'
import { type ReturnAction, type ReturnStatus, returnTransition } from '../../../domain/sales/returns'
import type { Change } from '../../core/commit'
import { event } from '../../core/events'
import type { Shop } from '../../core/shop'
import { type OrderStep, orderStep, timelineEntry } from '../orders/order-writes'
import type { StoredOrder, StoredReturn } from '../orders/stored-order'
import { presentReturn } from './present-return'
import type { Return } from './schemas'

/** `email` is the buyer's. */
export type ReturnEvent = Return & { email: string }

declare module '../../core/events' {
  interface Events extends Record<`return.${ReturnStatus}`, ReturnEvent> {}
}

export type ReturnKey = { id: string; returnId: string }

export function returnOf<One extends { id: string }>(order: { returns: One[] }, returnId: string): One {
  return found(
    order.returns.find(({ id }) => id === returnId),
    'The return',
  )
}

/** The return with the status that an action gives it. */
export function returnAfter(order: StoredOrder, returnId: string, action: ReturnAction): StoredReturn {
  const stored = returnOf(order, returnId)
  return { ...stored, status: returnTransition(stored.status, action) }
}

/** Adds a return, or replaces the one with its id, and announces its status. `details` are for the timeline. */
export function planReturn(
  shop: Shop,
  order: StoredOrder,
  changed: StoredReturn,
  details: object = {},
): OrderStep & Change<Return> {
  const saved = { ...changed, updatedAt: shop.now() }
  const isKnown = order.returns.some(({ id }) => id === saved.id)
  const all = isKnown ? order.returns.map((one) => (one.id === saved.id ? saved : one)) : [...order.returns, saved]
  const result = presentReturn(order, saved)
  const step = orderStep(shop, {
    order: { ...order, returns: all },
    statements: [
      ...insertRows(returns, [saved], { upsertOn: 'id' }),
      event(`return.${saved.status}`, { ...result, email: order.email }),
    ],
    audit: [timelineEntry(order, `return_${saved.status}`, { returnId: saved.id, ...details })],
  })
  return { ...step, result }
}
