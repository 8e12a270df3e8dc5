import Papa from 'papaparse'
import { beforeEach, expect, it, vi } from 'vitest'
import { wordsOf } from '../../support/admin'
import { forgetBooks } from '../../support/books'
import { ADDRESS, buy, buyAndPay, copyLastOrder, expectIntegrity, pay } from '../../support/buying'
import { drain } from '../../support/outbox'
import { backend, times, travel } from '../../support/shop'
import { costOf } from '../../support/storefront'
import { buyAndPayByCard, newCardShop } from '../../support/stripe'

let shop, lamp
beforeEach(async () => {
  shop = await newCardShop()
  lamp = await shop.addProduct({ unitPrice: 2500, unitsInStock: 100 })
})

const setClock = (time) => vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(time) })
const report = async (path) => (await shop.api.get(`/reports/${path}`)).body
const csv = async (path) => Papa.parse((await shop.api.get(path)).text, { header: true, skipEmptyLines: true }).data
const page = async (path) => wordsOf(await shop.operator().get(path))
const refund = (order, body) => shop.create(`/orders/${order.id}/refunds`, body)

it('adds up sales by day and product and tax by place, and leaves a past day as it was', async () => {
  await shop.create('/tax-rates', { name: 'State', country: 'US', percent: 10 })
  await shop.api.patch('/shipping-methods/ship_0', { price: 500 })
  const vase = await shop.addProduct({ name: '=Vase', unitPrice: 9000 })
  setClock('2097-03-01T12:00:00Z')
  const order = await buyAndPay(shop, [[lamp, 2]])
  await buyAndPay(shop, [vase], { shippingAddress: { ...ADDRESS, country: 'DE' } })
  await buy(shop, [lamp])
  const march = await report('sales')
  expect(march).toMatchObject({ from: '2097-03-01', orders: 2, total: 15_550, tax: 550, shipping: { total: 1050 } })

  setClock('2097-04-10T12:00:00Z')
  await refund(order, { lines: [{ lineId: order.lines[0].id, quantity: 1 }] })
  expect(await report('sales?from=2097-03-01&to=2097-03-01')).toEqual(march)
  expect(await report('sales')).toMatchObject({ total: -2750, credited: { total: 2750 }, products: [{ units: -1 }] })
  await shop.api.delete(`/products/${vase.id}`)
  expect(await report('sales?from=2097-03-01')).toMatchObject({
    days: [
      { date: '2097-03-01', orders: 2, total: 15_550 },
      { date: '2097-04-10', orders: 0, total: -2750, tax: -250 },
    ],
    products: [
      { productId: vase.id, name: '=Vase', units: 1, total: 9000 },
      { productId: lamp.id, name: 'Lamp', units: 1, total: 2750 },
    ],
  })
  expect((await report('taxes?from=2097-01-01')).data).toEqual([
    { country: 'DE', region: null, name: '', percent: 0, net: 9500, tax: 0 },
    { country: 'US', region: null, name: 'State', percent: 10, net: 3000, tax: 300 },
  ])
  expect(await csv('/reports/products.csv?from=2097-03-01')).toMatchObject([{ Name: "'=Vase" }, { Total: '27.50' }])
  expect(await csv('/reports/sales.csv')).toMatchObject([{ Date: '2097-04-10', Net: '-25.00', Complete: 'true' }])
  const words = await page('/admin/reports?from=2097-01-01')
  expect(words).toContain('Germany No tax $95.00 $0.00 United States State 10% $30.00 $3.00')
  expect(words).toContain('Mar 1, 2097 2 $150.00 $5.50 $155.50 Apr 10, 2097 0 -$25.00 -$2.50 -$27.50')
  await expectIntegrity(shop)
})

it('counts payments, refunds and lost disputes by method', async () => {
  await refund(await buyAndPay(shop, [lamp]), { amount: 300 })
  await pay(shop, await buy(shop, [lamp]), 100)
  const dispute = await shop.stripe.dispute((await buyAndPayByCard(shop, [[lamp, 2]])).session)
  await shop.stripe.tell('charge.dispute.closed', await shop.stripe.change(dispute, { status: 'lost' }))
  const [none, whole] = [
    { count: 0, amount: 0 },
    { count: 1, amount: 5000 },
  ]
  expect((await report('payments?from=2020-01-01')).data).toEqual([
    {
      method: 'manual',
      payments: { count: 2, amount: 2600 },
      refunds: { count: 1, amount: 300 },
      lostDisputes: none,
      net: 2300,
    },
    { method: 'stripe', payments: whole, refunds: none, lostDisputes: whole, net: 0 },
  ])
  expect(await csv('/reports/payments.csv')).toMatchObject([{ Net: '23.00' }, { 'Lost In Disputes': '50.00' }])
  expect(await page('/admin/reports')).toContain('Manual $26.00 (2) $3.00 (1) $0.00 $23.00')
  await expectIntegrity(shop)
})

