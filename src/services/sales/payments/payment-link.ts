import { z } from 'zod'
import { refused } from '../../../domain/core/errors'
import { amountDue } from '../../../domain/sales/balance'
import { isAwaitingBank } from '../../../domain/sales/card-payment'
import { event } from '../../core/events'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import { changeOrder, type OrderStep, orderStep, timelineEntry } from '../orders/order-writes'
import { holdFor, offeredPayments } from '../orders/payment-methods'
import type { StoredOrder } from '../orders/stored-order'

declare module '../../core/events' {
  interface Events {
    'order.payment_requested': { orderId: string; email: string }
  }
}

export const paymentLinkInput = z.strictObject({
  notify: z.boolean().optional().meta({ description: 'Emails the link to the buyer' }),
})

export const paymentLinkSchema = z
  .object({
    url: z.string().meta({ description: "It holds the order's token, so give it only to the buyer" }),
    amountDue: z.int().meta({ description: 'The link always asks for what is due when it is opened' }),
  })
  .meta({ id: 'PaymentLink' })

export type PaymentLink = z.output<typeof paymentLinkSchema>

function paymentLinkOf(shop: Shop, order: StoredOrder): PaymentLink {
  const url = shop.origin + shop.paths.to(`/orders/${order.id}/payment`, { token: order.token })
  return { url, amountDue: amountDue(order) }
}

/** A buyer who is asked by staff to pay gets as long as one who pays by hand. */
export function withTimeToPay(order: StoredOrder, settings: Settings, now: number): StoredOrder {
  return {
    ...order,
    holdExpiresAt: order.holdExpiresAt && Math.max(order.holdExpiresAt, now + holdFor('manual', settings)),
  }
}

function planPaymentLink(shop: Shop, order: StoredOrder, settings: Settings, notify: boolean): OrderStep {
  const amount = amountDue(order)
  if (amount === 0) throw refused('nothing_due', 'Nothing is due on this order.')
  if (notify && !order.email) throw refused('no_email', 'This order has no email address. Add one, or copy the link.')
  if (isAwaitingBank(order)) throw refused('payment_under_way', "The buyer's payment is already on its way.")
  return orderStep(shop, {
    order: withTimeToPay(order, settings, shop.now()),
    statements: notify ? [event('order.payment_requested', { orderId: order.id, email: order.email })] : [],
    audit: [timelineEntry(order, notify ? 'payment_link_sent' : 'payment_link_made', { amount })],
  })
}

export async function createPaymentLink(
  shop: Shop,
  id: string,
  { notify = false }: z.output<typeof paymentLinkInput>,
): Promise<PaymentLink> {
  const choices = await offeredPayments(shop, await shop.settings())
  return changeOrder(shop, id, (order, settings) => {
    const step = planPaymentLink(shop, order, settings, notify)
    if (choices.length === 0)
      throw refused('no_payment_method', 'This shop has no way to take a payment. Set one up first.')
    return { ...step, result: paymentLinkOf(shop, order), changesCatalog: false }
  })
}
