import { beforeEach, describe, expect, it } from 'vitest'
import { ADDRESS, buy, cartOf, checkOut, expectIntegrity, linesOf, refusalOf } from '../../support/buying'
import { newShop } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const addRate = (fields) => shop.create('/tax-rates', { name: 'Tax', country: 'US', ...fields })
const addMethod = (fields) => shop.create('/shipping-methods', { name: 'Parcel', ...fields })
const dropFreeShipping = () => shop.api.delete('/shipping-methods/ship_0')
const to = (country, region) => ({ shippingAddress: { ...ADDRESS, country, region } })

// A line is [quantity, unit price, percent of tax].
// biome-ignore format: a table
const CASES = [
  { lines: [[3, 123, 20]], totals: { tax: 74, total: 443 } },
  { lines: [[2, 330, 19]], totals: { tax: 125, total: 785 } },
  { lines: [[1, 330, 19], [1, 330, 19]], totals: { tax: 125, total: 785 } },
  { lines: [[1, 1999, 8.875]], totals: { tax: 177, total: 2176 } },
  { lines: [[1, 1700, 20], [1, 3499, 10], [4, 255, 10]], off: { amount: 500 }, discounts: [137, 281, 82], totals: { tax: 729, total: 6448 } },
  { lines: [[1, 800, 20]], off: { amount: 1000 }, shipping: 500, totals: { discount: 800, tax: 100, total: 600 } },
  { pricesIncludeTax: true, lines: [[10, 1249, 20]], totals: { tax: 2082, total: 12490 } },
  { pricesIncludeTax: true, lines: [[1, 999, 20]], totals: { tax: 167, total: 999 } },
  { pricesIncludeTax: true, lines: [[1, 2000, 20], [2, 1000, 10]], off: { amount: 500 }, discounts: [250, 250], totals: { tax: 451, total: 3500 } },
  { lines: [[1, 999, 0]], off: { percent: 15 }, totals: { discount: 150, total: 849 } },
  { lines: [[1, 2000, 19], [2, 450, 7]], off: { amount: 300 }, shipping: 490, discounts: [207, 93], totals: { tax: 490, total: 3580 } },
  { currency: 'JPY', lines: [[1, 1480, 10]], totals: { total: 1628 } },
  { currency: 'KWD', lines: [[2, 6250, 0]], totals: { total: 12500 } },
  { lines: [[999, 999_999_999_999, 8.875]], off: { percent: 33.3333 }, totals: { discount: 332_999_666_999_667, tax: 59_107_529_553_691, total: 725_107_862_553_025 } },
]

it.each(CASES)('prices $lines at $totals, in the cart and in the order', async (example) => {
  const { pricesIncludeTax = false, currency = 'USD', lines, off, shipping, totals, discounts } = example
  await shop.api.patch('/settings', { pricesIncludeTax, currency })
  for (const percent of new Set(lines.map((line) => line[2]))) await addRate({ taxClass: `at ${percent}`, percent })
  if (off) await shop.create('/discounts', { code: 'OFF', type: off.amount ? 'fixed' : 'percent', ...off })
  if (shipping) await shop.api.patch('/shipping-methods/ship_0', { price: shipping, taxClass: `at ${lines[0][2]}` })
  const items = []
  for (const [quantity, unitPrice, percent] of lines) {
    items.push([await shop.addProduct({ unitPrice, unitsInStock: quantity, taxClass: `at ${percent}` }), quantity])
  }
  const cart = await cartOf(shop, items, { discountCode: off && 'off' })
  const placed = (await checkOut(shop, cart)).body
  for (const purchase of [cart, placed, (await shop.api.get(`/orders/${placed.id}`)).body]) {
    expect(purchase).toMatchObject({ currency, pricesIncludeTax, totals })
    if (discounts) expect(purchase.lines.map(({ discount }) => discount)).toEqual(discounts)
  }
  await expectIntegrity(shop)
})

it('refuses a cart whose total could not be counted exactly', async () => {
  const gem = await shop.addProduct({ unitPrice: 1_000_000_000_000 })
  const reply = await shop.api.post('/carts', { lines: linesOf([[gem, 10_000]]) })
  expect([reply.status, reply.body.errors[0].field]).toEqual([422, 'lines'])
})

