import { beforeEach, expect, it } from 'vitest'
import { cartOf, checkOut, expectIntegrity, refusalOf, reloadOrder, stockOf } from '../../support/buying'
import { subjectsTo } from '../../support/outbox'
import { newShop, times } from '../../support/shop'
import { buyByCard, newCardShop } from '../../support/stripe'

const CARD = { paymentMethod: 'stripe' }

let shop
let lamp
beforeEach(async () => {
  shop = await newCardShop()
  lamp = await shop.addProduct({ unitPrice: 2000, unitsInStock: 1 })
})

const payAgain = ({ id, token }) => shop.guest.post(`/orders/${id}/payment-session?token=${token}`)

it('holds the stock and charges exactly the total, with discount and tax', async () => {
  await shop.create('/tax-rates', { name: 'Sales tax', country: 'US', percent: 8.875 })
  await shop.create('/discounts', { code: 'OFF', type: 'percent', percent: 15 })
  const order = await buyByCard(shop, [lamp], { discountCode: 'OFF' })
  expect(await shop.stripe.sessionOf(order)).toMatchObject({ amount_total: 1851, currency: 'usd' })
  expect(await reloadOrder(shop, order)).toMatchObject({ paymentUrl: order.paymentUrl, totals: { total: 1851 } })
  expect([await stockOf(shop, lamp), await subjectsTo(shop, order.email)]).toEqual([[1, 1], []])
})

it.each([
  ['JPY', 2000],
  ['ISK', 200_000],
  ['KWD', 2000],
])("charges and refunds 2000 %s in Stripe's own units", async (currency, charged) => {
  await shop.api.patch('/settings', { currency })
  const order = await buyByCard(shop, [lamp])
  await shop.stripe.tell('checkout.session.completed', await shop.stripe.pay(order))
  await shop.create(`/orders/${order.id}/refunds`, { amount: 2000 })
  await subjectsTo(shop, order.email)
  expect(await shop.stripe.account()).toMatchObject({
    sessions: [{ amount_total: charged }],
    refunds: [{ amount: charged }],
  })
  expect(await reloadOrder(shop, order)).toMatchObject({ amountPaid: 2000, refunds: [{ status: 'succeeded' }] })
})

it('needs no card for a total of zero', async () => {
  const order = await buyByCard(shop, [await shop.addProduct({ unitPrice: 0 })])
  expect(order).toMatchObject({ paymentStatus: 'paid', paymentUrl: null })
  expect([(await shop.stripe.account()).sessions, await subjectsTo(shop, order.email)]).toEqual([
    [],
    ['Order #1001 is confirmed'],
  ])
})

it.each([
  ['USD', 49, 'amount_too_small'],
  ['SEK', 49, 'amount_too_small'],
  ['KWD', 6255, 'amount_not_chargeable'],
])('refuses %s %i by card, and leaves the cart to be paid another way', async (currency, unitPrice, code) => {
  await shop.api.patch('/settings', { currency })
  const cart = await cartOf(shop, [await shop.addProduct({ unitPrice, unitsInStock: 1 })])
  expect(refusalOf(await checkOut(shop, cart, CARD))).toEqual([409, code])
  expect((await checkOut(shop, cart)).body).toMatchObject({ status: 'open', paymentMethod: 'manual' })
})

it('ties nothing up while Stripe is down, and takes the same request afterwards', async () => {
  await shop.create('/discounts', { code: 'ONCE', type: 'fixed', amount: 100, maxUses: 1 })
  const cart = await cartOf(shop, [lamp], { discountCode: 'ONCE' })
  const send = () => checkOut(shop, cart, CARD, { 'Idempotency-Key': 'a' })
  await shop.stripe.set({ health: 'down' })
  const refusal = await send()
  expect([...refusalOf(refusal), refusal.body.detail]).toEqual([
    503,
    'payment_unavailable',
    expect.stringContaining('nothing was charged'),
  ])
  expect([await stockOf(shop, lamp), await subjectsTo(shop, cart.email)]).toEqual([[1, 0], []])

  await shop.stripe.set({ health: 'up' })
  const [placed, replay] = [await send(), await send()]
  expect((await shop.stripe.sessionOf(placed.body)).amount_total).toBe(1900)
  expect(replay.body).toEqual(placed.body)
  await expectIntegrity(shop)
})

