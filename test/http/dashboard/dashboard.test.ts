import { beforeEach, expect, it, vi } from 'vitest'
import { rowsOf, wordsOf } from '../../support/admin'
import { ADDRESS, buy, buyAndPay } from '../../support/buying'
import { newShop } from '../../support/shop'
import { FULL_ADDRESS } from '../../support/shopper'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const home = async (query = '') => wordsOf(await shop.operator().get(`/admin?${query}`))
const setClock = (time) => vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(time) })

it('adds up sales less credit notes, without unpaid orders, and ranks products and customers', async () => {
  const [lamp, vase] = [
    await shop.addProduct({ unitsInStock: 20 }),
    await shop.addProduct({ name: 'Vase', unitPrice: 9000 }),
  ]
  const paid = await buyAndPay(shop, [[lamp, 3]])
  await shop.create(`/orders/${paid.id}/refunds`, { amount: 500 })
  await buy(shop, [lamp])
  await buyAndPay(shop, [vase], { email: 'bo@example.com', shippingAddress: { ...ADDRESS, name: 'Bo' } })
  await shop.create(`/orders/${(await buy(shop, [[vase, 5]])).id}/cancel`, {})
  const words = await home()
  expect(words).toContain('Sales $115.00 Orders 2 Average order $57.50 Refunded $5.00')
  expect(words).toContain('Best sellers Lamp 3 units $25.00 Vase 1 unit $90.00')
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

it('compares a morning with the morning before, and draws a day that is below zero', async () => {
  const lamp = await shop.addProduct()
  setClock('2097-03-01T08:00:00Z')
  await buyAndPay(shop, [lamp])
  setClock('2097-03-01T20:00:00Z')
  const evening = await buyAndPay(shop, [[lamp, 5]])
  setClock('2097-03-02T09:30:00Z')
  await buyAndPay(shop, [[lamp, 3]])
  expect(await home('period=today')).toMatch(/Sales \$30.00 \+200% .* Orders 1 \+0% .* 9\sAM 1 \$30.00/)
  await shop.create(`/orders/${evening.id}/refunds`, { amount: 5000 })
  const week = await shop.operator().get('/admin?period=7d')
  expect(wordsOf(week)).toContain('Mar 1 2 $60.00 Mar 2 1 -$20.00')
  expect(week.text).toMatch(/y="75%" width="[\d.]+%" height="25%"/)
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
  await shop.operator().post('/admin/region', { country: 'US', region: 'NY', postalCode: '10001', timeZone: 'UTC' })
  await shop.api.patch(`/shipping-methods/${(await shop.listAll('/shipping-methods'))[0].id}`, { price: 500 })
  expect(await home()).toContain('3 of 7 done')
  await shop.create(`/orders/${(await buyAndPay(shop, [lamp], { shippingAddress: FULL_ADDRESS })).id}/fulfillments`, {})
  expect(await home()).not.toContain('Set up your shop')
})

const doneSteps = async (of = shop) =>
  [...(await of.operator().get('/admin')).text.matchAll(/<li class="done">.*?<a [^>]*>(.*?)<\/a>/g)].map(
    ([, step]) => step,
  )

it('does not tick a step for drafts, blank pages, a foreign tax rate, undercut rates or a payment method that is off', async () => {
  await shop.addProduct({ status: 'draft' })
  await shop.create('/pages', { title: 'Terms', body: 'Soon', published: false })
  for (const body of ['', '<p> <br></p>'])
    await shop.create('/pages', { title: `Blank ${body.length}`, body, published: true })
  await shop.create('/tax-rates', { name: 'VAT', country: 'DE', percent: 19 })
  await shop.create('/shipping-methods', { name: 'Post', countries: ['US'], price: 750 })
  await shop.api.patch('/settings', {
    name: 'A',
    email: 'a@example.com',
    paymentInstructions: 'Cash',
    manualPayment: false,
  })
  expect(await doneSteps()).toEqual([])

  await shop.addProduct()
  await shop.create('/pages', { title: 'About', body: 'Us', published: true })
  await shop.api.delete('/shipping-methods/ship_0')
  await shop.api.patch('/settings', { country: 'DE', currency: 'EUR', timeZone: 'Europe/Berlin', manualPayment: true })
  expect(await doneSteps()).toHaveLength(6)
})

it("does not count the demo's products and page, or Stripe's test mode", async () => {
  const stripe = { STRIPE_SECRET_KEY: 'sk_test_1', STRIPE_WEBHOOK_SECRET: 'whsec_1' }
  const demo = await newShop({ DEMO: 'true', ...stripe })
  await demo.api.patch('/settings', { manualPayment: false })
  expect(await doneSteps(demo)).toEqual([])
})

it('asks only for what a way to pay still lacks', async () => {
  shop = await newShop({ STRIPE_SECRET_KEY: 'sk_test_1', STRIPE_WEBHOOK_SECRET: 'whsec_1' })
  expect(await home()).toContain('needs its live keys. Give instructions')
  await shop.api.patch('/settings', { paymentInstructions: 'Cash' })
  expect(await home()).toContain('Say how to pay Stripe is in test mode, and needs its live keys. Set shipping')
})

it('ranks the customers of a busy period only when asked to', async () => {
  await buyAndPay(shop, [await shop.addProduct()])
  await shop.sql(`UPDATE book_sums SET count = 1001 WHERE kind = 'sales'`)
  expect(await home()).toContain('Top customers Rank the customers')
  expect(await home('rank=customers')).toContain('Top customers Ada Byron 1 order')
})
