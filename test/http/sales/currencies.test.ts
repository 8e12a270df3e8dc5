import { expect, it } from 'vitest'
import { chargeShipping, documentsOf, refundAll, taxReport } from '../../support/abroad'
import { behindTheTriggers } from '../../support/books'
import { buy, buyAndPay, cartOf, checkOut, expectIntegrity, linesOf, reloadOrder } from '../../support/buying'
import { drain, emailsTo } from '../../support/outbox'
import { cameBack, delivered, pathOf } from '../../support/returns'
import { newShop } from '../../support/shop'
import { textOf } from '../../support/shopper'
import { buyByCard, newCardShop } from '../../support/stripe'

const EUR = { code: 'EUR', rate: 0.92, roundTo: 100 }
const JPY = { code: 'JPY', rate: 150 }

const offer = (shop, ...currencies) => shop.api.patch('/settings', { currencies })
const salesOf = async (shop) => (await shop.api.get('/reports/sales')).body.total

it("keeps an order's currency and rate through payment and refund, and reports in the shop's", async () => {
  const shop = await newCardShop()
  await offer(shop, EUR)
  const order = await buyByCard(shop, [await shop.addProduct({ unitPrice: 1999 })], { currency: 'eur' })
  expect(order).toMatchObject({ currency: 'EUR', totals: { total: 1900 }, inShopCurrency: { rate: 0.92, total: 2065 } })
  const session = await shop.stripe.pay(order)
  expect(session).toMatchObject({ currency: 'eur', amount_total: 1900 })
  await offer(shop, { ...EUR, rate: 2 })
  await shop.stripe.tell('checkout.session.completed', session)

  expect(await salesOf(shop)).toBe(2065)
  expect((await shop.api.get('/reports/payments')).body.data).toMatchObject([{ net: 2065 }])
  expect(textOf(await shop.operator().get('/admin?period=today'))).toContain('$20.65')
  expect((await emailsTo(shop, order.email))[0].text).toContain('€19.00')
  expect(textOf(await shop.operator().get((await documentsOf(shop, order))[0].url))).toMatch(/€19\.00.*\$20\.65/)
  expect((await shop.api.get('/exports/orders.csv')).text).toContain('USD,0.92,0.00,20.65,20.65,0.00')
  await expectIntegrity(shop)

  await offer(shop)
  expect((await refundAll(shop, order)).amount).toBe(1900)
  await drain(shop)
  expect((await shop.stripe.account()).refunds).toMatchObject([{ amount: 1900, currency: 'eur' }])
  expect([await salesOf(shop), (await shop.api.get('/reports/payments')).body.data[0].net]).toEqual([0, 0])
  await expectIntegrity(shop)

  await behindTheTriggers(shop, ['UPDATE book_entries SET shop_net = shop_net + 1 WHERE id = 1'])
  expect((await shop.api.get('/integrity')).body.problems.map(({ code }) => code)).toContain('book_currency')
})

it('converts prices, shipping, discounts and thresholds first, and falls back when the currency goes', async () => {
  const shop = await newShop()
  await offer(shop, JPY)
  await shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 10 })
  await shop.create('/discounts', { code: 'OFF', type: 'fixed', amount: 200, minSubtotal: 2000 })
  await chargeShipping(shop, { price: 500, freeAbove: 2500 })
  const lamp = await shop.addProduct({ unitPrice: 1001 })
  const inYen = { currency: 'JPY', discountCode: 'OFF' }
  const cart = await cartOf(shop, [[lamp, 2]], inYen)
  expect(cart.totals).toEqual({ subtotal: 3004, discount: 300, shipping: 750, tax: 345, total: 3799 })
  expect((await cartOf(shop, [[lamp, 3]], inYen)).totals.shipping).toBe(0)
  expect((await shop.api.post('/carts', { lines: linesOf([lamp]), ...inYen })).body.discountProblem).toBe(
    'below_minimum',
  )
  expect((await shop.api.post('/carts', { currency: 'CHF' })).body.errors).toEqual([
    { field: 'currency', message: 'This shop does not sell in CHF. Use USD or JPY.' },
  ])

  const order = await buyAndPay(shop, [[lamp, 2]], inYen)
  expect([await salesOf(shop), await taxReport(shop)]).toEqual([2533, [['US', 'Tax', 2303, 230]]])
  await offer(shop)
  expect((await checkOut(shop, cart)).body.code).toBe('total_changed')
  expect((await shop.api.get(`/carts/${cart.id}`)).body).toMatchObject({ currency: 'USD', totals: { subtotal: 2002 } })

  const rug = await shop.addProduct({ unitPrice: 4000 })
  const edited = await shop.create(`/orders/${order.id}/edits`, {
    lines: linesOf([[lamp, 2], rug]),
    expectedTotal: 10_399,
  })
  expect(edited.lines[1].unitPrice).toBe(6000)
  await expectIntegrity(shop)
})

