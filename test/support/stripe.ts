import Stripe from 'stripe'
import { expect, inject } from 'vitest'
import { cartOf, checkOut } from './buying'
import { emailsTo, withMailbox } from './outbox'
import { newShop } from './shop'

const WEBHOOK_SECRET = 'whsec_for_tests'

/** The test's side of an account in the Stripe stand-in: it plays the buyer, the bank and the dashboard. */
class StandIn {
  constructor(shop) {
    this.shop = shop
  }

  async call(path, method = 'GET', body = undefined) {
    const headers = { Authorization: `Bearer ${this.shop.env.STRIPE_SECRET_KEY}` }
    const response = await fetch(inject('standIns') + path, { method, headers, body })
    expect(response.status, await response.clone().text()).toBe(200)
    return response.json()
  }

  /** `{ sessions, refunds }` */
  account() {
    return this.call('/account')
  }

  set(changes) {
    return this.call('/account', 'PATCH', JSON.stringify(changes))
  }

  async sessionOf(order) {
    return (await this.account()).sessions.find(({ id }) => order.paymentUrl.endsWith(id))
  }

  /** Pays on the payment page, and gives the session as it then is. The shop is not told. */
  async pay(order, { delayed = false } = {}) {
    const response = await fetch(order.paymentUrl + (delayed ? '?delayed=1' : ''), {
      method: 'POST',
      redirect: 'manual',
    })
    expect(response.status, await response.text()).toBe(303)
    return this.sessionOf(order)
  }

  async expire(order) {
    return this.call(`/v1/checkout/sessions/${(await this.sessionOf(order)).id}/expire`, 'POST')
  }

  refundInDashboard({ payment_intent }, amount) {
    return this.call('/account/refunds', 'POST', new URLSearchParams({ payment_intent, amount }))
  }

  /** The buyer goes to their bank. The shop is not told. */
  dispute({ payment_intent }, status = 'needs_response') {
    return this.call('/account/disputes', 'POST', JSON.stringify({ payment_intent, status }))
  }

  /** Changes a session, refund or dispute at Stripe, and gives it as it then is. The shop is not told. */
  change({ id }, changes) {
    return this.call(`/account/${id}`, 'PATCH', JSON.stringify(changes))
  }

  /** Signs an event and posts it to the shop. */
  async tell(type, object, { secret = WEBHOOK_SECRET, timestamp = undefined } = {}) {
    const payload = JSON.stringify({ id: `evt_${crypto.randomUUID()}`, object: 'event', type, data: { object } })
    const cryptoProvider = Stripe.createSubtleCryptoProvider()
    const signature = await Stripe.webhooks.generateTestHeaderStringAsync({
      payload,
      secret,
      timestamp,
      cryptoProvider,
    })
    const headers = { 'Content-Type': 'application/json', 'Stripe-Signature': signature }
    return this.shop.request(`${this.shop.basePath}/webhooks/stripe`, { method: 'POST', headers, body: payload })
  }
}

/** A shop with `stripe` and a mailbox. Staff notices go to staff@example.com. */
export async function newCardShop(variables = {}) {
  const shop = await newShop({
    STRIPE_SECRET_KEY: `sk_test_${crypto.randomUUID()}`,
    STRIPE_WEBHOOK_SECRET: `whsec_of_another_shop, ${WEBHOOK_SECRET}`,
    STRIPE_API_URL: inject('standIns'),
    WEBHOOKS_ALLOW_LOOPBACK: 'true',
    ...withMailbox(),
    ...variables,
  })
  await shop.api.patch('/settings', { email: 'staff@example.com' })
  return Object.assign(shop, { stripe: new StandIn(shop) })
}

/** An unpaid order with its `paymentUrl`. */
export async function buyByCard(shop, items, fields = {}) {
  const reply = await checkOut(shop, await cartOf(shop, items, fields), { paymentMethod: 'stripe' })
  expect(reply.status, reply.text).toBe(201)
  return reply.body
}

/** The kinds of the payment problems that staff have yet to deal with. */
export async function openProblems(shop) {
  return (await shop.listAll('/payments/problems')).map(({ kind }) => kind)
}

/** The text of each email about a payment problem. */
export async function problemEmails(shop) {
  const emails = await emailsTo(shop, 'staff@example.com')
  return emails.filter(({ subject }) => subject.endsWith('needs a look')).map(({ text }) => text.replace(/\s+/g, ' '))
}

/** A paid order, with Stripe's `session`. */
export async function buyAndPayByCard(shop, items) {
  const order = await buyByCard(shop, items)
  const session = await shop.stripe.pay(order)
  await shop.stripe.tell('checkout.session.completed', session)
  return { ...order, session }
}
