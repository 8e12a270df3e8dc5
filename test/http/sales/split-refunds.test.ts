import { beforeEach, expect, it } from 'vitest'
import { formOn, wordsOf } from '../../support/admin'
import { documentsOf } from '../../support/books'
import { expectIntegrity, pay, refusalOf, reloadOrder, stockOf } from '../../support/buying'
import { drain } from '../../support/outbox'
import { balanceOf, cameBack, pathOf, unitsOf } from '../../support/returns'
import { countByStatus, times } from '../../support/shop'
import { buyByCard, newCardShop } from '../../support/stripe'

let shop
let lamp
let order
let session
// $20.00, of which $5.00 is paid by hand and $15.00 by card.
beforeEach(async () => {
  shop = await newCardShop()
  lamp = await shop.addProduct({ unitPrice: 2000 })
  order = await buyByCard(shop, [lamp])
  await pay(shop, order, 500)
  session = await payTheRest()
})

async function payTheRest() {
  const rest = (await shop.guest.post(`/orders/${order.id}/payment-session?token=${order.token}`)).body
  const paid = await shop.stripe.pay(rest)
  await shop.stripe.tell('checkout.session.completed', paid)
  return paid
}

const refund = (body) => shop.api.post(`/orders/${order.id}/refunds`, body)
const ship = () => shop.create(`/orders/${order.id}/fulfillments`, {})

async function refundsAtStripe() {
  await drain(shop)
  return (await shop.stripe.account()).refunds
}

it('splits one amount among the payments, once, however many ask at the same time', async () => {
  const replies = await Promise.all(times(4, () => refund({ amount: 1800 })))
  expect(countByStatus(replies)).toEqual({ 201: 1, 409: 3 })
  const parts = [
    { method: 'stripe', amount: 1500 },
    { method: 'manual', amount: 300 },
  ]
  expect(replies.find(({ status }) => status === 201).body).toMatchObject({ amount: 1800, parts })
  expect(await refundsAtStripe()).toMatchObject([{ amount: 1500, payment_intent: session.payment_intent }])
  expect(await reloadOrder(shop, order)).toMatchObject({ amountRefunded: 1800, amountDue: 0, refunds: parts })
  expect((await documentsOf(shop, order)).map(([type, , total]) => [type, Math.abs(total)])).toEqual([
    ['invoice', 2000],
    ['credit_note', 1800],
  ])
  const { body: last } = await refund({ amount: 200 })
  expect([last.method, last.parts]).toEqual(['manual', undefined])
  await expectIntegrity(shop)
})

it('gives each of two cards no more than it paid', async () => {
  await shop.create(`/orders/${order.id}/edits`, {
    lines: [{ variantId: lamp.variantId, quantity: 2 }],
    expectedTotal: 4000,
  })
  const second = await payTheRest()
  expect((await refund({ amount: 3000 })).status).toBe(201)
  const sent = (await refundsAtStripe()).map(({ payment_intent, amount }) => [payment_intent, amount])
  expect(Object.fromEntries(sent)).toEqual({ [second.payment_intent]: 2000, [session.payment_intent]: 1000 })
  await expectIntegrity(shop)
})

it('moves the stock once for items that are refunded in parts', async () => {
  expect((await refund({ lines: unitsOf(order) })).body).toMatchObject({ amount: 2000, lines: [{ quantity: 1 }] })
  expect([await stockOf(shop, lamp), await balanceOf(shop, order)]).toEqual([
    [10, 0],
    [0, 0],
  ])
  await expectIntegrity(shop)
})

it('makes nothing due when the part that names the items fails, and lets that part be refunded again', async () => {
  await ship()
  await refund({ lines: unitsOf(order) })
  const [sent] = await refundsAtStripe()
  await shop.stripe.tell('refund.failed', await shop.stripe.change(sent, { status: 'failed' }))
  expect(await reloadOrder(shop, order)).toMatchObject({ amountRefunded: 500, amountDue: 0 })
  await expectIntegrity(shop)
  expect((await refund({ amount: 1500 })).body.method).toBe('stripe')
  expect(await balanceOf(shop, order)).toEqual([0, 0])
  await expectIntegrity(shop)
})

it('refunds a return in parts, and shows the buyer their sum', async () => {
  await ship()
  await shop.create(pathOf(await cameBack(shop, order), 'refund'), {})
  expect(await reloadOrder(shop, order)).toMatchObject({ amountRefunded: 2000, amountOwed: 0 })
  const { text } = await shop.visitor().get(`/orders/${order.id}?token=${order.token}`)
  expect(text).toContain('Your refund is $20.00.')
  await expectIntegrity(shop)
})

it('does not split a refund onto a disputed payment', async () => {
  await shop.stripe.tell('charge.dispute.created', await shop.stripe.dispute(session))
  expect(refusalOf(await refund({ amount: 1800 }))).toEqual([409, 'payment_disputed'])
})

it('shows staff each part before they confirm, and which one they must send themselves', async () => {
  const [staff, address] = [shop.operator(), `/admin/orders/${order.id}/refund`]
  const review = await staff.post(address, { amount: '18', _stage: 'review' })
  expect(wordsOf(review)).toMatch(/\$15\.00: The money goes back .* \$3\.00: This records the refund/)
  const page = await staff.follow(staff.post(address, await formOn(review, address)))
  expect(page.text).toContain('$15.00 is on its way to Stripe, and $3.00 is for you to send back')
})
