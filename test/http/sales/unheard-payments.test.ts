import { beforeEach, expect, it } from 'vitest'
import { fillIn, wordsOf } from '../../support/admin'
import { buy, expectIntegrity, refusalOf, reloadOrder, stockOf } from '../../support/buying'
import { drain, subjectsTo } from '../../support/outbox'
import { ADMIN_KEY, travel } from '../../support/shop'
import { buyByCard, newCardShop, openProblems, problemEmails } from '../../support/stripe'

const COMPLETED = 'checkout.session.completed'

let shop
let stripe
let lamp
let order
beforeEach(async () => {
  shop = await newCardShop()
  stripe = shop.stripe
  lamp = await shop.addProduct({ unitPrice: 2000 })
  order = await buyByCard(shop, [lamp])
})

async function wait(time) {
  await drain(shop)
  travel(time)
  await shop.runAlarm()
}

const statusOf = async (placed) => (await reloadOrder(shop, placed)).status
const attention = async () =>
  (await shop.api.get('/attention')).body.data.filter(({ url }) => /^\/admin\/(?:orders|payments)/.test(url))
const codes = async () => (await attention()).map(({ code }) => code)

it('asks Stripe before a hold ends, and says that the endpoint is silent until an event comes', async () => {
  const session = await stripe.pay(order)
  await wait({ hours: 2 })
  expect(await reloadOrder(shop, order)).toMatchObject({ status: 'open', paymentStatus: 'paid' })
  expect(await subjectsTo(shop, order.email)).toEqual(['Order #1001 is confirmed'])
  expect(await codes()).toEqual([])
  travel({ minutes: 11 })
  expect(await codes()).toEqual(['stripe_silent'])
  expect((await shop.api.get('/payments/status')).body.stripe.nextStep).toContain('are not arriving')
  await stripe.tell(COMPLETED, session)
  expect(await codes()).toEqual([])
})

it('keeps an order while Stripe cannot say, without keeping the others', async () => {
  await shop.api.patch('/settings', { manualPaymentDays: 1 })
  const abandoned = await buyByCard(shop, [lamp], { email: 'bo@example.com' })
  const manual = await buy(shop, [lamp], { email: 'cy@example.com' })
  await stripe.set({ brokenIds: [(await stripe.pay(order)).id] })
  await wait({ hours: 24, minutes: 1 })
  expect(await Promise.all([order, abandoned, manual].map(statusOf))).toEqual(['open', 'canceled', 'canceled'])
  await stripe.set({ brokenIds: [] })
  await wait({ minutes: 11 })
  expect((await reloadOrder(shop, order)).paymentStatus).toBe('paid')
  await expectIntegrity(shop)
})

it('gives up after a day without an answer, and tells staff until the payment turns up', async () => {
  const session = await stripe.pay(order)
  await stripe.set({ health: 'down' })
  await wait({ hours: 26 })
  expect([await stockOf(shop, lamp), await openProblems(shop)]).toEqual([[10, 0], ['unverified']])
  await stripe.tell(COMPLETED, session)
  expect([await statusOf(order), await openProblems(shop)]).toEqual(['open', []])
})

it('does not wait for an answer that the keys can no longer get', async () => {
  await stripe.set({ sessions: [] })
  await wait({ hours: 2 })
  expect([await statusOf(order), await openProblems(shop)]).toEqual(['canceled', ['unverified']])
})

it('learns by asking that a bank debit has started, and that it has failed', async () => {
  const { payment_intent } = await stripe.pay(order, { delayed: true })
  await wait({ hours: 2 })
  expect(await reloadOrder(shop, order)).toMatchObject({ status: 'open', payments: [{ status: 'pending' }] })
  await stripe.set({ failedPayments: [payment_intent] })
  await wait({ days: 16 })
  expect(await reloadOrder(shop, order)).toMatchObject({ status: 'open', payments: [{ status: 'failed' }] })
})

it('refunds an unheard payment for an order that staff cancel', async () => {
  await stripe.pay(order)
  await shop.create(`/orders/${order.id}/cancel`)
  await drain(shop)
  expect((await stripe.account()).refunds).toMatchObject([{ amount: 2000 }])
  expect(await openProblems(shop)).toEqual(['too_late'])
})

