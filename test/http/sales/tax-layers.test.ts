import { expect, it } from 'vitest'
import { findCart } from '../../../src/services/sales/cart/get-cart'
import { taxRateRow, writeTaxRates } from '../../../src/services/sales/rules/tax-rate-rows'
import { chargeShipping, documentsOf, germanShop, refundAll, taxesOf, taxReport, to } from '../../support/abroad'
import { behindTheTriggers } from '../../support/books'
import { buy, buyAndPay, cartOf, checkOut, expectIntegrity, linesOf, reloadOrder } from '../../support/buying'
import { cameBack, delivered, pathOf } from '../../support/returns'
import { newShop, times } from '../../support/shop'
import { textOf } from '../../support/shopper'

const QUEBEC = to('CA', { region: 'Quebec', postalCode: 'H2X 1Y4' })

async function canadianShop() {
  const shop = await newShop()
  await shop.api.patch('/settings', { country: 'CA', currency: 'CAD' })
  await shop.create('/tax-rates', { name: 'GST', country: 'CA', percent: 5 })
  await shop.create('/tax-rates', { name: 'QST', country: 'CA', region: 'QC', percent: 9.975, layer: 2 })
  await shop.create('/tax-rates', { name: 'HST', country: 'CA', region: 'ON', percent: 13 })
  return { shop, desk: await shop.addProduct({ unitPrice: 10_000 }) }
}

async function change(shop, method, path, body) {
  const preview = await shop.api[method](`${path}?dryRun=true`, body)
  const reply = await shop.api[method](path, { ...body, expectedTotal: preview.body.totals?.total })
  expect(reply.status, reply.text).toBeLessThan(300)
  return reply.body
}

const move = (shop, order, address) => change(shop, 'patch', `/orders/${order.id}`, address)
const edit = (shop, order, items) => change(shop, 'post', `/orders/${order.id}/edits`, { lines: linesOf(items) })

it('shows GST and QST apart on the order, its documents, the files and the report', async () => {
  const { shop, desk } = await canadianShop()
  const order = await buyAndPay(shop, [desk], QUEBEC)
  const apart = [
    ['GST', 500],
    ['QST', 998],
  ]
  expect([taxesOf(order), order.totals.total]).toEqual([apart, 11_498])
  expect(await taxReport(shop)).toEqual([
    ['CA', 'QST', 10_000, 998],
    ['CA', 'GST', 10_000, 500],
  ])
  const [invoice] = await documentsOf(shop, order)
  expect(textOf(await shop.operator().get(invoice.url))).toMatch(/GST 5% CA\$5\.00 QST 9\.975% CA\$9\.98/)
  expect((await shop.api.get('/exports/orders.csv')).text).toContain('GST 5%: 5.00; QST 9.975%: 9.98')
  expect((await shop.api.get('/exports/documents.csv')).text).toMatch(
    /GST,5,CAD,100.00,5.00,105.00.*\s+.*QST,9.975,CAD,0.00,9.98,9.98,100.00/,
  )
  await expectIntegrity(shop)

  expect((await refundAll(shop, order)).amount).toBe(11_498)
  expect((await documentsOf(shop, order)).map(taxesOf)).toEqual([apart, apart])
  expect(await taxReport(shop)).toEqual([])
  await expectIntegrity(shop)

  await behindTheTriggers(shop, [
    `UPDATE book_entries SET layers = json_set(layers, '$[0].tax', 1) WHERE layers IS NOT NULL`,
  ])
  await shop.sql(`UPDATE order_lines SET levies = json_set(levies, '$[0].tax', 1)`)
  const codes = (await shop.api.get('/integrity')).body.problems.map(({ code }) => code)
  expect(codes).toEqual(expect.arrayContaining(['book_layers', 'book_sums', 'order_tax']))
})

it('keeps the layers through an edit, a new address and an exchange', async () => {
  const { shop, desk } = await canadianShop()
  await chargeShipping(shop, { price: 1000 })
  const order = await buyAndPay(shop, [desk], to('CA', { region: 'ON' }))
  expect(taxesOf(order)).toEqual([['HST', 1430]])
  expect(taxesOf(await move(shop, order, QUEBEC))).toEqual([
    ['GST', 550],
    ['QST', 1097],
  ])
  expect(taxesOf(await edit(shop, order, [[desk, 2]]))).toEqual([
    ['GST', 1050],
    ['QST', 2095],
  ])
  expect(await taxReport(shop)).toEqual([
    ['CA', 'QST', 21_000, 2095],
    ['CA', 'GST', 21_000, 1050],
  ])

  const other = await delivered(shop, [[desk, 2]], QUEBEC)
  const before = await taxReport(shop)
  await shop.create(pathOf(await cameBack(shop, other), 'replace'), {})
  expect(await reloadOrder(shop, other)).toMatchObject({ amountDue: 0, amountOwed: 0 })
  expect(await taxReport(shop)).toEqual(before)
  await expectIntegrity(shop)
})

