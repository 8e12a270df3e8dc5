import { sql } from 'drizzle-orm'
import { z } from 'zod'
import { param } from '../../../db/statement'
import { notFound, ShopError } from '../../../domain/core/errors'
import { amountOwed } from '../../../domain/sales/balance'
import { commit, retryWhenStale } from '../../core/commit'
import { id } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { planStaffCancellation } from './cancel-order'
import type { OrderStep } from './order-writes'
import { withEffects } from './order-writes'
import { cancelInput } from './schemas'
import { ordersWhere } from './stored-order'

// They share one batch, which checkouts wait for.
const MOST_AT_ONCE = 100

export const cancelManyInput = z.strictObject({
  ids: z
    .array(id)
    .min(1, 'Select at least one order.')
    .max(MOST_AT_ONCE, `Cancel at most ${MOST_AT_ONCE} orders at once.`),
  note: cancelInput.shape.note,
})

export const cancellationsSchema = z
  .object({
    canceled: z.array(
      z.object({
        id: z.string(),
        number: z.int(),
        amountKept: z.int().meta({ description: 'What was paid, and has gone back by neither a refund nor a dispute' }),
      }),
    ),
    refused: z.array(z.object({ id: z.string(), number: z.int().nullable(), code: z.string(), message: z.string() })),
  })
  .meta({ id: 'Cancellations' })

export type Cancellations = z.output<typeof cancellationsSchema>

const ordersById = ordersWhere(sql`id IN (SELECT value FROM json_each(${param('ids')}))`)

/** Cancels those that can be canceled, and names the others with their reasons. It moves no money. */
export function cancelOrders(shop: Shop, { ids, note }: z.output<typeof cancelManyInput>): Promise<Cancellations> {
  return retryWhenStale(async () => {
    const orders = await shop.db.read(ordersById({ ids: JSON.stringify(ids) }))
    const settings = await shop.settings()
    const result: Cancellations = { canceled: [], refused: [] }
    const steps: OrderStep[] = []
    for (const id of new Set(ids)) {
      const order = orders.find((candidate) => candidate.id === id)
      try {
        if (!order) throw notFound('The order')
        const step = planStaffCancellation(shop, order, { note })
        steps.push(withEffects(shop, order, step, settings))
        result.canceled.push({ id, number: order.number, amountKept: amountOwed(step.order) })
      } catch (error) {
        if (!(error instanceof ShopError)) throw error
        result.refused.push({ id, number: order?.number ?? null, code: error.code, message: error.message })
      }
    }
    if (steps.length === 0) return result
    return commit(shop, {
      statements: steps.flatMap(({ statements }) => statements),
      audit: steps.flatMap(({ audit }) => audit),
      result,
    })
  })
}
