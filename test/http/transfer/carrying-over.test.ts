import { expect, it, vi } from 'vitest'
import { expectIntegrity } from '../../support/buying'
import { catalogOf, importFile, lines } from '../../support/imports'
import { newShop, testStore } from '../../support/shop'

const UNCHANGED = { status: 'done', created: 0, updated: 0 }
const pricesOf = async (shop) =>
  (await catalogOf(shop)).flatMap(({ variants }) => variants.map((one) => [one.unitPrice, one.compareAtPrice]))
const pricesBecome = (shop, prices) => vi.waitFor(async () => expect(await pricesOf(shop)).toEqual(prices), 20_000)
const exportOf = async (shop) => (await shop.api.get('/exports/products.csv')).bytes

it('runs dated sales by their dates, through an export too', async () => {
  const header =
    'ID,Type,Name,Parent,Attribute 1 name,Attribute 1 value(s),Regular price,Sale price,Date sale price starts,Date sale price ends'
  const file = lines(
    header,
    '1,variable,Tee,,Size,"S, L",,,,',
    '2,variation,,id:1,Size,S,10,7,,2098-12-31 23:59:59',
    '3,variation,,id:1,Size,L,12,,,',
    '4,simple,Cap,,,,8,5,2099-01-01 0:00:00,2099-01-31 23:59:59',
    '5,simple,Pin,,,,3,1,2020-01-01 0:00:00,2020-01-31 23:59:59',
  )
  const [shop, other] = [await newShop(), await newShop()]
  const prices = [
    [700, 1000],
    [1200, null],
    [800, null],
    [300, null],
  ]
  await importFile(shop, file)
  await pricesBecome(shop, prices)
  for (const again of [file, await exportOf(shop)]) expect(await importFile(shop, again)).toMatchObject(UNCHANGED)
  await importFile(other, await exportOf(shop))
  await pricesBecome(other, prices)

  const sales = Object.groupBy(await shop.listAll('/sales?limit=10'), ({ status }) => status)
  expect(sales).toMatchObject({ running: [{}], scheduled: [{ startsAt: '2099-01-01T00:00:00.000Z' }] })
  const [{ id }] = sales.scheduled
  expect((await shop.api.patch(`/sales/${id}`, { percent: 50 })).text).toContain('sale_imported')
  expect((await shop.operator().get(`/admin/sales/${id}`)).text).toContain('its own price')
  await shop.operator().post(`/admin/sales/${id}`, { name: 'Begun early', startsAt: '' })
  await importFile(shop, lines(header, '1,variable,Tee,,Size,"S, L",,,,', '2,variation,,id:1,Size,S,10,,,'))
  await pricesBecome(shop, [
    [1000, null],
    [1200, null],
    [500, 800],
    [300, null],
  ])
  expect(await shop.listAll('/sales?limit=10')).toMatchObject([{ id }])
  await expectIntegrity(shop)
})

it('carries over metafields and unit prices, and its export gives them back', async () => {
  const fields = { product: [{ key: 'custom.age', label: 'Age', type: 'number' }] }
  const [shop, other] = [await newShop({}, testStore({ fields })), await newShop()]
  const file = lines(
    'Handle,Title,Variant SKU,Variant Price,Unit Price Total Measure,Unit Price Total Measure Unit,Unit Price Base Measure,Unit Price Base Measure Unit,Age (product.metafields.custom.age),Variant Metafield: cask.wood [string]',
    'rum,Rum,R1,20,0.7,L,100,ml,12,Oak',
    'gin,Gin,G1,15,,,,,young,',
  )
  expect((await importFile(shop, file)).warnings.at(-1).message).toContain('"custom.age" is not carried over')
  await importFile(shop, lines('sku,stock', 'R1,4'))
  for (const again of [file, await exportOf(shop)]) expect(await importFile(shop, again)).toMatchObject(UNCHANGED)
  await importFile(other, await exportOf(shop))
  const measure = { amount: 0.7, unit: 'l', referenceAmount: 100, referenceUnit: 'ml' }
  expect(await catalogOf(other)).toMatchObject([
    { metadata: { 'custom.age': 12 }, variants: [{ measure, metadata: { 'cask.wood': 'Oak' } }] },
    { name: 'Gin' },
  ])
})

it('keeps the old price as the former one when a sheet has only sale prices', async () => {
  const shop = await newShop()
  await importFile(shop, lines('name,sku,price', 'Cup,A1,10'))
  for (const price of [8, 7]) await importFile(shop, lines('sku,sale price', `A1,${price}`))
  expect(await importFile(shop, lines('sku,sale price', 'A1,7'))).toMatchObject(UNCHANGED)
  expect(await pricesOf(shop)).toEqual([[700, 1000]])
})

it('puts a sold-out product back on sale when the file says so', async () => {
  const shop = await newShop()
  for (const [answer, available] of [
    [0, 0],
    [1, null],
  ]) {
    await importFile(shop, lines('ID,Type,Name,In stock?,Regular price', `1,simple,Cup,${answer},5`))
    expect(await catalogOf(shop)).toMatchObject([{ variants: [{ available }] }])
  }
})

it('stops at a question even when told to skip errors', async () => {
  const [shop, file] = [await newShop(), lines('name,price,special price', 'Cup,5,', 'Jug,9,7')]
  expect(await importFile(shop, file, { skipErrors: 'true' })).toMatchObject({ status: 'failed' })
  await importFile(shop, file, { columns: '{"special price":"salePrice"}' })
  expect(await pricesOf(shop)).toEqual([
    [500, null],
    [700, 900],
  ])
})
