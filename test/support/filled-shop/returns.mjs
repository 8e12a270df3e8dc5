// Returns that were refunded, exchanged and declined, and withdrawals with and without an order.
import { call, placeOrder } from '../node-api.mjs'
import { AS_GUEST, payInFull } from './basics.mjs'

async function shippedOrder(shop, variant, quantity) {
  const order = await placeOrder(shop, [{ variantId: variant.id, quantity }])
  await payInFull(shop, order)
  await call(shop, `/orders/${order.id}/fulfillments`, { carrier: 'DHL', trackingNumber: `JJD${order.number}` })
  return order
}

/** Gives the order with the returns, and its token. */
export async function takeReturns(shop, { cup }) {
  const [red, blue] = cup.variants
  const order = await shippedOrder(shop, blue, 3)
  const lineId = order.lines[0].id
  const returns = `/orders/${order.id}/returns`
  const returnOne = async (reason, steps) => {
    const request = { lines: [{ lineId, quantity: 1 }], reason }
    const { id } = await call(shop, `${returns}?token=${order.token}`, request, AS_GUEST)
    for (const [step, body] of Object.entries(steps)) await call(shop, `${returns}/${id}/${step}`, body)
  }
  await returnOne('Chipped', { approve: { instructions: 'Wrap it well.' }, receive: {}, refund: {} })
  await returnOne('Too blue', { receive: { restock: true }, replace: { lines: [{ lineId, variantId: red.id }] } })
  await returnOne('Used once', { decline: { reason: 'It has been used.' } })
  await payInFull(shop, order)

  const { number, email } = await shippedOrder(shop, red, 1)
  const withdrawal = { name: 'Ada Byron', email, message: 'Ich widerrufe.', language: 'de' }
  for (const orderNumber of [String(number), 'lost']) await call(shop, '/withdrawals', { ...withdrawal, orderNumber })
  return order
}
