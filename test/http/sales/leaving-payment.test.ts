import { beforeEach, describe, expect, it } from 'vitest'
import { cartOf, checkOut, expectIntegrity, refusalOf, stockOf } from '../../support/buying'
import { subjectsTo } from '../../support/outbox'
import { times, travel } from '../../support/shop'
import {
  addToCart,
  BUYER,
  buyInShop,
  fieldsOf,
  openCheckout,
  registered,
  sendCheckout,
  signIn,
  textOf,
} from '../../support/shopper'
import { newCardShop } from '../../support/stripe'

const CARD = { paymentMethod: 'stripe' }
const MANUAL = { paymentMethod: 'manual' }

let shop, lamp, visitor
beforeEach(async () => {
  shop = await newCardShop()
  lamp = await shop.addProduct({ unitsInStock: 1 })
  visitor = shop.visitor()
})

const orders = async () => (await shop.listAll('/orders')).reverse()
const standings = async () => (await orders()).map(({ status, cancelReason }) => cancelReason ?? status)
const sessions = async () => (await shop.stripe.account()).sessions.map(({ status }) => status)
const checkOutAgain = async (typed) => sendCheckout(visitor, await visitor.get('/checkout'), typed)

async function goToPayment(typed = {}) {
  return { paymentUrl: await buyInShop(visitor, lamp, { ...CARD, ...typed }) }
}

async function payWithCode() {
  await shop.create('/discounts', { code: 'ONCE', type: 'fixed', amount: 100, maxUses: 1, maxUsesPerCustomer: 1 })
  const page = await sendCheckout(visitor, await openCheckout(visitor, lamp), { ...BUYER, discountCode: 'ONCE' })
  return { paymentUrl: (await sendCheckout(visitor, page, CARD)).location }
}

