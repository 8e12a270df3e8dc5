import { z } from 'zod'
import { refused } from '../../../domain/core/errors'
import { sumOf } from '../../../domain/core/shares'
import { amountDue } from '../../../domain/sales/balance'
import { isDecided } from '../../../domain/sales/disputes'
import type { Shop } from '../../core/shop'
import { changeOrders, type DryRun, type manyOrdersInput, namedOrder, refusedOrders } from './change-orders'
import { planFulfillment } from './fulfill-order'
import type { StoredOrder } from './stored-order'

export const shipmentsSchema = z
  .object({
    shipped: z.array(namedOrder.extend({ units: z.int(), amountDue: z.int(), currency: z.string() })),
    refused: refusedOrders,
  })
  .meta({ id: 'Shipments' })

export type Shipments = z.output<typeof shipmentsSchema>

const SHIP_ALONE = 'To ship it anyway, do so on its own.'

/** The order's own page warns of these. Among many orders, no one would notice. */
export function refuseDoubtfulShipment(order: StoredOrder): void {
  if (order.status !== 'open') return
  if (order.paymentStatus === 'refunded') throw refused('order_refunded', `Its payment was refunded. ${SHIP_ALONE}`)
  if (order.hasOpenWithdrawal) throw refused('order_withdrawn', `The buyer has withdrawn. ${SHIP_ALONE}`)
  const disputes = order.payments.flatMap((payment) => payment.disputes)
  if (disputes.some((dispute) => !isDecided(dispute) || dispute.status === 'lost')) {
    throw refused('order_disputed', `Its payment is disputed. ${SHIP_ALONE}`)
  }
}

/** Ships all that is left of each order. */
export function fulfillOrders(shop: Shop, input: z.output<typeof manyOrdersInput> & DryRun): Promise<Shipments> {
  return changeOrders(shop, {
    ...input,
    plan(order) {
      refuseDoubtfulShipment(order)
      const step = planFulfillment(shop, order, {})
      const units = sumOf(step.fulfillment.lines, ({ quantity }) => quantity)
      return { step, done: { units, amountDue: amountDue(order), currency: order.currency } }
    },
    answer: ({ done, refused }) => ({ shipped: done, refused }),
  })
}
