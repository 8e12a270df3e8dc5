// An order that was paid by card, partly refunded and then disputed.
import assert from 'node:assert/strict'
import { createHmac } from 'node:crypto'
import { ADDRESS, call } from '../node-api.mjs'
import { until } from './basics.mjs'

const SECRET_KEY = 'sk_test_for_the_filled_shop'
const WEBHOOK_SECRET = 'whsec_for_the_filled_shop'

export const cardVariables = (standIns) => ({
  STRIPE_SECRET_KEY: SECRET_KEY,
  STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET,
  STRIPE_API_URL: standIns,
})

async function tell(shop, type, object) {
  const body = JSON.stringify({ id: `evt_${crypto.randomUUID()}`, object: 'event', type, data: { object } })
  const time = Math.floor(Date.now() / 1000)
  const signature = createHmac('sha256', WEBHOOK_SECRET).update(`${time}.${body}`).digest('hex')
  const headers = { 'Content-Type': 'application/json', 'Stripe-Signature': `t=${time},v1=${signature}` }
  const reply = await fetch(`${shop.url}/webhooks/stripe`, { method: 'POST', headers, body })
  assert.equal(reply.status, 200, await reply.text())
}

export async function tradeByCard(shop, standIns, { pot }) {
  const atStripe = async (path, init) =>
    (await fetch(standIns + path, { headers: { Authorization: `Bearer ${SECRET_KEY}` }, ...init })).json()
  const lines = [{ variantId: pot.variants[0].id, quantity: 1 }]
  const cart = await call(shop, '/carts', { lines, email: 'ada@example.com', shippingAddress: ADDRESS })
  const checkout = { expectedTotal: cart.totals.total, paymentMethod: 'stripe' }
  const { id, paymentUrl } = await call(shop, `/carts/${cart.id}/checkout`, checkout)
  await fetch(paymentUrl, { method: 'POST', redirect: 'manual' })
  const [session] = (await atStripe('/account')).sessions
  await tell(shop, 'checkout.session.completed', session)

  await call(shop, `/orders/${id}/refunds`, { amount: 300, note: 'For the dented box' })
  await until('sent the refund', async () => (await call(shop, `/orders/${id}`)).refunds[0].status === 'succeeded')

  const body = JSON.stringify({ payment_intent: session.payment_intent, status: 'needs_response' })
  await tell(shop, 'charge.dispute.created', await atStripe('/account/disputes', { method: 'POST', body }))
}
