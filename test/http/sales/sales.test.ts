import { beforeEach, expect, it } from 'vitest'
import { backupOf, restore } from '../../support/backups'
import { buy, cartOf, checkOut, expectIntegrity } from '../../support/buying'
import { importFile, lines } from '../../support/imports'
import { newShop, times, travel } from '../../support/shop'
import { fieldsOf, openCheckout, textOf } from '../../support/shopper'
import { cardNamesOf } from '../../support/storefront'

let shop
let lamp
let home
beforeEach(async () => {
  shop = await newShop()
  const images = [{ url: `${shop.origin}/lamp.png` }]
  lamp = await shop.addProduct({ images, unitPrice: 1000, compareAtPrice: 1200, categories: ['Home > Lighting'] })
  home = (await shop.listAll('/categories')).find(({ name }) => name === 'Home')
})

const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString()
const addSale = (fields) => shop.create('/sales', { name: 'Spring', percent: 20, categoryIds: [home.id], ...fields })
const end = (sale) => shop.create(`/sales/${sale.id}/end`)

async function pricesOf({ variantId }, at = shop) {
  const { unitPrice, compareAtPrice } = await at.variant(variantId)
  return [unitPrice, compareAtPrice]
}

async function pass(hours, at = shop) {
  travel({ hours })
  await at.runAlarm()
}

it('starts and ends by itself, and everything agrees meanwhile', async () => {
  await shop.addProduct({ name: 'Mug', unitPrice: 900 })
  const sale = await addSale({ startsAt: inHours(1), endsAt: inHours(3) })
  expect([sale.status, await pricesOf(lamp)]).toEqual(['scheduled', [1000, 1200]])

  await pass(2)
  expect(await pricesOf(lamp)).toEqual([800, 1000])
  expect((await shop.listAll('/products?sort=price')).map(({ name }) => name)).toEqual(['Lamp', 'Mug'])
  expect(await shop.listAll('/products?maxPrice=850')).toMatchObject([{ name: 'Lamp' }])
  expect(cardNamesOf(await shop.request('/market/products?sort=price'))).toEqual(['Lamp', 'Mug'])
  expect(textOf(await shop.request(lamp.url))).toMatch(/\$8\.00.*\$10\.00|\$10\.00.*\$8\.00/s)
  expect((await shop.request('/feeds/google.xml')).text).toContain('sale_price>8.00 USD')
  expect((await buy(shop, [lamp])).totals.total).toBe(800)
  const late = await cartOf(shop, [lamp])
  await expectIntegrity(shop)

  await pass(2)
  expect(await pricesOf(lamp)).toEqual([1000, 1200])
  expect((await checkOut(shop, late)).body).toMatchObject({ code: 'total_changed', total: 1000 })
  const actions = (await shop.listAll(`/audit?subjectId=${sale.id}`)).map(({ action }) => action)
  expect(actions).toEqual(['sale.ended', 'sale.started', 'sale.created'])
  await expectIntegrity(shop)
})

it("shows the former price and a line's saving to the buyer, and the sale to staff", async () => {
  await addSale()
  await shop.addProduct({ name: 'Mug' })
  await shop.create('/automatic-discounts', { name: 'Tenth', type: 'percent', percent: 10 })
  const visitor = shop.visitor()
  for (const page of [await openCheckout(visitor, lamp), await visitor.get('/cart')]) {
    expect(page.text).toMatch(/\$8\.00[^<]*<s>.{0,80}\$10\.00<\/s>/)
    expect(textOf(page)).toContain('You save $0.80')
  }
  expect(textOf(await shop.operator().get('/admin/products'))).toMatch(/Mug(?:(?!On sale).)*Lamp.*On sale/)
  expect(textOf(await shop.operator().get('/admin/sales'))).toContain('20% off 1 category')
})

it('gives the lowest price of overlapping sales, and makes nothing free', async () => {
  const fuse = await shop.addProduct({ unitPrice: 299, categories: ['Home'] })
  const first = await addSale({ percent: 15 })
  const second = await addSale({ percent: undefined, amount: 300 })
  expect([await pricesOf(lamp), await pricesOf(fuse)]).toEqual([
    [700, 1000],
    [254, 299],
  ])
  await shop.api.delete(`/sales/${second.id}`)
  expect(await pricesOf(lamp)).toEqual([850, 1000])
  expect((await end(first)).status).toBe('ended')
  expect([await pricesOf(lamp), await pricesOf(fuse)]).toEqual([
    [1000, 1200],
    [299, null],
  ])
})

