import { beforeEach, expect, it } from 'vitest'
import { expectIntegrity, pay, refusalOf, reloadOrder } from '../../support/buying'
import { drain, subjectsTo, subscribe } from '../../support/outbox'
import { countByStatus, times, travel } from '../../support/shop'
import { buyAndPayByCard, buyByCard, newCardShop, openProblems, problemEmails } from '../../support/stripe'

let shop
let stripe
let lamp
let order
beforeEach(async () => {
  shop = await newCardShop()
  stripe = shop.stripe
  lamp = await shop.addProduct({ unitPrice: 2000 })
  order = await buyAndPayByCard(shop, [lamp])
})

const refund = (body, headers) => shop.api.post(`/orders/${order.id}/refunds`, body, headers)
const refundEmails = async () => (await subjectsTo(shop, order.email)).filter((subject) => subject.startsWith('Refund'))

async function refundsAtStripe() {
  await drain(shop)
  return (await stripe.account()).refunds
}

it('sends a refund to Stripe once, however often it is asked for and reported', async () => {
  const replies = await Promise.all(times(3, () => refund({ amount: 1500 })))
  expect(countByStatus(replies)).toEqual({ 201: 1, 409: 2 })
  const [sent] = await refundsAtStripe()
  for (const status of ['succeeded', 'pending']) await stripe.tell('refund.updated', { ...sent, status })
  await shop.create(`/outbox/${(await shop.listAll('/outbox?kind=stripe'))[0].id}/resend`)
  expect(await refundsAtStripe()).toMatchObject([{ amount: 1500, payment_intent: order.session.payment_intent }])
  expect((await reloadOrder(shop, order)).refunds).toMatchObject([
    { method: 'stripe', status: 'succeeded', reference: sent.id },
  ])
  expect(await refundEmails()).toHaveLength(1)
})

it('does not refund twice when the reply was lost and Stripe has forgotten the idempotency key', async () => {
  await stripe.set({ health: 'lose_replies' })
  await refund({ amount: 500 })
  expect(await refundsAtStripe()).toHaveLength(1)
  expect((await reloadOrder(shop, order)).refunds).toMatchObject([{ status: 'pending', reference: null }])
  await stripe.set({ health: 'up', answersByKey: {} })
  travel({ days: 2 })
  expect(await refundsAtStripe()).toHaveLength(1)
  expect((await reloadOrder(shop, order)).refunds).toMatchObject([{ status: 'succeeded' }])
})

it('needs no list of refunds while Stripe still knows the idempotency key', async () => {
  await stripe.set({ health: 'lose_replies', listsRefunds: false })
  await refund({ amount: 500 })
  expect(await refundsAtStripe()).toHaveLength(1)
  await stripe.set({ health: 'up' })
  travel({ minutes: 1 })
  expect(await refundsAtStripe()).toHaveLength(1)
  expect((await reloadOrder(shop, order)).refunds).toMatchObject([{ status: 'succeeded' }])
})

it('does not call a refund failed when Stripe refuses a retry of one that it has made', async () => {
  await stripe.set({ health: 'lose_replies' })
  await refund({ amount: 2000 })
  await drain(shop)
  await stripe.set({ health: 'up', answersByKey: {} })
  travel({ minutes: 1 })
  await drain(shop)
  expect((await reloadOrder(shop, order)).refunds).toMatchObject([{ status: 'succeeded' }])
})

it("knows its own refund when Stripe's event comes before Stripe's reply", async () => {
  await stripe.set({ health: 'lose_replies' })
  await refund({ amount: 500 })
  await stripe.tell('refund.created', (await refundsAtStripe())[0])
  expect(await reloadOrder(shop, order)).toMatchObject({ amountRefunded: 500, refunds: [{ status: 'succeeded' }] })
})

it('never gives up, forgets or lets staff discard a refund while Stripe is down', async () => {
  await stripe.set({ health: 'down' })
  await refund({ amount: 500 })
  for (const _ of times(11, String)) {
    await drain(shop)
    travel({ days: 4 })
  }
  await drain(shop)
  const [owed] = await shop.listAll('/outbox?kind=stripe')
  expect(owed).toMatchObject({ status: 'pending', lastError: 'Stripe answered 500.' })
  expect(refusalOf(await shop.api.delete(`/outbox/${owed.id}`))).toEqual([409, 'refund_owed'])
  await stripe.set({ health: 'up' })
  travel({ days: 2 })
  expect(await refundsAtStripe()).toMatchObject([{ amount: 500 }])
})

it('tries again after a rate limit, which Stripe does not save for the key', async () => {
  await stripe.set({ health: 'rate_limited' })
  await refund({ amount: 500 })
  expect(await refundsAtStripe()).toEqual([])
  await stripe.set({ health: 'up' })
  travel({ minutes: 1 })
  expect(await refundsAtStripe()).toMatchObject([{ amount: 500 }])
})

