// What every change to a placed order shares.

import { eq, sql } from 'drizzle-orm'
import { orders } from '../../../db/schema/orders'
import { type Buildable, guard, orm, waking } from '../../../db/statement'
import type { Conversion } from '../../../domain/core/currencies'
import { found, invalid } from '../../../domain/core/errors'
import { isUncommitted } from '../../../domain/sales/card-payment'
import type { LineQuantity } from '../../../domain/sales/order-progress'
import { standingOf } from '../../../domain/sales/order-standing'
import type { Movement } from '../../catalog/stock/move-stock'
import type { AuditEntry } from '../../core/audit/record-audit'
import type { Write } from '../../core/commit'
import { type Change, commit, retryWhenStale, stale } from '../../core/commit'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import { bookOrder } from '../books/book-order'
import { takeOrderFromCart } from '../cart/cart-writes'
import { problemChanges } from '../payments/order-problems'
import { providerCalls } from '../payments/provider-calls'
import { reindexOrder } from '../search/index-order'
import { changeEvents } from './order-events'
import { presentWholeOrder } from './present-order'
import { type StoredLine, type StoredOrder, storedOrder } from './stored-order'

/** One step in an order's life, not yet written. `order` is how it leaves the order, and where the next step starts. */
export type OrderStep = { order: StoredOrder; statements: Write[]; audit: AuditEntry[] }

/** An order's audit entries are also its timeline. */
export function timelineEntry(
  order: { id: string; conversion?: Conversion | null },
  type: string,
  details: object = {},
): AuditEntry {
  const currency = ('amount' in details || 'total' in details) && order.conversion?.code
  return { action: `order.${type}`, subjectId: order.id, after: currency ? { ...details, currency } : details }
}

const UNIT_MOVES = {
  order: { delta: 0, orderDelta: 1, reason: 'Ordered' },
  release: { delta: 0, orderDelta: -1, reason: 'No longer ordered' },
  fulfillment: { delta: -1, orderDelta: -1, reason: 'Shipped' },
  return: { delta: 1, orderDelta: 0, reason: 'Returned' },
}

export function unitsMoved(kind: keyof typeof UNIT_MOVES, line: StoredLine, quantity: number): Movement {
  const { delta, orderDelta, reason } = UNIT_MOVES[kind]
  const { variantId, orderId } = line
  return { variantId, orderId, kind, reason, delta: delta * quantity, orderDelta: orderDelta * quantity }
}

export function lineOf(order: StoredOrder, { lineId }: LineQuantity, index: number): StoredLine {
  const line = order.lines.find(({ id }) => id === lineId)
  if (!line) throw invalid(`lines.${index}.lineId`, 'Is not a line of this order.')
  return line
}

/**
 * Takes an order whose records have been changed in memory, and stores what follows from them ahead of the step's
 * own statements. The step is stale if the order has changed since it was read.
 */
export function orderStep(shop: Shop, { order: changed, statements, audit }: OrderStep): OrderStep {
  const standing = standingOf(changed)
  const isWaiting = standing.status === 'open' && standing.amountPaid === 0 && changed.fulfillments.length === 0
  const fields = {
    ...standing,
    holdExpiresAt: isWaiting ? changed.holdExpiresAt : null,
    clientKey: isWaiting ? changed.clientKey : null,
    usesDiscount: changed.usesDiscount,
    cardSessions: changed.cardSessions,
    version: changed.version + 1,
    updatedAt: shop.now(),
  }
  const update = orm.update(orders).set(fields).where(eq(orders.id, changed.id))
  const { status, cancelReason } = standing
  return {
    order: { ...changed, ...fields },
    statements: [
      guard(sql`SELECT version = ${changed.version} FROM orders WHERE id = ${changed.id}`, stale),
      fields.holdExpiresAt === null ? update : waking(update, fields.holdExpiresAt),
      ...statements,
    ],
    audit:
      status === changed.status
        ? audit
        : [...audit, timelineEntry(changed, status === 'open' ? 'reopened' : status, { reason: cancelReason })],
  }
}

/** Steps as one. Each must have been planned on the order that the one before it left. */
export function inSequence(first: OrderStep, second: OrderStep): OrderStep {
  return {
    order: second.order,
    statements: [...first.statements, ...second.statements],
    audit: [...first.audit, ...second.audit],
  }
}

/** A cart that was kept for a buyer at the payment page gives up its items once the order is sure to stand. */
function cartChanges(before: StoredOrder, after: StoredOrder): Buildable[] {
  const stands = (order: StoredOrder): boolean => order.status !== 'canceled' && !isUncommitted(order)
  return after.paymentMethod !== 'manual' && stands(after) && !stands(before) ? takeOrderFromCart(after.id) : []
}

/** Adds all that follows from how a step leaves the order. Each step passes through here once, just before `commit`. */
export function withEffects<Step extends Pick<OrderStep, 'order'> & { statements: unknown[] }>(
  shop: Shop,
  before: StoredOrder,
  step: Step,
  settings: Settings,
): Step {
  const after = step.order
  const effects: Write[] = [
    ...cartChanges(before, after),
    ...bookOrder(shop, before, after, settings),
    ...changeEvents(before, after, () => presentWholeOrder(shop, after, settings)),
    ...reindexOrder(before, after),
    ...providerCalls(shop, before, after),
    ...problemChanges(shop, before, after),
  ]
  return { ...step, statements: [...step.statements, ...effects] }
}

async function commitStep<T>(shop: Shop, before: StoredOrder, step: Change<T> & Pick<OrderStep, 'order'>): Promise<T> {
  return commit(shop, withEffects(shop, before, step, await shop.settings()))
}

/** Reads an order, decides and writes, and starts over if something else changed the order first. */
export function changeOrder<T>(
  shop: Shop,
  id: string,
  decide: (order: StoredOrder, settings: Settings) => Change<T> & Pick<OrderStep, 'order'>,
): Promise<T> {
  return retryWhenStale(async () => {
    const order = found(await shop.db.read(storedOrder(id)), 'The order')
    return commitStep(shop, order, decide(order, await shop.settings()))
  })
}

/** Like `changeOrder`, for news from outside, which may be old or about an order that this shop does not have. */
export function advanceOrder(
  shop: Shop,
  id: string,
  decide: (order: StoredOrder) => OrderStep | undefined | Promise<OrderStep | undefined>,
): Promise<void> {
  return retryWhenStale(async () => {
    const order = await shop.db.read(storedOrder(id))
    const step = order && (await decide(order))
    if (step)
      await commitStep(shop, order, { ...step, result: null, changesCatalog: step.order.status !== order.status })
  })
}