it('does not answer a twin of a checkout that Stripe failed with the canceled order', async () => {
  const cart = await cartOf(shop, [lamp])
  await shop.stripe.set({ health: 'down' })
  await checkOut(shop, cart, CARD)
  // What a twin sees if it reads the cart just before the checkout is undone, and the order just after.
  await shop.sql('UPDATE carts SET order_id = (SELECT id FROM orders)')
  expect(refusalOf(await checkOut(shop, cart, CARD))).toEqual([503, 'payment_unavailable'])
})

it('gives one order and one payment page to a cart that is sent five times at once', async () => {
  const cart = await cartOf(shop, [lamp])
  const replies = await Promise.all(times(5, () => checkOut(shop, cart, CARD)))
  const [order] = await shop.listAll('/orders')
  expect(replies.map(({ body }) => [body.id, body.paymentUrl])).toEqual(times(5, () => [order.id, order.paymentUrl]))
  expect((await shop.stripe.sessionOf(order)).status).toBe('open')
})

it('lets a buyer who left come back to the same page, and refuses others meanwhile', async () => {
  const other = await cartOf(shop, [lamp])
  const order = await buyByCard(shop, [lamp])
  expect(refusalOf(await checkOut(shop, other, CARD))).toEqual([409, 'out_of_stock'])
  expect((await payAgain({ ...order, token: 'wrong' })).status).toBe(404)
  expect((await payAgain(order)).body.paymentUrl).toBe(order.paymentUrl)
  await shop.stripe.tell('checkout.session.completed', await shop.stripe.pay(order))
  expect((await payAgain(order)).body).toMatchObject({ paymentStatus: 'paid', paymentUrl: null })
})

it('asks only for the rest once part has been paid by hand', async () => {
  const order = await buyByCard(shop, [lamp])
  await shop.create(`/orders/${order.id}/payments`, { amount: 500 })
  const second = (await payAgain(order)).body
  await subjectsTo(shop, order.email)
  expect((await shop.stripe.account()).sessions).toMatchObject([{ status: 'expired' }, { amount_total: 1500 }])
  await shop.stripe.tell('checkout.session.completed', await shop.stripe.pay(second))
  expect(await reloadOrder(shop, order)).toMatchObject({ paymentStatus: 'paid', amountPaid: 2000 })
})

it('keeps a paid order to what was paid for when the cart grows in another tab', async () => {
  const [mug, cart] = [await shop.addProduct(), await cartOf(shop, [lamp])]
  const order = (await checkOut(shop, cart, CARD)).body
  await shop.api.patch(`/carts/${cart.id}`, { lines: [lamp, mug].map(({ variantId }) => ({ variantId, quantity: 1 })) })
  await shop.stripe.tell('checkout.session.completed', await shop.stripe.pay(order))
  expect(await reloadOrder(shop, order)).toMatchObject({
    amountPaid: 2000,
    amountDue: 0,
    lines: [{ variantId: lamp.variantId }],
  })
  expect(await stockOf(shop, mug)).toEqual([10, 0])
})

it('offers cards, and lets forms lead to Stripe, only where both keys are set', async () => {
  const half = await newShop({ STRIPE_SECRET_KEY: 'sk_test_1', STRIPE_API_URL: shop.env.STRIPE_API_URL })
  expect((await checkOut(half, await cartOf(half, [await half.addProduct()]), CARD)).status).toBe(422)
  const policyOf = async (target) =>
    (await target.visitor().get('/customers/reset')).headers.get('Content-Security-Policy')
  expect(await policyOf(half)).toContain("form-action 'self';")
  expect(await policyOf(shop)).toContain(`form-action 'self' https://checkout.stripe.com ${shop.env.STRIPE_API_URL};`)
})

it('lets forms lead to a custom Checkout domain, and starts no payment with a malformed one', async () => {
  const withDomain = (domain) => shop.withEnv({ STRIPE_CHECKOUT_DOMAIN: domain, LOG_LEVEL: 'silent' })
  const policyWith = async (domain) =>
    (await withDomain(domain).visitor().get('/customers/reset')).headers.get('Content-Security-Policy')
  for (const domain of ['pay.example.com', 'https://Pay.example.com/']) {
    expect(await policyWith(domain)).toContain(
      "form-action 'self' https://checkout.stripe.com https://pay.example.com ",
    )
  }
  const malformed = 'pay.example.com; script-src *'
  expect(await policyWith(malformed)).not.toContain('pay.example.com')
  const cart = await cartOf(shop, [await shop.addProduct()])
  expect((await checkOut(withDomain(malformed), cart, CARD)).body.code).toBe('payment_unavailable')
  expect((await checkOut(withDomain('pay.example.com'), cart, CARD)).status).toBe(201)
})
