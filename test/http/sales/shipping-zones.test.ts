import { beforeEach, expect, it } from 'vitest'
import { fillIn, wordsOf } from '../../support/admin'
import { ADDRESS, cartOf, checkOut } from '../../support/buying'
import { ADMIN_KEY, newShop, PASSWORD } from '../../support/shop'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ weightGrams: 1500 })
})

const addRate = (zone, price, fields) =>
  shop.create('/shipping-methods', { name: zone, countries: [zone], price, ...fields })
const cartTo = (place, quantity = 1) => cartOf(shop, [[lamp, quantity]], { shippingAddress: { ...ADDRESS, ...place } })
const pricesTo = async (place) => (await cartTo(place)).shippingMethods.map(({ price }) => price)
const page = async (path) => wordsOf(await shop.operator().get(path))

it("charges a new shop's own rates, and warns of the countries that still ship free", async () => {
  await shop.visitor().post('/admin/setup', { key: ADMIN_KEY, name: 'Ann', email: 'a@example.com', password: PASSWORD })
  await addRate('US', 750)
  await addRate('DE', 1900)
  expect((await cartTo({ country: 'DE', postalCode: '10115' })).totals.shipping).toBe(1900)
  for (const path of ['/admin', '/admin/shipping-methods']) {
    expect(await page(path)).toContain('every country that your own rates leave out')
  }
  const reply = await fillIn(shop.operator(), '/admin', {}, '/admin/shipping-methods/starter/delete')
  expect([reply.location, await pricesTo({ country: 'FR', postalCode: '75001' })]).toEqual(['/admin', []])
  expect(await page('/admin')).not.toContain('Needs attention')
})

it("offers Hawaii only its own rate with closestZoneOnly, and every zone's without", async () => {
  await addRate('US', 500)
  await addRate('US-HI', 2500)
  expect(await pricesTo({ region: 'Hawaii' })).toEqual([0, 500, 2500])
  await shop.api.patch('/settings', { closestZoneOnly: true })
  expect(await pricesTo({ region: 'Hawaii' })).toEqual([2500])
  expect(await pricesTo({ region: 'NY' })).toEqual([500])
  expect(await pricesTo({ country: 'FR' })).toEqual([0])
})

it('does not ship a parcel that is too heavy for its zone for free', async () => {
  await shop.api.patch('/settings', { closestZoneOnly: true })
  await addRate('US', 500, { maxWeightGrams: 2000 })
  const cart = await cartTo({}, 2)
  expect(cart.shippingMethods).toEqual([])
  expect((await checkOut(shop, cart)).status).toBeGreaterThan(400)
})

it('warns that free shipping undercuts a rate, even if renamed or kept while alone, until it is kept again', async () => {
  await shop.api.patch('/shipping-methods/ship_0', { name: 'Versand' })
  await fillIn(shop.operator(), '/admin/shipping-methods', {}, '/admin/shipping-methods/starter/keep')
  expect(await page('/admin/shipping-methods')).not.toContain('came with the shop')
  await addRate('US', 750)
  expect(await page('/admin')).toContain('"Versand", which came with the shop, is offered beside your own rates')
  await fillIn(shop.operator(), '/admin/shipping-methods', {}, '/admin/shipping-methods/starter/keep')
  expect(await page('/admin')).not.toContain('Needs attention')
  expect(await pricesTo({})).toEqual([0, 750])
})
