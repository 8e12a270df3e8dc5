import { beforeEach, expect, it } from 'vitest'
import { buy, expectIntegrity, pay, reloadOrder, stockOf } from '../../support/buying'
import { drain, subjectsTo } from '../../support/outbox'
import { travel } from '../../support/shop'
import { buyByCard, newCardShop } from '../../support/stripe'

const COMPLETED = 'checkout.session.completed'
const SUCCEEDED = 'checkout.session.async_payment_succeeded'
const FAILED = 'checkout.session.async_payment_failed'
const EXPIRED = 'checkout.session.expired'

let shop
let stripe
let lamp
let order
beforeEach(async () => {
  shop = await newCardShop()
  stripe = shop.stripe
  lamp = await shop.addProduct({ unitPrice: 2000, unitsInStock: 1 })
  order = await buyByCard(shop, [lamp])
})

async function wait(time) {
  await drain(shop)
  travel(time)
  await shop.runAlarm()
}

/** A paid order lapses only if Stripe cannot be asked for a day. */
async function lapseUnheard() {
  await stripe.set({ health: 'down' })
  await wait({ days: 3 })
  await stripe.set({ health: 'up' })
}

it('records one payment and sends one email when the event and the return page arrive together', async () => {
  const session = await stripe.pay(order)
  const round = () => [stripe.tell(COMPLETED, session), shop.visitor().get(session.success_url)]
  const replies = await Promise.all([...round(), ...round()])
  expect(replies.map(({ status }) => status)).toEqual([200, 303, 200, 303])
  expect(replies[1].location).toBe(`/orders/${order.id}?token=${order.token}`)
  expect(await reloadOrder(shop, order)).toMatchObject({
    paymentStatus: 'paid',
    paymentUrl: null,
    holdExpiresAt: null,
    payments: [{ method: 'stripe', amount: 2000, reference: session.payment_intent }],
  })
  expect(await subjectsTo(shop, order.email)).toEqual(['Order #1001 is confirmed'])
  expect(await subjectsTo(shop, 'staff@example.com')).toEqual(['New order #1001 for $20.00'])
})

it('settles on the return page alone, but only once Stripe confirms it', async () => {
  const { success_url } = await stripe.sessionOf(order)
  const afterReturn = async () => [
    (await shop.visitor().get(success_url)).status,
    (await reloadOrder(shop, order)).paymentStatus,
  ]
  expect(await afterReturn()).toEqual([303, 'pending'])
  await stripe.pay(order)
  await stripe.set({ health: 'down' })
  expect(await afterReturn()).toEqual([303, 'pending'])
  await stripe.set({ health: 'up' })
  expect(await afterReturn()).toEqual([303, 'paid'])
})

it.each(['SSF', 'SFS', 'FSS', 'CFS', 'FCS', 'FSC', 'SCF'])(
  'is paid once after the events %s (completed, succeeded, failed)',
  async (sequence) => {
    const unpaid = await stripe.pay(order, { delayed: true })
    const events = {
      C: [COMPLETED, unpaid],
      S: [SUCCEEDED, { ...unpaid, payment_status: 'paid' }],
      F: [FAILED, unpaid],
    }
    for (const letter of sequence) expect((await stripe.tell(...events[letter])).status).toBe(200)
    expect(await reloadOrder(shop, order)).toMatchObject({
      status: 'open',
      amountPaid: 2000,
      payments: [{ status: 'succeeded' }],
    })
    expect((await subjectsTo(shop, order.email)).filter((subject) => subject.includes('confirmed'))).toHaveLength(1)
    expect(await stockOf(shop, lamp)).toEqual([1, 1])
  },
)

it('changes nothing for a bad signature, an old one, or the wrong amount, currency or session', async () => {
  const session = await stripe.pay(order)
  const before = await reloadOrder(shop, order)
  const replies = [
    await stripe.tell(COMPLETED, session, { secret: 'whsec_wrong' }),
    await stripe.tell(COMPLETED, session, { timestamp: Math.floor(Date.now() / 1000) - 600 }),
    await shop.request('/webhooks/stripe', {
      method: 'POST',
      body: JSON.stringify({ type: COMPLETED, data: { object: session } }),
    }),
    await stripe.tell(COMPLETED, { ...session, amount_total: 1999 }),
    await stripe.tell(COMPLETED, { ...session, currency: 'jpy' }),
    await stripe.tell(COMPLETED, { ...session, id: 'cs_test_unknown' }),
    await stripe.tell(COMPLETED, { ...session, metadata: { ...session.metadata, order: 'ord_unknown' } }),
    await stripe.tell('customer.created', {}),
  ]
  expect(replies.map(({ status }) => status)).toEqual([400, 400, 400, 200, 200, 200, 200, 200])
  expect(await reloadOrder(shop, order)).toEqual(before)
})

it("never settles another shop's order, even in a copy of that shop on the same Stripe account", async () => {
  const copy = await newCardShop({ STRIPE_SECRET_KEY: shop.env.STRIPE_SECRET_KEY })
  const headers = { Authorization: `Bearer ${shop.env.ADMIN_API_KEY}`, 'Content-Type': 'application/x-ndjson' }
  await copy.request('/api/v1/restore', { method: 'POST', headers, body: (await shop.api.get('/backup')).bytes })
  expect((await copy.stripe.tell(COMPLETED, await stripe.pay(order))).status).toBe(200)
  for (const either of [shop, copy]) expect((await reloadOrder(either, order)).paymentStatus).toBe('pending')
})

