import { z } from 'zod'
import { refused } from '../../../domain/core/errors'
import { amountDue } from '../../../domain/sales/balance'
import { isReopenable } from '../../../domain/sales/order-states'
import type { Shop } from '../../core/shop'
import { changeOrders, type DryRun, type manyOrdersInput, namedOrder, refusedOrders } from './change-orders'
import { manualPayment, planPayment } from './record-payment'
import type { StoredOrder } from './stored-order'

export const markedPaidSchema = z
  .object({ paid: z.array(namedOrder.extend({ amount: z.int(), currency: z.string() })), refused: refusedOrders })
  .meta({ id: 'MarkedPaid' })

export type MarkedPaid = z.output<typeof markedPaidSchema>

function amountToRecord(order: StoredOrder): number {
  // Reopening takes stock again, and one order that found none would fail the batch of all the others.
  if (isReopenable(order)) {
    throw refused('order_canceled', 'It was not paid in time. Record its payment on its own, which reopens it.')
  }
  const due = amountDue(order)
  if (due === 0) throw refused('nothing_due', 'Nothing is due.')
  if (order.payments.some(({ status }) => status === 'pending')) {
    throw refused('payment_pending', 'A payment is on its way. To record another, do so on its own.')
  }
  return due
}

/** Records a manual payment of all that is due on each order. */
export function markOrdersPaid(shop: Shop, input: z.output<typeof manyOrdersInput> & DryRun): Promise<MarkedPaid> {
  return changeOrders(shop, {
    ...input,
    plan(order) {
      const amount = amountToRecord(order)
      const step = planPayment(shop, order, manualPayment(shop, order, amount))
      return { step, done: { amount, currency: order.currency } }
    },
    answer: ({ done, refused }) => ({ paid: done, refused }),
  })
}