describe.each(['guest', 'customer'])('a %s who comes back unpaid', (who) => {
  beforeEach(async () => {
    if (who === 'customer') visitor = await registered(shop)
  })

  it('finds the cart, the typed details and every payment method', async () => {
    const { cancel_url } = await shop.stripe.sessionOf(await goToPayment({ note: 'Ring twice' }))

    const page = await visitor.follow(visitor.get(cancel_url))

    expect(fieldsOf(page)).toMatchObject({ ...BUYER, ...CARD })
    expect(textOf(page)).toMatch(/Card or wallet.*Bank transfer.*Ring twice.*Lamp.*Buy now for \$10\.00/)
    expect(textOf(await visitor.get('/cart'))).not.toContain('Sold out')
    expect(visitor.cookies.get('cart_count')).toBe('1')
  })

  it('pays manually for the last unit with a once-only code', async () => {
    await payWithCode()

    const page = await visitor.follow(checkOutAgain(MANUAL))

    expect(textOf(page)).toMatch(/Thank you.*\$9\.00 to pay/)
    expect((await orders()).map(({ discountCode }) => discountCode)).toEqual(['ONCE', 'ONCE'])
    expect([await standings(), await sessions()]).toEqual([['replaced', 'open'], ['expired']])
    expect([await stockOf(shop, lamp), await subjectsTo(shop, BUYER.email)]).toEqual([
      [1, 1],
      expect.not.arrayContaining([expect.stringContaining('#1001')]),
    ])
    expect(textOf(await visitor.get('/cart'))).toContain('Your cart is empty')
    await expectIntegrity(shop)
  })

  it.each([CARD, MANUAL])('gets no second order by $paymentMethod if the first was paid meanwhile', async (method) => {
    await shop.stripe.pay(await payWithCode())

    const page = await visitor.follow(checkOutAgain(method))

    expect(textOf(page)).toMatch(/Thank you.*#1001.*Paid \$9\.00/)
    expect([await standings(), visitor.cookies.get('cart_count')]).toEqual([['open'], undefined])
  })
})

it('goes back to the same payment page if nothing has changed', async () => {
  const { paymentUrl } = await goToPayment()

  expect((await checkOutAgain(CARD)).location).toBe(paymentUrl)
  expect([await standings(), await sessions()]).toEqual([['open'], ['open']])
})

it('leaves one payable page when a changed cart is sent five times at once', async () => {
  await goToPayment()
  await addToCart(visitor, await shop.addProduct({ name: 'Mug', unitPrice: 500 }))
  const page = await visitor.get('/checkout')

  const replies = await Promise.all(times(5, () => sendCheckout(visitor, page, CARD)))

  const [, order] = await orders()
  expect(replies.map(({ location }) => location)).toEqual(times(5, () => order.paymentUrl))
  expect([await standings(), (await sessions())[0], order.totals.total]).toEqual([
    ['replaced', 'open'],
    'expired',
    1500,
  ])
  await expectIntegrity(shop)
})

it('keeps the unit from other buyers meanwhile', async () => {
  const other = await cartOf(shop, [lamp], { email: 'bob@example.com' })
  await goToPayment()
  await addToCart(visitor, await shop.addProduct())

  expect(refusalOf(await checkOut(shop, other))).toEqual([409, 'out_of_stock'])
})

it('leaves in the cart only what was added while paying', async () => {
  const order = await goToPayment()
  await addToCart(visitor, await shop.addProduct({ name: 'Mug' }), 2)

  await shop.stripe.tell('checkout.session.completed', await shop.stripe.pay(order))

  const cart = textOf(await visitor.get('/cart'))
  expect([cart.includes('Lamp'), cart.includes('Mug'), visitor.cookies.get('cart_count')]).toEqual([false, true, '2'])
})

it('does not buy what was added since, on finding that the first order was paid', async () => {
  await shop.stripe.pay(await goToPayment())
  await addToCart(visitor, await shop.addProduct({ name: 'Mug' }))

  expect(textOf(await visitor.follow(checkOutAgain(MANUAL)))).toMatch(/#1001.*Paid \$10\.00/)
  expect([await standings(), textOf(await visitor.get('/cart'))]).toEqual([['open'], expect.stringContaining('Mug')])
})

it('still has the cart after the hold has run out', async () => {
  await goToPayment()
  travel({ hours: 2 })
  await shop.runAlarm()

  expect(textOf(await visitor.follow(checkOutAgain(MANUAL)))).toMatch(/Thank you.*#1002/)
  expect(await standings()).toEqual(['expired', 'open'])
})

it('knows the unpaid order after signing in', async () => {
  await registered(shop)
  await goToPayment()
  await signIn(visitor)

  await checkOutAgain(MANUAL)

  expect([await standings(), await sessions()]).toEqual([['replaced', 'open'], ['expired']])
})

it('takes manual payment while Stripe is down, and closes the page once it is back', async () => {
  await goToPayment()
  await shop.stripe.set({ health: 'down' })

  expect((await checkOutAgain({ ...CARD, note: 'Changed' })).status).toBe(503)
  expect(await standings()).toEqual(['open'])
  await checkOutAgain(MANUAL)
  await shop.stripe.set({ health: 'up' })
  travel({ minutes: 5 })
  await subjectsTo(shop, BUYER.email)

  expect([await standings(), await sessions()]).toEqual([['replaced', 'open'], ['expired']])
})

it('keeps the cart for a client of the API that asks for it, and for no other', async () => {
  const [kept, plain] = [await cartOf(shop, [lamp]), await cartOf(shop, [await shop.addProduct()])]
  const { id, token } = (await checkOut(shop, kept, { ...CARD, keepCart: true })).body
  await checkOut(shop, plain, CARD)

  const changed = await shop.guest.patch(`/carts/${kept.id}`, { note: 'Hello' })

  expect(changed.body).toMatchObject({ orderId: null, unpaidOrder: { id, token }, lines: [{ available: 1 }] })
  expect(refusalOf(await shop.guest.patch(`/carts/${plain.id}`, { note: 'Hello' }))).toEqual([409, 'cart_checked_out'])
})
