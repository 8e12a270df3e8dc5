import { beforeEach, expect, it } from 'vitest'
import { fillIn, wordsOf } from '../../support/admin'
import { buy, expectIntegrity, linesOf, pay, refusalOf, reloadOrder } from '../../support/buying'
import { drain, emailsTo, linkIn, subjectsTo } from '../../support/outbox'
import { ACME_ENV, newProvider } from '../../support/payment-provider'
import { newShop, testStore } from '../../support/shop'
import { buyAndPayByCard, buyByCard, newCardShop } from '../../support/stripe'

let shop
let lamp
beforeEach(async () => {
  shop = await newCardShop()
  lamp = await shop.addProduct({ unitPrice: 2000 })
})

const linkTo = async (order, body = {}) => (await shop.create(`/orders/${order.id}/payment-links`, body)).url
const editTo = (order, units) =>
  shop.create(`/orders/${order.id}/edits`, { lines: linesOf([[lamp, units]]), expectedTotal: units * 2000 })

async function open(url, fields = {}) {
  const { pathname, search } = new URL(url)
  return { paymentUrl: (await fillIn(shop.visitor(), pathname + search, fields)).location }
}

async function payThrough(url) {
  const session = await shop.stripe.pay(await open(url))
  await shop.stripe.tell('checkout.session.completed', session)
  return session
}

it('collects the rest of a partly paid manual order by card, and refunds it to that card', async () => {
  const order = await buy(shop, [lamp])
  await pay(shop, order, 500)
  await linkTo(order, { notify: true })
  const email = (await emailsTo(shop, order.email)).find(({ subject }) => subject === 'Payment for order #1001')
  expect((await payThrough(linkIn(email))).amount_total).toBe(1500)
  expect(await reloadOrder(shop, order)).toMatchObject({
    paymentStatus: 'paid',
    payments: [{ method: 'manual' }, { method: 'stripe' }],
  })
  expect(refusalOf(await shop.api.post(`/orders/${order.id}/payment-links`, {}))).toEqual([409, 'nothing_due'])
  await shop.create(`/orders/${order.id}/refunds`, { amount: 1000 })
  await drain(shop)
  expect((await shop.stripe.account()).refunds).toMatchObject([{ amount: 1000 }])
  await expectIntegrity(shop)
})

it('collects for what shipped before a cancellation', async () => {
  const order = await buy(shop, [[lamp, 2]])
  await shop.create(`/orders/${order.id}/fulfillments`, { lines: [{ lineId: order.lines[0].id, quantity: 1 }] })
  await shop.create(`/orders/${order.id}/cancel`, {})
  const shown = await shop.operator().post(`/admin/orders/${order.id}/payment-link`)
  await payThrough(/https:\S+/.exec(wordsOf(shown))[0])
  expect(await reloadOrder(shop, order)).toMatchObject({
    status: 'canceled',
    amountPaid: 2000,
    amountDue: 0,
    refunds: [],
  })
})

it('collects the difference after an edit, and confirms the order only once', async () => {
  const order = await buyAndPayByCard(shop, [lamp])
  await editTo(order, 2)
  const email = (await emailsTo(shop, order.email)).find(({ subject }) => subject.endsWith('was updated'))
  await payThrough(linkIn(email))
  expect((await reloadOrder(shop, order)).amountPaid).toBe(4000)
  expect((await subjectsTo(shop, order.email)).filter((subject) => subject.endsWith('confirmed'))).toHaveLength(1)
})

it('closes the page for the old amount, without canceling the order', async () => {
  const order = await buyByCard(shop, [lamp])
  await editTo(order, 2)
  await editTo(order, 1)
  await drain(shop)
  const closed = await shop.stripe.sessionOf(order)
  expect(closed.status).toBe('expired')
  await shop.stripe.tell('checkout.session.expired', closed)
  expect(await reloadOrder(shop, order)).toMatchObject({ status: 'open', paymentUrl: null })
  expect((await payThrough(await linkTo(order))).amount_total).toBe(2000)
})

it('keeps a manual order whose card page runs out, and shows its link to no one without the token', async () => {
  const order = await buy(shop, [lamp])
  await shop.stripe.tell('checkout.session.expired', await shop.stripe.expire(await open(await linkTo(order))))
  expect((await reloadOrder(shop, order)).status).toBe('open')
  expect((await shop.visitor().get(`/orders/${order.id}/payment?token=wrong`)).status).toBe(404)
})

it('closes the page at one provider when the buyer turns to another that uses the same ids', async () => {
  const [acme, zenith] = [newProvider('acme'), newProvider('zenith')]
  shop = await newShop(ACME_ENV, testStore({ paymentProviders: [acme.provider, zenith.provider] }))
  const order = await buy(shop, [await shop.addProduct()])
  const url = await linkTo(order)
  await open(url, { paymentMethod: 'acme' })
  zenith.pay(await open(url, { paymentMethod: 'zenith' }))
  await shop.visitor().get(`/orders/${order.id}/return?token=${order.token}`)
  expect(acme.account.sessions).toMatchObject([{ outcome: 'expired' }])
  expect((await reloadOrder(shop, order)).payments).toMatchObject([{ method: 'zenith', status: 'succeeded' }])
})
