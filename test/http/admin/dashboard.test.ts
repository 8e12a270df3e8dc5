import { beforeEach, expect, it, vi } from 'vitest'
import { rowsOf, wordsOf } from '../../support/admin'
import { ADDRESS, buy, buyAndPay } from '../../support/buying'
import { newShop } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const home = async (query = '') => wordsOf(await shop.operator().get(`/admin?${query}`))
const setClock = (time) => vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(time) })

it('adds up sales less refunds, without canceled orders, and ranks products and customers', async () => {
  const [lamp, vase] = [
    await shop.addProduct({ unitsInStock: 20 }),
    await shop.addProduct({ name: 'Vase', unitPrice: 9000 }),
  ]
  const paid = await buyAndPay(shop, [[lamp, 3]])
  await shop.create(`/orders/${paid.id}/refunds`, { amount: 500 })
  await buy(shop, [vase], { email: 'bo@example.com', shippingAddress: { ...ADDRESS, name: 'Bo' } })
  await shop.create(`/orders/${(await buy(shop, [[vase, 5]])).id}/cancel`, {})
  const words = await home()
  expect(words).toContain('Sales $115.00 Orders 2 Average order $57.50 Refunded $5.00')
  expect(words).toContain('Best sellers Lamp 3 units $30.00 Vase 1 unit $90.00')
  expect(words).toContain('Top customers Bo 1 order $90.00 Ada Byron 1 order $25.00')
})

it("counts an order on its day in the shop's time zone, and compares with the period before", async () => {
  await shop.api.patch('/settings', { timeZone: 'America/New_York' })
  const lamp = await shop.addProduct()
  setClock('2097-03-02T04:59:00Z')
  await buyAndPay(shop, [lamp])
  setClock('2097-03-02T05:00:00Z')
  await buyAndPay(shop, [[lamp, 2]])
  expect(await home('from=2097-03-01&to=2097-03-02')).toContain('Mar 1 1 $10.00 Mar 2 1 $20.00')
  setClock('2097-03-04T00:00:00Z')
  expect(await home('from=2097-03-02&to=2097-03-02')).toContain('Sales $20.00 +100% on the period before')
  expect(await home('period=today')).toContain('Sales $0.00')
  expect(await home('period=12m')).toContain('Feb 2097 0 $0.00 Mar 2097 2 $30.00')
})

it.each(['from=2027-02-30', 'from=2027-03-02&to=2027-03-01', 'from=1990-01-01', 'period=ever'])(
  'refuses the period %s',
  async (query) => {
    expect((await shop.operator().get(`/admin?${query}`)).status).toBe(422)
  },
)

it('shows those who pack orders what to ship and what is low, but no sales', async () => {
  const lamp = await shop.addProduct({ unitsInStock: 6 })
  await shop.create(`/orders/${(await buyAndPay(shop, [lamp])).id}/fulfillments`, {})
  await buy(shop, [lamp])
  const page = await (await shop.signedInStaff('fulfillment')).get('/admin')
  expect(rowsOf(page)).toEqual(['#1002 Ada Byron', 'Lamp'])
  expect(wordsOf(page)).toMatch(/See all 1 .*4 left/)
  expect(wordsOf(page)).not.toMatch(/Sales|Top customers|Set up/)
})

it("ticks off a new shop's checklist, and drops it after the first completed order", async () => {
  expect(await home()).toContain('0 of 7 done')
  const lamp = await shop.addProduct()
  await shop.api.patch('/settings', { name: 'Lamps', email: 'hi@example.com' })
  await shop.api.patch(`/shipping-methods/${(await shop.listAll('/shipping-methods'))[0].id}`, { price: 500 })
  expect(await home()).toContain('3 of 7 done')
  await shop.create(`/orders/${(await buyAndPay(shop, [lamp])).id}/fulfillments`, {})
  expect(await home()).not.toContain('Set up your shop')
})