it("takes what staff type in the order's currency, and exchanges like for like at no cost", async () => {
  const shop = await newShop()
  await offer(shop, JPY)
  const lamp = await shop.addProduct()
  const staff = shop.operator()
  const order = await buy(shop, [lamp], { currency: 'JPY' })
  expect(textOf(await staff.get(`/admin/orders/${order.id}/payment`))).toContain('(JPY)')
  await staff.post(`/admin/orders/${order.id}/payment`, { amount: '1500' })
  expect(await reloadOrder(shop, order)).toMatchObject({ amountPaid: 1500, amountDue: 0 })

  const lines = [...linesOf([lamp]), { name: 'Engraving', quantity: 1, unitPrice: 700 }]
  expect((await shop.create('/orders', { lines, currency: 'JPY' })).totals.total).toBe(2200)

  const other = await delivered(shop, [lamp], { currency: 'JPY' })
  await shop.create(pathOf(await cameBack(shop, other), 'replace'), {})
  expect(await reloadOrder(shop, other)).toMatchObject({ amountDue: 0, amountOwed: 0 })
  expect(await salesOf(shop)).toBe(2000)
  await expectIntegrity(shop)
})

it('keeps the names of an order as its buyer saw them', async () => {
  const shop = await newShop()
  await shop.api.patch('/settings', { languages: ['en', 'de'] })
  const lamp = await shop.addProduct({
    variants: [{ options: { Color: 'Red' }, unitPrice: 1000, unitsInStock: 5 }],
    translations: { de: { name: 'Lampe', options: { Color: { values: { Red: 'Rot' } } } } },
  })
  const { body: order } = await checkOut(shop, await cartOf(shop, [lamp]), { language: 'de' })
  await shop.api.patch(`/products/${lamp.id}`, { translations: { de: { name: 'Leuchte' } } })
  expect((await reloadOrder(shop, order)).lines[0].name).toMatch(/^Lampe.*Rot/)
  expect((await buy(shop, [lamp])).lines[0].name).toMatch(/^Lamp\b.*Red/)
})

it('reports a refund under payments as its credit note is under sales', async () => {
  const shop = await newShop()
  await offer(shop, { code: 'CHF', rate: 0.94 })
  const lines = [{ name: 'Repair', quantity: 1, unitPrice: 11_065 }]
  const order = await shop.create('/orders', { lines, currency: 'CHF', payment: 'paid' })
  const totals = async () => [await salesOf(shop), (await shop.api.get('/reports/payments')).body.data[0].net]
  const refund = (amount) => shop.create(`/orders/${order.id}/refunds`, { amount })
  expect(await totals()).toEqual([11_771, 11_771])
  // By itself, 9.50 would come to 10.11.
  await refund(950)
  expect(await totals()).toEqual([10_761, 10_761])
  expect((await reloadOrder(shop, order)).inShopCurrency).toMatchObject({ amountPaid: 11_771, amountRefunded: 1010 })
  await expectIntegrity(shop)
  await refund(10_115)
  expect(await totals()).toEqual([0, 0])
  await expectIntegrity(shop)
})