it('puts an order at 21:42 in New York on that day in every report and file', async () => {
  await shop.api.patch('/settings', { timeZone: 'America/New_York' })
  setClock('2097-12-20T02:42:00Z')
  await buyAndPay(shop, [lamp])
  await shop.create('/customers', { email: 'bo@example.com' })
  expect((await report('sales')).days).toMatchObject([{ date: '2097-12-19' }])
  for (const file of ['sales', 'products', 'taxes', 'payments']) {
    expect(await csv(`/reports/${file}.csv?from=2097-12-20&to=2097-12-20`)).toEqual([])
    expect(await csv(`/reports/${file}.csv?from=2097-07-01`)).toMatchObject([
      { 'Period Start': '2097-07-01T00:00:00.000-04:00', 'Period End': '2097-12-19T23:59:59.999-05:00' },
    ])
  }
  for (const file of ['orders', 'customers']) {
    expect((await csv(`/exports/${file}.csv`))[0]['Created At']).toBe('2097-12-19T21:42:00.000-05:00')
  }
})

it('says that it is not complete until old orders have been entered', async () => {
  await buyAndPay(shop, [lamp])
  await drain(shop)
  await forgetBooks(shop)
  expect(await report('taxes')).toMatchObject({ complete: false })
  for (const path of ['/admin', '/admin/reports']) expect(await page(path)).toContain('figures are not complete')
  const file = await shop.operator().get('/admin/reports/taxes.csv')
  expect(file.headers.get('Content-Disposition')).toContain('-incomplete.csv')
  await shop.runAlarm()
  expect(await report('sales')).toMatchObject({ complete: true, total: 2500 })
  expect(await page('/admin/reports')).not.toContain('not complete')
})

it.each([
  ['from=2027-02-30', 'real date'],
  ['from=2027-03-02&to=2027-03-01', 'after the last day'],
])('refuses the period %s', async (query, words) => {
  for (const path of ['/api/v1/reports/sales', '/api/v1/reports/taxes.csv', '/admin/reports']) {
    expect(await shop.operator().get(`${path}?${query}`)).toMatchObject({
      status: 422,
      text: expect.stringContaining(words),
    })
  }
})

it('gives each product once when there are more than one read holds', async () => {
  const copies = `WITH RECURSIVE copies (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n < 5002)`
  await shop.sql(
    `${copies} INSERT INTO book_keys SELECT 'product', 'p' || n, 'Gone', '2020-01-01', '2020-01-01' FROM copies`,
  )
  await shop.sql(`${copies} INSERT INTO book_sums SELECT 'product', 'p' || n, '2020-01-01', 1, n, 0 FROM copies`)
  const { products } = await report('sales?from=2020-01-01')
  expect(products.map(({ total }) => total)).toEqual(times(5002, (index) => 5002 - index))
  expect(await page('/admin/reports?from=2020-01-01')).toContain('These are the 50 with the highest totals')
})

// Only the embedded back end counts rows.
if (backend === 'embedded') {
  it('reads no more rows after more orders, and only a few for each further day', async () => {
    const logged = shop.withEnv({ LOG_LEVEL: 'info' })
    const rowsRead = async () => {
      const counts = []
      for (const path of ['sales', 'taxes', 'payments']) {
        counts.push((await costOf(logged, `/api/v1/reports/${path}?from=2020-01-01`, logged.operator())).rowsRead)
      }
      return counts
    }
    setClock('2097-03-01T12:00:00Z')
    await buyAndPay(shop, [lamp])
    const [sales, taxes, payments] = await rowsRead()
    expect(taxes).toBeGreaterThan(0)
    for (const _ of times(10, Number)) await buyAndPay(shop, [lamp])
    await copyLastOrder(shop, 500)
    expect(await rowsRead()).toEqual([sales, taxes, payments])
    for (const _ of times(10, Number)) {
      travel({ days: 1 })
      await buyAndPay(shop, [lamp])
    }
    const later = await rowsRead()
    expect(later[0] - sales).toBeLessThan(45)
    expect(later[1] + later[2] - taxes - payments).toBeLessThan(5)
  })
}