it('follows products into and out of its category', async () => {
  await addSale()
  expect(await pricesOf(await shop.addProduct({ unitPrice: 500, categories: ['Home'] }))).toEqual([400, 500])
  await shop.api.patch(`/categories/${lamp.categories[0].id}`, { parentId: null })
  expect(await pricesOf(lamp)).toEqual([1000, 1200])
  expect((await shop.api.delete(`/categories/${home.id}`)).status).toBe(204)
  await expectIntegrity(shop)
})

it('keeps a price that is changed meanwhile, but not its own when that is sent back', async () => {
  const sale = await addSale()
  await shop.api.patch(`/variants/${lamp.variantId}`, { unitPrice: 800, compareAtPrice: 1000, sku: 'L' })
  expect(await pricesOf(lamp)).toEqual([800, 1000])
  const staff = shop.operator()
  const form = await staff.get(`/admin/products/${lamp.id}`)
  const saved = await staff.post(`/admin/products/${lamp.id}`, {
    ...fieldsOf(form),
    name: 'Light',
    status: 'active',
    condition: 'New',
    categories: 'Home',
  })
  expect([saved.status, await pricesOf(lamp)]).toEqual([303, [800, 1000]])
  await shop.api.patch(`/variants/${lamp.variantId}`, { unitPrice: 1100 })
  expect(await pricesOf(lamp)).toEqual([880, 1100])
  await end(sale)
  expect(await pricesOf(lamp)).toEqual([1100, 1200])
})

it('exports the regular price, and takes an imported one as regular', async () => {
  const sale = await addSale()
  const file = (await shop.api.get('/exports/products.csv')).text
  expect(file).toContain('10.00,12.00')
  await importFile(shop, file)
  expect(await pricesOf(lamp)).toEqual([800, 1000])
  await importFile(shop, file.replace('10.00,12.00', '8.00,12.00'))
  expect(await pricesOf(lamp)).toEqual([640, 800])
  await end(sale)
  expect(await pricesOf(lamp)).toEqual([800, 1200])
})

it('ends in a shop that was restored while it ran', async () => {
  await addSale({ endsAt: inHours(1) })
  const copy = await newShop()
  expect((await restore(copy, await backupOf(shop))).status).toBe(200)
  expect(await pricesOf(lamp, copy)).toEqual([800, 1000])
  await pass(2, copy)
  expect(await pricesOf(lamp, copy)).toEqual([1000, 1200])
  await expectIntegrity(copy)
})

it('reprices a catalog of more than one run from the alarm', async () => {
  await importFile(shop, lines('Name,Price', ...times(320, (at) => `Item ${at},10.00`)))
  await addSale({ categoryIds: [] })
  await shop.runAlarm()
  expect(await shop.sql('SELECT unit_price, count(*) FROM variants GROUP BY 1')).toEqual([[800, 321]])
  await expectIntegrity(shop)
})

it('shows in the integrity check when a price has strayed', async () => {
  await addSale()
  await shop.sql('DELETE FROM sale_prices')
  expect((await shop.api.get('/integrity')).body.problems).toMatchObject([{ code: 'sale_prices', subjectId: lamp.id }])
})

it('refuses terms that make no sense', async () => {
  const wrong = [
    [{}, 'percent'],
    [{ percent: 100 }, 'percent'],
    [{ percent: 5, amount: 5 }, 'amount'],
    [{ percent: 5, startsAt: inHours(2), endsAt: inHours(1) }, 'endsAt'],
    [{ percent: 5, productIds: ['none'] }, 'productIds'],
  ]
  for (const [terms, field] of wrong) {
    expect((await shop.api.post('/sales', { name: 'Wrong', ...terms })).body.errors).toMatchObject([{ field }])
  }
  const later = await addSale({ startsAt: inHours(1) })
  expect((await shop.api.post(`/sales/${later.id}/end`)).body.code).toBe('sale_not_started')
})
