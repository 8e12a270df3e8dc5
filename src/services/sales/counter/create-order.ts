import { sql } from 'drizzle-orm'
import { guard } from '../../../db/statement'
import { requireScope } from '../../../domain/core/access'
import { invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { NO_SHIPPING } from '../../../domain/sales/counter-sale'
import { DISCOUNT_MESSAGES } from '../../../domain/sales/discounts'
import { standingOf } from '../../../domain/sales/order-standing'
import { requireStrictAddresses } from '../../core/address'
import { retryWhenStale, stale } from '../../core/commit'
import { event, type ShopEvent } from '../../core/events'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import { orderAddresses } from '../cart/delivery'
import { requireChosenRate, requireShippingMethod } from '../cart/quote-cart'
import { requireCheckoutRules } from '../orders/checkout-rules'
import { newOrder, noShippingMethod, requireAgreedTotal, requireStock } from '../orders/draft-order'
import { offeredPayments } from '../orders/payment-methods'
import { presentOwnOrder } from '../orders/present-order'
import type { PlacedOrder } from '../orders/schemas'
import type { StoredOrder } from '../orders/stored-order'
import { writeOrder } from '../orders/write-order'
import { presentAsCart, quoteStaffOrder, type StaffQuote } from './quote-order'
import type { StaffOrderInput } from './schemas'

function requireSellable({ cart, quote }: StaffQuote, input: StaffOrderInput): void {
  if (input.payment === 'link' && !cart.email) throw invalid('email', 'Is required to send a link to pay.')
  requireStock(quote)
  if (input.shippingAddress && input.shippingMethodId !== null && !input.customShipping) {
    requireChosenRate(quote)
    requireShippingMethod(quote, input.shippingMethodId)
    if (!quote.shippingMethod && quote.delivery.requiresShipping) throw noShippingMethod()
  }
  const { discountProblem } = quote
  if (discountProblem) throw refused('discount_unavailable', DISCOUNT_MESSAGES[discountProblem], { discountProblem })
  requireAgreedTotal(quote, input.expectedTotal ?? quote.totals.total)
}

/** Adds the payment and the handover that happen along with the sale. */
function settledAtOnce(order: StoredOrder, input: StaffOrderInput): StoredOrder {
  const { id: orderId, createdAt, total } = order
  const settled: StoredOrder = { ...order, payments: [], fulfillments: [] }
  if (input.payment === 'paid' && total > 0) {
    const payment = { method: 'manual', status: 'succeeded', amount: total, reference: null } as const
    settled.payments.push({ id: newId('pay'), orderId, ...payment, createdAt, disputes: [] })
  }
  if (input.fulfilled) {
    const lines = order.lines.map(({ id, quantity }) => ({ lineId: id, quantity }))
    const tracking = { carrier: null, trackingNumber: null, trackingUrl: null }
    settled.fulfillments.push({ id: newId('ful'), orderId, lines, ...tracking, createdAt })
  }
  const isWaiting = settled.payments.length + settled.fulfillments.length === 0
  return { ...settled, ...standingOf(settled), holdExpiresAt: isWaiting ? order.holdExpiresAt : null }
}

async function askForPayment(shop: Shop, order: StoredOrder, settings: Settings): Promise<ShopEvent[]> {
  if (order.total === 0) return []
  if ((await offeredPayments(shop, settings)).length === 0) {
    throw refused('no_payment_method', 'This shop offers buyers no way to pay, so a link would lead nowhere.')
  }
  return [event('order.payment_requested', { orderId: order.id, email: order.email })]
}

/** A phone or counter sale, in one write. Staff may take a manual payment even where buyers are not offered one. */
export function createOrder(shop: Shop, input: StaffOrderInput): Promise<PlacedOrder> {
  if (input.fulfilled) requireScope(shop.actor, 'orders:fulfill')
  const { customerId, language } = input
  return retryWhenStale(async () => {
    const priced = await quoteStaffOrder(shop, input)
    requireStrictAddresses(priced.basis.settings, {
      shippingAddress: input.shippingAddress,
      billingAddress: input.billingAddress,
    })
    requireSellable(priced, input)
    const { cart, quote, basis } = priced
    const { email, metadata } = cart
    const { shippingAddress, billingAddress } = quote.delivery.needsAddress
      ? cart
      : orderAddresses(cart, quote.delivery)
    if (shop.project.has('checkoutRules')) {
      await requireCheckoutRules(shop, {
        cart: { ...presentAsCart(shop, priced), email, shippingAddress, metadata },
        customerId: customerId ?? null,
        paymentMethod: 'manual',
        placedBy: 'staff',
      })
    }
    const draft = newOrder(
      {
        cart,
        quote,
        basis,
        input: { paymentMethod: 'manual', language },
        customerId,
        clientKey: null,
        now: shop.now(),
      },
      { email, shippingAddress, billingAddress, shippingMethod: quote.shippingMethod ?? { id: NO_SHIPPING, name: '' } },
    )
    const order = settledAtOnce(draft, input)
    const guards = customerId ? [guard(sql`SELECT 1 FROM customers WHERE id = ${customerId}`, stale)] : []
    const last = input.payment === 'link' ? await askForPayment(shop, order, basis.settings) : []
    const written = await writeOrder(shop, { order, basis, first: guards, last, placedBy: 'staff' })
    return presentOwnOrder(shop, written, basis.settings)
  })
}