describe('tax', () => {
  it("takes the rate of the region, else of the country, and the shop's country without an address", async () => {
    const [lamp, book] = [await shop.addProduct(), await shop.addProduct({ taxClass: 'Books' })]
    await addRate({ percent: 5 })
    await addRate({ region: 'NY', percent: 8.875 })
    await addRate({ country: 'DE', percent: 19 })
    await addRate({ country: 'DE', taxClass: 'books', percent: 7 })
    const taxesFor = async (fields) => (await cartOf(shop, [lamp, book], fields)).lines.map(({ tax }) => tax)
    expect(await taxesFor({ shippingAddress: null })).toEqual([50, 0])
    expect(await taxesFor(to('US', 'New York'))).toEqual([89, 0])
    expect(await taxesFor(to('US', 'TX'))).toEqual([50, 0])
    expect(await taxesFor(to('DE', 'NY'))).toEqual([190, 70])
    expect(await taxesFor(to('FR'))).toEqual([0, 0])
  })

  it('shows tax by rate on the invoice, as it was when the order was placed', async () => {
    await shop.api.patch('/settings', { pricesIncludeTax: true, taxId: 'DE123' })
    const standard = await addRate({ name: 'VAT', percent: 20 })
    await addRate({ name: 'Reduced VAT', taxClass: 'food', percent: 10 })
    await shop.api.patch('/shipping-methods/ship_0', { price: 600 })
    const order = await buy(shop, [
      await shop.addProduct({ unitPrice: 1200 }),
      await shop.addProduct({ unitPrice: 1100, taxClass: 'food' }),
    ])
    await shop.api.delete(`/tax-rates/${standard.id}`)
    const { body, text } = await shop.guest.get(`/orders/${order.id}/invoice?token=${order.token}`)
    expect(body).toMatchObject({
      number: 1001,
      seller: { taxId: 'DE123' },
      buyer: { address: ADDRESS },
      amountDue: 2900,
    })
    expect(body.taxes).toEqual([
      { name: 'VAT', percent: 20, net: 1500, tax: 300 },
      { name: 'Reduced VAT', percent: 10, net: 1000, tax: 100 },
    ])
    expect(text).not.toContain(order.token)
  })

  it('refuses a second rate for one place and class, and a percentage that it would have to round', async () => {
    const { id } = await addRate({ region: 'California', percent: 7.25 })
    const post = (fields) => shop.api.post('/tax-rates', { name: 'Tax', country: 'US', ...fields })
    expect(refusalOf(await post({ region: 'ca', percent: 8 }))).toEqual([409, 'already_exists'])
    expect((await post({ percent: 1.00001 })).body.errors[0].field).toBe('percent')
    expect((await shop.api.patch(`/tax-rates/${id}`, { percent: 7.5 })).body).toMatchObject({
      region: 'California',
      percent: 7.5,
    })
    expect((await shop.api.get(`/audit?subject=${id}`)).body.data[0].changes).toEqual({
      percent: { before: 7.25, after: 7.5 },
    })
  })
})

describe('shipping', () => {
  it('starts with one free method to everywhere', async () => {
    expect(await shop.listAll('/shipping-methods')).toMatchObject([{ price: 0, countries: [] }])
  })

  it('uses the cheapest method in the zone until one is chosen, and again once that one no longer applies', async () => {
    await dropFreeShipping()
    const express = await addMethod({ price: 1500, countries: ['us'] })
    await addMethod({ price: 500, countries: ['US-Hawaii', 'CA'] })
    const cart = await cartOf(shop, [await shop.addProduct()], to('US', 'hi'))
    const patch = (fields) => shop.api.patch(`/carts/${cart.id}`, fields)
    expect([cart.totals.shipping, cart.shippingMethods.map(({ price }) => price)]).toEqual([500, [500, 1500]])
    expect((await patch({ shippingMethodId: express.id })).body.totals.shipping).toBe(1500)
    expect((await patch(to('CA'))).body.totals.shipping).toBe(500)
    expect((await patch({ shippingMethodId: express.id })).body.errors[0].field).toBe('shippingMethodId')
    const stranded = (await patch(to('FR'))).body
    expect(stranded.shippingMethodId).toBeNull()
    expect(refusalOf(await checkOut(shop, stranded))).toEqual([409, 'no_shipping_method'])
  })

  it('prices by started kilogram, within a range of weights', async () => {
    await dropFreeShipping()
    await addMethod({ price: 300, pricePerKg: 100, maxWeightGrams: 3000 })
    await addMethod({ price: 2000, minWeightGrams: 3001 })
    const brick = await shop.addProduct({ weightGrams: 600 })
    const pricesFor = async (quantity) =>
      (await cartOf(shop, [[brick, quantity]])).shippingMethods.map(({ price }) => price)
    expect([await pricesFor(1), await pricesFor(2), await pricesFor(5), await pricesFor(6)]).toEqual([
      [400],
      [500],
      [600],
      [2000],
    ])
  })

  it('is free from a subtotal, counted after the discount, and for an empty cart', async () => {
    await shop.api.patch('/shipping-methods/ship_0', { price: 500, freeAbove: 2000 })
    await shop.create('/discounts', { code: 'CENT', type: 'fixed', amount: 1 })
    const two = [[await shop.addProduct(), 2]]
    expect((await cartOf(shop, two)).totals.shipping).toBe(0)
    expect((await cartOf(shop, two, { discountCode: 'CENT' })).totals.shipping).toBe(500)
    expect((await cartOf(shop, [])).totals.total).toBe(0)
  })

  it.each([
    [{ countries: ['UK'] }, 'countries.0'],
    [{ minWeightGrams: 2, maxWeightGrams: 1 }, 'maxWeightGrams'],
  ])('refuses the method %j', async (fields, field) => {
    expect((await shop.api.post('/shipping-methods', { name: 'Post', price: 1, ...fields })).body.errors[0].field).toBe(
      field,
    )
  })
})

it('can give the odd cent of a discount to another rate when two products stand in for two units of one', async () => {
  await addRate({ percent: 20 })
  await shop.create('/discounts', { code: 'OFF', type: 'fixed', amount: 100 })
  const [red, blue] = [await shop.addProduct({ unitPrice: 500 }), await shop.addProduct({ unitPrice: 500 })]
  const book = await shop.addProduct({ unitPrice: 600, taxClass: 'untaxed' })
  const priced = async (...items) => {
    const { lines, totals } = await cartOf(shop, items, { discountCode: 'OFF' })
    return [lines.map(({ discount }) => discount), totals.total]
  }
  expect(await priced([red, 2], book)).toEqual([[63, 37], 1687])
  expect(await priced(red, book, red)).toEqual([[63, 37], 1687])
  expect(await priced(red, blue, book)).toEqual([[31, 31, 38], 1688])
})
