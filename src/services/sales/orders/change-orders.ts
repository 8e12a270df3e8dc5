// What every step that is taken on many orders at once shares.

import { sql } from 'drizzle-orm'
import { z } from 'zod'
import type { Read } from '../../../db/read'
import { param } from '../../../db/statement'
import { notFound, ShopError } from '../../../domain/core/errors'
import { requireNotImported } from '../../../domain/sales/imported-orders'
import { commit, retryWhenStale } from '../../core/commit'
import { id, queryFlag } from '../../core/fields'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import { type OrderStep, withEffects } from './order-writes'
import { ordersWhere, type StoredOrder } from './stored-order'

// They share one batch, which checkouts wait for.
export const MOST_ORDERS_AT_ONCE = 100

export const orderIds = z
  .array(id)
  .min(1, 'Select at least one order.')
  .max(MOST_ORDERS_AT_ONCE, `Select at most ${MOST_ORDERS_AT_ONCE} orders at once.`)

export const manyOrdersInput = z.strictObject({ ids: orderIds })

export const dryRunQuery = z.object({
  dryRun: queryFlag.optional().meta({ description: 'Tells what would happen, and changes nothing' }),
})

export const namedOrder = z.object({ id: z.string(), number: z.int() })

export const refusedOrders = z.array(
  z.object({ id: z.string(), number: z.int().nullable(), code: z.string(), message: z.string() }),
)

export type DryRun = { dryRun?: boolean }
export type RefusedOrder = z.output<typeof refusedOrders>[number]
type Outcome<Done> = { done: (z.output<typeof namedOrder> & Done)[]; refused: RefusedOrder[] }

const ordersById = ordersWhere(sql`id IN (SELECT value FROM json_each(${param('ids')}))`)

export function storedOrders(ids: string[]): Read<StoredOrder[]> {
  return ordersById({ ids: JSON.stringify(ids) })
}

/** Tries each of the ids once, in their order, and notes the refusals. */
export function tryEach<Done>(
  ids: string[],
  orders: StoredOrder[],
  attempt: (order: StoredOrder) => Done,
): Outcome<Done> {
  const outcome: Outcome<Done> = { done: [], refused: [] }
  for (const id of new Set(ids)) {
    const order = orders.find((candidate) => candidate.id === id)
    try {
      if (!order) throw notFound('The order')
      outcome.done.push({ id, number: order.number, ...attempt(requireNotImported(order)) })
    } catch (error) {
      if (!(error instanceof ShopError)) throw error
      outcome.refused.push({ id, number: order?.number ?? null, code: error.code, message: error.message })
    }
  }
  return outcome
}

type ManyChanges<Done, Result> = DryRun & {
  ids: string[]
  /** Throws to refuse an order. Without a step, the order stays as it is. */
  plan(order: StoredOrder, settings: Settings): { step?: OrderStep; done: Done }
  answer(outcome: Outcome<Done>): Result
}

/** Changes those orders that allow it, in one batch, and names the others with their reasons. */
export function changeOrders<Done, Result>(
  shop: Shop,
  { ids, dryRun, plan, answer }: ManyChanges<Done, Result>,
): Promise<Result> {
  return retryWhenStale(async () => {
    const orders = await shop.db.read(storedOrders(ids))
    const settings = await shop.settings()
    const steps: OrderStep[] = []
    const outcome = tryEach(ids, orders, (order) => {
      const { step, done } = plan(order, settings)
      if (step && !dryRun) steps.push(withEffects(shop, order, step, settings))
      return done
    })
    if (steps.length === 0) return answer(outcome)
    // Invoices are numbered as they are written, and the admin lists the newest order first.
    steps.sort((one, other) => one.order.number - other.order.number)
    return commit(shop, {
      statements: steps.flatMap(({ statements }) => statements),
      audit: steps.flatMap(({ audit }) => audit),
      result: answer(outcome),
    })
  })
}
