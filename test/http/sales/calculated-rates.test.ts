import { expect, it } from 'vitest'
import { ADDRESS, buy, cartOf, checkOut, expectIntegrity, refusalOf, reloadOrder } from '../../support/buying'
import { hanging } from '../../support/hanging'
import { newShop, testStore } from '../../support/shop'
import { BUYER, fieldsOf, openCheckout, sendCheckout, textOf } from '../../support/shopper'

const EXPRESS = { id: 'express', name: 'Express', price: 900 }
const CHOICE = { shippingMethodId: 'courier:express' }

const shopWith = (shippingRates) => newShop({ LOG_LEVEL: 'silent' }, testStore({ shippingRates }))
const idsOf = ({ shippingMethods }) => shippingMethods.map(({ id }) => id)

/** Answers with `rates`, or throws if that is an error. */
function newCourier(rates = [EXPRESS]) {
  const courier = (request) => {
    courier.requests.push(request)
    if (courier.rates instanceof Error) throw courier.rates
    return courier.rates
  }
  return Object.assign(courier, { rates, requests: [] })
}

it('tells a function the address, the lines and the subtotal, and asks only once there is an address', async () => {
  const courier = newCourier()
  const shop = await shopWith(async () => ({ courier }))
  await shop.create('/discounts', { code: 'TEN', type: 'percent', percent: 10 })
  const lamp = await shop.addProduct({ weightGrams: 700, sku: 'LAMP' })
  const cart = await cartOf(shop, [[lamp, 3]], { shippingAddress: null, discountCode: 'TEN' })
  expect([idsOf(cart), courier.requests]).toEqual([['ship_0'], []])
  await shop.api.patch(`/carts/${cart.id}`, { shippingAddress: ADDRESS })
  expect(courier.requests).toMatchObject([
    {
      address: ADDRESS,
      lines: [{ sku: 'LAMP', productId: lamp.id, quantity: 3, unitPrice: 1000, weightGrams: 700 }],
      weightGrams: 2100,
      subtotal: 3000,
      discountedSubtotal: 2700,
    },
  ])
  expect(idsOf((await shop.api.get(`/carts/${cart.id}`)).body)).toEqual(['ship_0', 'courier:express'])
})

it('taxes a rate, takes it off for a free-shipping code, and freezes it in the order', async () => {
  const courier = newCourier()
  const shop = await shopWith({ courier })
  await shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 10 })
  await shop.create('/discounts', { code: 'FREE', type: 'free_shipping' })
  const lamp = await shop.addProduct()
  const order = await buy(shop, [lamp], CHOICE)
  expect((await buy(shop, [lamp], { ...CHOICE, discountCode: 'FREE' })).totals.total).toBe(1100)
  courier.rates = []
  const later = await reloadOrder(shop, order)
  expect(later.totals).toMatchObject({ shipping: 900, tax: 190, total: 2090 })
  expect(JSON.stringify(later)).toContain('"Express"')
  await expectIntegrity(shop)
})

it('keeps the other rates when functions throw, hang or answer nonsense', async () => {
  const hangs = hanging()
  const shop = await shopWith({
    hangs,
    throws: newCourier(new Error('Down')),
    nothing: () => undefined,
    negative: () => [{ ...EXPRESS, price: -1 }],
    fraction: () => [{ ...EXPRESS, price: 9.5 }],
    twice: () => [EXPRESS, EXPRESS],
    courier: newCourier(),
  })
  const cart = await cartOf(shop, [await shop.addProduct()])
  expect([idsOf(cart), hangs.signals[0].aborted]).toEqual([['ship_0', 'courier:express'], true])
})

it.each([[new Error('Down')], [[]]])('never swaps a chosen rate for one of the same price (%s)', async (answer) => {
  const courier = newCourier([{ ...EXPRESS, price: 0 }])
  const shop = await shopWith({ courier })
  const cart = await cartOf(shop, [await shop.addProduct()], CHOICE)
  courier.rates = answer
  expect(refusalOf(await checkOut(shop, cart))).toEqual([409, 'shipping_rate_unavailable'])
  expect((await shop.api.get(`/carts/${cart.id}`)).body.shippingProblem).toBe('rate_unavailable')
  expect((await checkOut(shop, cart, { shippingMethodId: 'ship_0' })).status).toBe(201)
})

it('refuses a rate whose price has changed since the buyer saw it', async () => {
  const courier = newCourier()
  const shop = await shopWith({ courier })
  const cart = await cartOf(shop, [await shop.addProduct()], CHOICE)
  courier.rates = [{ ...EXPRESS, price: 1200 }]
  expect(refusalOf(await checkOut(shop, cart))).toEqual([409, 'total_changed'])
})

it('answers 503, and not that the address cannot be served, when the only source is down', async () => {
  const shop = await shopWith({ courier: newCourier(new Error('Down')) })
  await shop.api.delete('/shipping-methods/ship_0')
  const cart = await cartOf(shop, [await shop.addProduct()])
  expect(refusalOf(await checkOut(shop, cart))).toEqual([503, 'extension_failed'])
})

it('asks once in a checkout that has to start over', async () => {
  let asked = 0
  const shop = await shopWith({
    courier: async () => {
      asked++
      await shop.api.patch('/settings', { name: `Shop ${asked}` })
      return [EXPRESS]
    },
  })
  const cart = await cartOf(shop, [await shop.addProduct()], CHOICE)
  expect([(await checkOut(shop, cart)).status, asked]).toEqual([201, 2])
})

it('prices the checkout page by the typed postal code, and says when the chosen rate has gone', async () => {
  let isUp = true
  const shop = await shopWith({ courier: ({ address }) => (isUp && address.postalCode === '12345' ? [EXPRESS] : []) })
  const visitor = shop.visitor()
  const place = { 'shippingAddress.region': 'NY', 'shippingAddress.postalCode': '12345' }
  const typed = { ...BUYER, ...CHOICE, ...place, intent: 'update' }
  const page = await sendCheckout(visitor, await openCheckout(visitor, await shop.addProduct()), typed)
  expect(fieldsOf(page)).toMatchObject({ ...CHOICE, expectedTotal: '1900' })
  isUp = false
  for (const step of [{ intent: 'update' }, {}]) {
    const again = await sendCheckout(visitor, page, step)
    expect(textOf(again)).toContain('The shipping method that you chose is not available right now.')
  }
  isUp = true
  const { location } = await sendCheckout(visitor, page)
  expect(textOf(await visitor.get(location))).toContain('Express')
})
