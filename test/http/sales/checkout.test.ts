import { beforeEach, describe, expect, it } from 'vitest'
import { OPERATOR } from '../../../src/domain/core/access'
import { updateSettings } from '../../../src/services/core/settings/update-settings'
import { placeOrder } from '../../../src/services/sales/orders/place-order'
import { ADDRESS, buy, cartOf, checkOut, expectIntegrity, linesOf, refusalOf, stockOf } from '../../support/buying'
import { countByStatus, newShop, times } from '../../support/shop'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ unitPrice: 800 })
})

const place = (context, cart) =>
  placeOrder(context, {
    key: { id: cart.id },
    input: { expectedTotal: cart.totals.total, paymentMethod: 'manual' },
    client: 'client',
  })

/** A context in which something else happens between an operation's read and its write. */
function interruptedBy(meanwhile) {
  const context = shop.context(OPERATOR)
  const write = context.db.write.bind(context.db)
  let interruption
  context.db.write = async (...args) => {
    interruption ??= meanwhile()
    await interruption
    return write(...args)
  }
  return context
}

it('lets a guest buy and read the order with its token, which shows nowhere else', async () => {
  const cart = (await shop.guest.post('/carts', { lines: linesOf([[lamp, 2]]) })).body
  const details = { expectedTotal: 1600, paymentMethod: 'manual', email: 'Ada@Example.com', shippingAddress: ADDRESS }
  const { status, body } = await shop.guest.post(`/carts/${cart.id}/checkout`, details)
  const { token, ...order } = body
  expect([status, order.status, order.paymentStatus, order.email]).toEqual([201, 'open', 'pending', 'ada@example.com'])
  expect((await shop.guest.get(`/orders/${order.id}?token=${token}`)).body).toEqual(order)

  const other = await buy(shop, [lamp])
  expect((await shop.guest.get(`/orders/${order.id}?token=${other.token}`)).status).toBe(404)
  for (const path of ['', '?token=', '/invoice', `/timeline?token=${token}`]) {
    expect((await shop.guest.get(`/orders/${order.id}${path}`)).status).toBe(401)
  }
  for (const path of ['/orders', `/orders/${order.id}`, '/audit', '/stock/movements']) {
    const { text } = await shop.api.get(path)
    expect([text.includes(order.id), text.includes(token), text.includes(cart.id)]).toEqual([true, false, false])
  }
})

it('names everything that is missing', async () => {
  const reply = await checkOut(shop, await shop.create('/carts', {}))
  expect([reply.status, reply.body.errors.map(({ field }) => field)]).toEqual([
    422,
    ['lines', 'email', 'shippingAddress'],
  ])
})

it('refuses Stripe by name until it is set up', async () => {
  const { body } = await checkOut(shop, await cartOf(shop, [lamp]), { paymentMethod: 'stripe' })
  expect(body.errors).toEqual([{ field: 'paymentMethod', message: expect.stringMatching(/stripe/i) }])
})

it('says which lines are short and how many are left, and takes nothing', async () => {
  const [vase, rug] = [await shop.addProduct({ name: 'Vase', unitsInStock: 2 }), await shop.addProduct({ name: 'Rug' })]
  const cart = await cartOf(shop, [lamp, [vase, 3], rug])
  await shop.api.patch(`/products/${rug.id}`, { discontinued: true })
  expect((await checkOut(shop, cart)).body).toMatchObject({
    code: 'out_of_stock',
    detail: '"Vase" has only 2 left. "Rug" is no longer for sale.',
    lines: [
      { variantId: vase.variantId, requested: 3, available: 2 },
      { variantId: rug.variantId, available: 0 },
    ],
  })
  expect(await stockOf(shop, lamp)).toEqual([10, 0])
})

it('shows the new total when a price has changed', async () => {
  const cart = await cartOf(shop, [[lamp, 2]])
  await shop.api.patch(`/variants/${lamp.variantId}`, { unitPrice: 1000 })
  expect((await checkOut(shop, cart)).body).toMatchObject({ status: 409, code: 'total_changed', total: 2000 })
  expect((await checkOut(shop, cart, { expectedTotal: 2000 })).status).toBe(201)
})

it('counts a total of zero as paid, and holds it for good', async () => {
  const order = await buy(shop, [await shop.addProduct({ unitPrice: 0 })])
  expect(order).toMatchObject({ paymentStatus: 'paid', holdExpiresAt: null, amountDue: 0, paymentInstructions: null })
  await expectIntegrity(shop)
})

