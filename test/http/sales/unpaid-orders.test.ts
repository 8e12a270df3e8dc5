import { beforeEach, expect, it } from 'vitest'
import { ADDRESS, buy, cartOf, pay, refusalOf, stockOf } from '../../support/buying'
import { countByStatus, times } from '../../support/shop'
import { BUYER, buyInShop, openCheckout, registered, sendCheckout, textOf } from '../../support/shopper'
import { newCardShop } from '../../support/stripe'

let shop, lamp
beforeEach(async () => {
  shop = await newCardShop()
  lamp = await shop.addProduct({ unitsInStock: 27_474, unitPrice: 100 })
})

async function order(quantity, { email = 'eve@example.com', from = shop.newAddress(), paymentMethod = 'manual' } = {}) {
  const cart = await cartOf(shop, [[lamp, quantity]], { email, shippingAddress: ADDRESS })
  const body = { expectedTotal: cart.totals.total, paymentMethod }
  return shop.guest.post(`/carts/${cart.id}/checkout`, body, { 'CF-Connecting-IP': from })
}

it('refuses manual payment once it is switched off, on the page and in the API', async () => {
  await shop.api.patch('/settings', { manualPayment: false })
  const visitor = shop.visitor()
  const page = await openCheckout(visitor, lamp)

  expect(textOf(page)).not.toContain('Bank transfer')
  expect((await sendCheckout(visitor, page, { ...BUYER, paymentMethod: 'manual' })).status).toBe(422)
  expect((await order(9999)).body.errors).toEqual([
    { field: 'paymentMethod', message: 'This shop does not offer "manual". Use stripe.' },
  ])
  expect(await stockOf(shop, lamp)).toEqual([27_474, 0])
})

it("shows manual payment under the merchant's name for it", async () => {
  await shop.api.patch('/settings', { manualPaymentName: 'Cash & carry' })
  const visitor = shop.visitor()

  expect(textOf(await openCheckout(visitor, lamp))).toContain('Cash & carry')
  expect(textOf(await visitor.get(await buyInShop(visitor, lamp, { paymentMethod: 'manual' })))).toContain(
    'Cash & carry',
  )
})

it.each(['manual', 'stripe'])(
  'refuses one %s order past maxUnpaidUnits, and takes one at it',
  async (paymentMethod) => {
    await shop.api.patch('/settings', { maxUnpaidUnits: 50 })

    expect((await order(51, { paymentMethod })).body).toMatchObject({
      status: 409,
      code: 'unpaid_limit',
      maxUnpaidUnits: 50,
    })
    expect([(await order(50, { paymentMethod })).status, await stockOf(shop, lamp)]).toEqual([201, [27_474, 50]])
  },
)

it('counts by email and by network address, until an order is paid', async () => {
  await shop.api.patch('/settings', { maxUnpaidUnits: 5 })
  const from = shop.newAddress()
  const first = await order(5, { from })

  expect(refusalOf(await order(1))).toEqual([409, 'unpaid_limit'])
  expect(refusalOf(await order(1, { email: 'other@example.com', from }))).toEqual([409, 'unpaid_limit'])
  expect((await order(5, { email: 'other@example.com' })).status).toBe(201)
  await pay(shop, first.body)
  expect(await shop.sql('SELECT client_key FROM orders WHERE id = ?', first.body.id)).toEqual([[null]])
  expect((await order(5, { from })).status).toBe(201)
})

it('counts by account, and says so on the page', async () => {
  await shop.api.patch('/settings', { maxUnpaidUnits: 1 })
  const visitor = await registered(shop)
  await buyInShop(visitor, lamp, { paymentMethod: 'manual' })
  visitor.headers['CF-Connecting-IP'] = shop.newAddress()

  const page = await sendCheckout(visitor, await openCheckout(visitor, lamp), { ...BUYER, email: 'new@example.com' })

  expect([page.status, textOf(page)]).toEqual([409, expect.stringContaining('at most 1 items in unpaid orders')])
})

it('holds for simultaneous orders, and not for a caller with a key', async () => {
  await shop.api.patch('/settings', { maxUnpaidUnits: 6 })

  expect(countByStatus(await Promise.all(times(8, () => order(2))))).toEqual({ 201: 3, 409: 5 })
  expect((await buy(shop, [[lamp, 100]])).status).toBe('open')
})

it('does not count the order that a new checkout replaces', async () => {
  await shop.api.patch('/settings', { maxUnpaidUnits: 1 })
  const visitor = shop.visitor()
  await buyInShop(visitor, lamp, { paymentMethod: 'stripe' })

  const reply = await sendCheckout(visitor, await visitor.get('/checkout'), { paymentMethod: 'manual' })

  expect(reply.status).toBe(303)
})

it('warns in the cart and at checkout of more items than an order can have', async () => {
  await shop.api.patch('/settings', { maxUnpaidUnits: 50 })
  const visitor = shop.visitor()
  expect(textOf(await openCheckout(visitor, lamp, 50))).not.toContain('at most')

  const pages = [await openCheckout(visitor, lamp, 51), await visitor.get('/cart')]

  expect(pages.map(textOf)).toEqual(times(2, () => expect.stringContaining('An order can have at most 50 items')))
})

it('promises instructions for manual payment only where there are some', async () => {
  const visitor = shop.visitor()
  expect(textOf(await openCheckout(visitor, lamp))).toContain('We will contact you about the payment')

  await shop.api.patch('/settings', { paymentInstructions: 'IBAN DE02' })

  expect(textOf(await visitor.get('/checkout'))).toContain('The next page tells you how to pay')
})