it.each([
  ['an order that the shop lacks', { metadata: { order: 'ord_unknown' } }, 'unknown_order', '$20.00'],
  ['a session that the order lacks', { id: 'cs_test_unknown' }, 'unknown_order', '$20.00'],
  ['another amount', { amount_total: 1999 }, 'wrong_amount', '$19.99'],
  ['another currency', { currency: 'jpy' }, 'wrong_amount', '¥2,000'],
])('tells staff once of a payment with %s', async (_, changes, kind, amount) => {
  const session = await stripe.pay(order)
  const told = { ...session, ...changes, metadata: { ...session.metadata, ...changes.metadata } }
  await Promise.all([stripe.tell(COMPLETED, told), stripe.tell(COMPLETED, told)])
  const [email, ...more] = await problemEmails(shop)
  expect([await codes(), more]).toEqual([[kind], []])
  for (const part of [amount, session.payment_intent]) expect(email).toContain(part)
})

it("says nothing of another shop's payment, or of an unknown session that was not paid", async () => {
  const session = await stripe.pay(order)
  await stripe.tell(COMPLETED, { ...session, metadata: { shop: 'other.test', order: 'ord_unknown' } })
  await stripe.tell('checkout.session.expired', { ...session, id: 'cs_x', status: 'expired', payment_status: 'unpaid' })
  expect(await openProblems(shop)).toEqual([])
})

it('tells staff of a debit that fails after shipping, and lets them mark it as dealt with', async () => {
  const debit = await stripe.pay(order, { delayed: true })
  await stripe.tell(COMPLETED, debit)
  await shop.create(`/orders/${order.id}/fulfillments`)
  await stripe.tell('checkout.session.async_payment_failed', debit)
  expect(await problemEmails(shop)).toEqual([expect.stringContaining('failed after goods were shipped')])
  expect(await attention()).toMatchObject([{ code: 'failed_after_shipping', url: `/admin/orders/${order.id}` }])

  const [{ id }] = await shop.listAll('/payments/problems')
  const list = '/admin/payments/problems'
  await fillIn(shop.operator(), list, {}, `${list}/${id}/resolve`)
  expect(await codes()).toEqual([])
  expect(wordsOf(await shop.operator().get(`${list}?status=any`))).toMatch(/#1001 A payment of \$20\.00 .* Dealt with/)
  expect(await shop.listAll(`/audit?subjectId=${id}`)).toMatchObject([{ action: 'payment_problem.resolved' }])
  expect(refusalOf(await shop.api.post(`/payments/problems/${id}/resolve`))).toEqual([409, 'already_resolved'])
})

it('shows a few of many problems, pages through them all, and keeps them in a backup', async () => {
  const session = await stripe.pay(order)
  for (const id of 'abcdefg') await stripe.tell(COMPLETED, { ...session, id })
  expect((await codes()).slice(4)).toEqual(['unknown_order', 'more_payment_problems'])
  const problems = await shop.listAll('/payments/problems?limit=3')
  expect(new Set(problems.map(({ id }) => id)).size).toBe(7)

  const copy = await newCardShop()
  await copy.stripe.tell(COMPLETED, { ...session, metadata: { shop: copy.host, order: 'ord_unknown' } })
  const headers = { Authorization: `Bearer ${ADMIN_KEY}`, 'Content-Type': 'application/x-ndjson' }
  await copy.request('/api/v1/restore', { method: 'POST', headers, body: (await shop.api.get('/backup')).bytes })
  expect((await copy.listAll('/payments/problems')).slice(1)).toEqual(problems)
})

it('shows a refund that has been waiting for Stripe', async () => {
  await stripe.tell(COMPLETED, await stripe.pay(order))
  await stripe.set({ health: 'down' })
  await shop.create(`/orders/${order.id}/refunds`, { amount: 500 })
  expect(await codes()).toEqual([])
  await wait({ minutes: 16 })
  expect(await codes()).toEqual(['refund_stuck'])
})

const OTHER_SECRET = { COOKIE_SECRET: 'the cookie secret of another deployment' }

// Deployments without SHOP_HOSTS all have the same shop id.
it.each([
  ["ignores another deployment's payment", OTHER_SECRET, {}, []],
  ['reports an unknown payment that was started at another of its addresses', {}, {}, ['unknown_order']],
  ['reports an unknown payment from release 0.1.0', OTHER_SECRET, { deployment: undefined }, ['unknown_order']],
])('%s', async (_, variables, changes, problems) => {
  const other = await newCardShop(variables)
  const session = await other.stripe.pay(await buyByCard(other, [await other.addProduct()]))
  const metadata = { ...session.metadata, shop: shop.host, ...changes }
  expect((await stripe.tell(COMPLETED, { ...session, metadata })).status).toBe(200)
  expect(await openProblems(shop)).toEqual(problems)
})

it.each([undefined, 'from.elsewhere'])('settles a session of its own order whose mark is %s', async (deployment) => {
  const session = await stripe.pay(order)
  await stripe.tell(COMPLETED, { ...session, metadata: { ...session.metadata, deployment } })
  expect((await reloadOrder(shop, order)).paymentStatus).toBe('paid')
})