it('taxes shipping as its goods are, and follows them through an edit', async () => {
  const { shop } = await germanShop({ pricesIncludeTax: false })
  await shop.create('/tax-rates', { name: 'USt', country: 'DE', percent: 7, taxClass: 'reduced' })
  const [book, beans] = [await shop.addProduct({ taxClass: 'reduced' }), await shop.addProduct({ unitPrice: 2000 })]
  await chargeShipping(shop, { price: 600 })
  expect((await buy(shop, [book, beans], to('DE'))).shippingMethod.tax).toBe(114)

  await chargeShipping(shop, { taxFollowsGoods: true })
  const order = await buyAndPay(shop, [book, beans], to('DE'))
  expect(order.shippingMethod.tax).toBe(90)
  expect(await taxReport(shop)).toEqual([
    ['DE', 'USt', 2400, 456],
    ['DE', 'USt', 1200, 84],
  ])
  expect((await shop.api.get(`/orders/${order.id}/invoice`)).body.totals).toEqual(order.totals)
  expect((await edit(shop, order, [book])).shippingMethod.tax).toBe(42)
  expect(await taxReport(shop)).toEqual([['DE', 'USt', 1600, 112]])
  await expectIntegrity(shop)
})

it('finds local rates among thousands without reading more, for deliveries and counter sales', async () => {
  const shop = await newShop()
  await shop.api.patch('/settings', { region: 'NY', postalCode: '10001' })
  await shop.create('/tax-rates', { name: 'State', country: 'US', region: 'NY', percent: 4 })
  await shop.create('/tax-rates', {
    name: 'City',
    country: 'US',
    postalCodes: ['10001...10299'],
    percent: 4.5,
    layer: 2,
  })
  await shop.create('/tax-rates', {
    name: 'Transit',
    country: 'US',
    cities: ['New York'],
    percent: 0.375,
    layer: 3,
    appliesToShipping: false,
  })
  await chargeShipping(shop, { price: 1000 })
  const desk = await shop.addProduct({ unitPrice: 10_000 })
  const cart = await cartOf(shop, [desk], to('US', { region: 'NY', city: 'new york', postalCode: '10118-0110' }))
  const rowsRead = async () => {
    const context = shop.context()
    expect(taxesOf(await findCart(context, { id: cart.id }))).toEqual([
      ['State', 440],
      ['City', 495],
      ['Transit', 38],
    ])
    return context.db.usage.rowsRead
  }
  const few = await rowsRead()
  const rows = times(4000, (n) =>
    taxRateRow({
      id: `tax_${n}`,
      name: 'Local',
      country: 'US',
      percent: 1,
      layer: 2,
      postalCodes: [String(11_000 + n)],
    }),
  )
  await shop.context().db.write(writeTaxRates(rows))
  expect(await rowsRead()).toBeLessThanOrEqual(few + 20)

  await shop.sql('UPDATE carts SET place_keys = NULL')
  expect((await checkOut(shop, cart)).status).toBe(201)
  const sale = await shop.create('/orders', { lines: linesOf([desk]), payment: 'paid' })
  expect(taxesOf(sale)).toEqual([
    ['State', 400],
    ['City', 450],
  ])
  await shop.api.patch('/settings', { city: 'New-Yórk' })
  expect((await shop.api.get('/settings')).body).not.toHaveProperty('cityKey')
  const inCity = [
    ['State', 400],
    ['City', 450],
    ['Transit', 38],
  ]
  expect(taxesOf(await shop.create('/orders', { lines: linesOf([desk]), payment: 'paid' }))).toEqual(inCity)
  const pickup = await shop.create('/shipping-methods', {
    name: 'Pickup',
    price: 0,
    pickup: true,
    pickupAddress: 'Here',
  })
  expect(taxesOf(await cartOf(shop, [desk], { shippingMethodId: pickup.id }))).toEqual(inCity)
  await expectIntegrity(shop)
})

it("swaps the home tax for the buyer's in inclusive prices, also when the address changes", async () => {
  const { shop, chair } = await germanShop()
  const totals = () =>
    Promise.all(['US', 'FR', 'DE'].map(async (country) => (await cartOf(shop, [chair], to(country))).totals.total))
  expect(await totals()).toEqual([11_900, 11_900, 11_900])
  await shop.api.patch('/settings', { adjustInclusivePrices: true })
  expect(await totals()).toEqual([10_000, 12_000, 11_900])

  await chargeShipping(shop, { price: 595 })
  const order = await buyAndPay(shop, [chair], to('FR'))
  expect(order.totals).toMatchObject({ shipping: 600, tax: 2100, total: 12_600 })
  await shop.api.patch('/settings', { adjustInclusivePrices: false })
  expect(await move(shop, order, to('US'))).toMatchObject({ totals: { tax: 0, total: 10_500 }, amountOwed: 2100 })
  const documents = await documentsOf(shop, order)
  expect(documents.map(({ lines }) => lines[0].unitPrice)).toEqual([12_000, 12_000, 10_000])
  await expectIntegrity(shop)
})