it.each([{}, { 'Idempotency-Key': 'once' }])(
  'makes one order of a cart that is sent five times at once, with headers %j',
  async (headers) => {
    const cart = await cartOf(shop, [[lamp, 10]])
    const replies = await Promise.all(times(5, () => checkOut(shop, cart, {}, headers)))
    const later = await checkOut(shop, cart, {}, headers)
    expect(replies.map(({ status, body }) => [status, body])).toEqual(times(5, () => [201, later.body]))
    expect([(await shop.listAll('/orders')).length, await stockOf(shop, lamp)]).toEqual([1, [10, 10]])
  },
)

it.each([
  [10, 1],
  [1000, 100],
])(
  'sells exactly what it has when %i buyers want %i units at once',
  async (buyers, unitsInStock) => {
    const ticket = await shop.addProduct({ unitsInStock })
    const carts = await Promise.all(times(buyers, () => cartOf(shop, [ticket])))
    const replies = await Promise.all(carts.map((cart) => checkOut(shop, cart)))
    expect(countByStatus(replies)).toEqual({ 201: unitsInStock, 409: buyers - unitsInStock })
    expect(replies.filter(({ body }) => body.code === 'out_of_stock')).toHaveLength(buyers - unitsInStock)
    expect((await shop.guest.get(`/products/${ticket.id}`)).body.variants[0].available).toBe(0)
    expect((await shop.listAll('/orders?limit=250')).map(({ number }) => number).reverse()).toEqual(
      times(unitsInStock, (n) => 1001 + n),
    )
    expect((await buy(shop, [lamp])).number).toBe(1001 + unitsInStock)
    await expectIntegrity(shop)
  },
  180_000,
)

it('takes two round trips for 100 lines, and for each of a crowd with one discount code', async () => {
  await shop.create('/discounts', { code: 'ALL', type: 'percent', percent: 10, maxUses: 50 })
  const variants = times(100, (size) => ({ options: { Size: `${size}` }, unitPrice: 100, unitsInStock: 1 }))
  const shirts = (await shop.create('/products', { name: 'Shirt', variants })).variants.map(({ id }) => ({
    variantId: id,
  }))
  const carts = await Promise.all(
    [shirts, ...times(10, () => [lamp])].map((items) => cartOf(shop, items, { discountCode: 'ALL' })),
  )
  const contexts = carts.map(() => shop.context(OPERATOR))
  await Promise.all(carts.map((cart, index) => place(contexts[index], cart)))
  expect(contexts.map(({ db }) => db.usage.roundTrips)).toEqual(times(11, () => 2))
})

describe('between its read and its write', () => {
  const patch = (path, body) => shop.api.patch(path, body)

  it.each([
    ['the price changes', 'total_changed', () => patch(`/variants/${lamp.variantId}`, { unitPrice: 900 })],
    ['the cart grows', 'total_changed', (cart) => patch(`/carts/${cart.id}`, { lines: linesOf([[lamp, 2]]) })],
    [
      'a tax rate is added',
      'total_changed',
      () => shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 5 }),
    ],
    ['shipping gets a price', 'total_changed', () => patch('/shipping-methods/ship_0', { price: 500 })],
    ['the product is archived', 'out_of_stock', () => patch(`/products/${lamp.id}`, { status: 'archived' })],
    ['the product is deleted', 'out_of_stock', () => shop.api.delete(`/products/${lamp.id}`)],
    [
      'the stock is lost',
      'out_of_stock',
      () => shop.create('/stock/adjustments', { variantId: lamp.variantId, delta: -10, reason: 'Fire' }),
    ],
  ])('a checkout notices that %s', async (_, code, meanwhile) => {
    const cart = await cartOf(shop, [lamp])
    const context = interruptedBy(() => meanwhile(cart))
    await expect(place(context, cart)).rejects.toMatchObject({ code })
    expect([context.db.usage.roundTrips, await shop.listAll('/orders')]).toEqual([3, []])
  })

  it('a checkout notices that the currency changes', async () => {
    const context = interruptedBy(() => patch('/settings', { currency: 'EUR' }))
    expect((await place(context, await cartOf(shop, [lamp]))).currency).toBe('EUR')
  })

  it('a change of currency notices the first order', async () => {
    const context = interruptedBy(() => buy(shop, [lamp]))
    await expect(updateSettings(context, { currency: 'EUR' })).rejects.toMatchObject({ code: 'currency_locked' })
  })
})

it('locks only the currency once there is an order', async () => {
  await buy(shop, [lamp])
  expect(refusalOf(await shop.api.patch('/settings', { currency: 'EUR' }))).toEqual([409, 'currency_locked'])
  expect((await shop.api.patch('/settings', { currency: 'usd', name: 'Lamps' })).status).toBe(200)
})
