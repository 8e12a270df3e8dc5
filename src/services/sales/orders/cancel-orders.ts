import { z } from 'zod'
import { amountOwed } from '../../../domain/sales/balance'
import type { Shop } from '../../core/shop'
import { planStaffCancellation } from './cancel-order'
import { changeOrders, type DryRun, manyOrdersInput, namedOrder, refusedOrders } from './change-orders'
import { cancelInput } from './schemas'

export const cancelManyInput = manyOrdersInput.extend({ note: cancelInput.shape.note })

const amountKept = z.int().meta({ description: 'What was paid, and has gone back by neither a refund nor a dispute' })

export const cancellationsSchema = z
  .object({ canceled: z.array(namedOrder.extend({ amountKept, currency: z.string() })), refused: refusedOrders })
  .meta({ id: 'Cancellations' })

export type Cancellations = z.output<typeof cancellationsSchema>

/** It moves no money. */
export function cancelOrders(
  shop: Shop,
  { ids, note, dryRun }: z.output<typeof cancelManyInput> & DryRun,
): Promise<Cancellations> {
  return changeOrders(shop, {
    ids,
    dryRun,
    plan(order) {
      const step = planStaffCancellation(shop, order, { note })
      return { step, done: { amountKept: amountOwed(step.order), currency: order.currency } }
    },
    answer: ({ done, refused }) => ({ canceled: done, refused }),
  })
}
