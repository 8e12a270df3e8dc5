import Stripe from 'stripe'
import { expect, it } from 'vitest'
import { inspector } from './inspect.mjs'
import { OWNER } from './seed.mjs'
import { api, mainText, press, shop, signIn, withBrowser } from './visit.mjs'

const newVisit = withBrowser()

async function atStripe(path, method = 'GET', body = undefined) {
  const headers = { Authorization: 'Bearer sk_test_browser' }
  return (await fetch(shop.standIns + path, { method, headers, body })).json()
}

async function tell(type, object) {
  const payload = JSON.stringify({ object: 'event', type, data: { object } })
  const signature = await Stripe.webhooks.generateTestHeaderStringAsync({ payload, secret: 'whsec_browser' })
  await fetch(`${shop.url}/webhooks/stripe`, {
    method: 'POST',
    headers: { 'Stripe-Signature': signature },
    body: payload,
  })
}

async function buy(paymentMethod) {
  const { variants } = await api('/products', { name: 'Kite', variants: [{ unitPrice: 5000, unitsInStock: 1 }] })
  const cart = await api('/carts', {
    lines: [{ variantId: variants[0].id, quantity: 1 }],
    email: 'kit@example.com',
    shippingAddress: { name: 'Kit', line1: '1 Main Street', city: 'Springfield', country: 'US' },
  })
  return api(`/carts/${cart.id}/checkout`, { expectedTotal: cart.totals.total, paymentMethod })
}

async function orderWithHeldRefundAndDispute() {
  const order = await buy('stripe')
  await fetch(order.paymentUrl, { method: 'POST', redirect: 'manual' })
  const session = await atStripe(`/v1/checkout/sessions/${order.paymentUrl.split('/').at(-1)}`)
  const { payment_intent } = session
  await tell('checkout.session.completed', session)
  await atStripe('/account/refunds', 'POST', new URLSearchParams({ payment_intent, amount: 2000 }))
  await api(`/orders/${order.id}/refunds`, { amount: 2000 })
  await expect.poll(async () => (await api(`/orders/${order.id}`)).refunds[0].held).toBe(true)
  const dispute = JSON.stringify({ payment_intent, status: 'needs_response' })
  await tell('charge.dispute.created', await atStripe('/account/disputes', 'POST', dispute))
  return order
}

async function confirm(page, name) {
  await page.getByRole('button', { name }).first().click()
  await Promise.all([page.waitForEvent('load'), page.getByRole('dialog').getByRole('button', { name }).click()])
}

it('deals with a held refund and a dispute, and cancels ticked orders', async () => {
  const [order, unpaid] = [await orderWithHeldRefundAndDispute(), await buy('manual')]
  const visit = await newVisit()
  const { page, faults } = visit
  const { open, inspect } = inspector(visit)
  await signIn(page, '/admin/payments', OWNER)
  await inspect()
  await open('/admin/payments/problems')
  await open(`/admin/orders/${order.id}`, 'order with problems')
  await confirm(page, 'Drop the $20.00 refund')
  await press(page, 'Mark as dealt with')
  expect(await mainText(page)).not.toContain('Needs a look')

  await api(`/orders/${unpaid.id}/payments`, { amount: 100 })
  await page.goto('/admin/orders')
  for (const { number } of [order, unpaid]) await page.getByLabel(`Select order #${number}`).check()
  await inspect('ticked orders')
  await press(page, 'Cancel orders')
  await inspect('orders to cancel')
  await press(page, 'Cancel 2 orders')
  await inspect('canceled orders')
  expect(await mainText(page)).toContain('2 orders were canceled.')
  expect(faults).toEqual([])
})