it('follows a refund from succeeded to needing action and back, in whatever order the events come', async () => {
  await refund({ amount: 500 })
  const [succeeded] = await refundsAtStripe()
  const state = async () => [(await reloadOrder(shop, order)).refunds[0].status, await openProblems(shop)]
  const stalled = await stripe.change(succeeded, { status: 'requires_action' })
  for (const told of [stalled, succeeded, stalled]) {
    await stripe.tell('refund.updated', told)
    expect(await state()).toEqual(['pending', ['refund_stalled']])
  }
  await expectIntegrity(shop)
  await stripe.change(succeeded, { status: 'succeeded' })
  for (const told of [succeeded, stalled]) {
    await stripe.tell('refund.updated', told)
    expect(await state()).toEqual(['succeeded', []])
  }
  expect(await problemEmails(shop)).toEqual([expect.stringContaining('has not reached the buyer')])
  expect(await refundsAtStripe()).toHaveLength(1)
})

it("tells staff once of a refund in Stripe's dashboard that they had also paid by hand", async () => {
  await refund({ amount: 2000, manual: true })
  const made = await stripe.refundInDashboard(order.session, 2000)
  for (const type of ['refund.created', 'refund.updated']) expect((await stripe.tell(type, made)).status).toBe(200)
  expect(await openProblems(shop)).toEqual(['refund_unplaced'])
})

it('tells the buyer of a slow refund only once it has succeeded', async () => {
  await stripe.set({ refundStatus: 'pending' })
  await refund({ amount: 500 })
  const [sent] = await refundsAtStripe()
  expect(await refundEmails()).toEqual([])
  await stripe.tell('refund.updated', { ...sent, status: 'succeeded' })
  expect(await refundEmails()).toHaveLength(1)
})

it('shows a refund that fails later, tells staff, and lets them pay it back by hand', async () => {
  const hook = await subscribe(shop, ['order.refund_failed'])
  await refund({ amount: 2000 })
  const [sent] = await refundsAtStripe()
  await stripe.tell('refund.failed', { ...sent, status: 'failed', failure_reason: 'expired_or_canceled_card' })
  await stripe.tell('refund.updated', sent)
  expect(await reloadOrder(shop, order)).toMatchObject({ paymentStatus: 'paid', refunds: [{ status: 'failed' }] })
  expect((await shop.listAll(`/orders/${order.id}/timeline`)).at(-1)).toMatchObject({
    type: 'refund_failed',
    actor: 'Stripe',
    details: { reason: 'expired_or_canceled_card' },
  })
  expect(await subjectsTo(shop, 'staff@example.com')).toContain('Order #1001 needs a look')
  expect(await hook.events()).toHaveLength(1)
  expect((await refund({ amount: 2000, manual: true })).body).toMatchObject({ method: 'manual', status: 'succeeded' })
  expect(await refundsAtStripe()).toHaveLength(1)
  await expectIntegrity(shop)
})

it("shows a refund that was made in Stripe's dashboard, once", async () => {
  const made = await stripe.refundInDashboard(order.session, 700)
  await Promise.all(['refund.created', 'refund.updated'].map((type) => stripe.tell(type, made)))
  expect(await reloadOrder(shop, order)).toMatchObject({
    paymentStatus: 'partially_refunded',
    refunds: [{ amount: 700 }],
  })
  expect(await refundsAtStripe()).toHaveLength(1)
})

it('catches up when news of a refund overtakes news of its payment', async () => {
  const unheard = await buyByCard(shop, [lamp])
  await stripe.tell('refund.created', await stripe.refundInDashboard(await stripe.pay(unheard), 700))
  expect(await reloadOrder(shop, unheard)).toMatchObject({ amountPaid: 2000, amountRefunded: 700 })
})

it('ends with one refund when staff refund in the dashboard and in the shop at once', async () => {
  const made = await stripe.refundInDashboard(order.session, 2000)
  await stripe.set({ health: 'down' })
  await refund({ amount: 2000 })
  expect((await stripe.tell('refund.created', made)).status).toBe(503)
  await drain(shop)
  await stripe.set({ health: 'up' })
  travel({ minutes: 1 })
  await drain(shop)
  await stripe.tell('refund.created', made)
  expect((await reloadOrder(shop, order)).refunds).toMatchObject([
    { status: 'failed' },
    { status: 'succeeded', reference: made.id },
  ])
  expect(await problemEmails(shop)).toEqual([expect.stringContaining('Do not pay the buyer twice')])
  await expectIntegrity(shop)
})

it('returns each part of a mixed payment the way it came', async () => {
  order = await buyByCard(shop, [lamp])
  await pay(shop, order, 500)
  const rest = (await shop.guest.post(`/orders/${order.id}/payment-session?token=${order.token}`)).body
  await stripe.tell('checkout.session.completed', await stripe.pay(rest))
  expect([(await refund({ amount: 1500 })).body.method, (await refund({ amount: 500 })).body.method]).toEqual([
    'stripe',
    'manual',
  ])
  expect(await refundsAtStripe()).toMatchObject([{ amount: 1500 }])
})