it('holds the stock for two weeks while a bank debit is on its way', async () => {
  const unpaid = await stripe.pay(order, { delayed: true })
  await stripe.tell(COMPLETED, unpaid)
  await wait({ days: 14 })
  const again = await shop.guest.post(`/orders/${order.id}/payment-session?token=${order.token}`)
  expect(again.body).toMatchObject({ status: 'open', paymentStatus: 'pending', paymentUrl: null })
  await stripe.tell(SUCCEEDED, { ...unpaid, payment_status: 'paid' })
  expect((await reloadOrder(shop, order)).paymentStatus).toBe('paid')
})

it('offers a second try when a bank debit fails', async () => {
  await stripe.tell(FAILED, await stripe.pay(order, { delayed: true }))
  expect(await subjectsTo(shop, order.email)).toEqual(['The payment for order #1001 failed'])
  const second = (await shop.guest.post(`/orders/${order.id}/payment-session?token=${order.token}`)).body
  await stripe.tell(COMPLETED, await stripe.pay(second))
  expect(await reloadOrder(shop, order)).toMatchObject({
    paymentStatus: 'paid',
    payments: [{ status: 'failed' }, { status: 'succeeded' }],
  })
})

it('frees the stock a day after a failed debit that was not made good', async () => {
  await stripe.tell(FAILED, await stripe.pay(order, { delayed: true }))
  await wait({ hours: 25 })
  expect(await stockOf(shop, lamp)).toEqual([1, 0])
})

it('frees the stock, without an email, when the session expires', async () => {
  const session = await stripe.expire(order)
  for (const _ of [1, 2]) await stripe.tell(EXPIRED, session)
  expect(await reloadOrder(shop, order)).toMatchObject({
    status: 'canceled',
    cancelReason: 'expired',
    paymentUrl: null,
  })
  expect([await stockOf(shop, lamp), await subjectsTo(shop, order.email)]).toEqual([[1, 0], []])
})

it('closes the session of an order that was paid another way, and stays paid when it expires', async () => {
  await pay(shop, order)
  await drain(shop)
  const session = await stripe.sessionOf(order)
  expect(session.status).toBe('expired')
  await stripe.tell(EXPIRED, session)
  expect(await reloadOrder(shop, order)).toMatchObject({ status: 'open', paymentStatus: 'paid' })
  expect(await stockOf(shop, lamp)).toEqual([1, 1])
})

it('keeps a payment that comes after the hold ran out, if the stock is still there', async () => {
  const session = await stripe.pay(order)
  await lapseUnheard()
  expect(await stockOf(shop, lamp)).toEqual([1, 0])
  await stripe.tell(COMPLETED, session)
  expect(await reloadOrder(shop, order)).toMatchObject({ status: 'open', paymentStatus: 'paid', refunds: [] })
  expect([await stockOf(shop, lamp), await subjectsTo(shop, order.email)]).toEqual([
    [1, 1],
    ['Order #1001 is confirmed'],
  ])
  await expectIntegrity(shop)
})

async function sellToAnother() {
  await lapseUnheard()
  await buy(shop, [lamp], { email: 'bo@example.com' })
}

it.each([
  ['its stock has gone', sellToAnother, { status: 'canceled', paymentStatus: 'refunded' }],
  [
    'staff canceled it',
    () => shop.create(`/orders/${order.id}/cancel`),
    { status: 'canceled', paymentStatus: 'refunded' },
  ],
  ['it was paid by hand', () => pay(shop, order), { status: 'open', paymentStatus: 'paid' }],
])('refunds a payment for an order after %s, and tells staff', async (_, meanwhile, standing) => {
  const session = await stripe.pay(order)
  await meanwhile()
  await Promise.all([stripe.tell(COMPLETED, session), stripe.tell(COMPLETED, session)])
  expect(await subjectsTo(shop, 'staff@example.com')).toContain('Order #1001 needs a look')
  expect(await subjectsTo(shop, order.email)).toContain('Refund for order #1001')
  expect((await stripe.account()).refunds).toMatchObject([{ amount: 2000 }])
  expect(await reloadOrder(shop, order)).toMatchObject({ ...standing, refunds: [{ status: 'succeeded' }] })
  await expectIntegrity(shop)
})

it('does not reopen an order whose late payment has already been refunded', async () => {
  const debit = await stripe.pay(order, { delayed: true })
  await stripe.tell(FAILED, debit)
  const second = (await shop.guest.post(`/orders/${order.id}/payment-session?token=${order.token}`)).body
  const card = await stripe.pay(second)
  await lapseUnheard()
  const rival = await buy(shop, [lamp], { email: 'bo@example.com' })
  await stripe.tell(COMPLETED, card)
  await shop.create(`/orders/${rival.id}/cancel`)
  await stripe.tell(SUCCEEDED, await stripe.pay(order))
  expect(await reloadOrder(shop, order)).toMatchObject({ status: 'canceled', amountPaid: 4000, amountRefunded: 4000 })
  expect(await stockOf(shop, lamp)).toEqual([1, 0])
  expect((await shop.api.post(`/orders/${order.id}/payments`, { amount: 2000 })).body.code).toBe('order_canceled')
})
