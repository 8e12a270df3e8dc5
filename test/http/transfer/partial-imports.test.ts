import { expect, it } from 'vitest'
import { catalogOf, importFile, lines } from '../../support/imports'
import { newShop } from '../../support/shop'

const OPTIONS = 'Handle,Title,Option1 Name,Option1 Value,Option2 Name,Option2 Value'

async function shopWithTee() {
  const shop = await newShop()
  const header = `${OPTIONS},Variant SKU,Variant Price,Variant Inventory Qty`
  await importFile(shop, lines(header, 'tee,Tee,Size,S,Color,Red,T-S,5,1', 'tee,,,M,,Red,T-M,5,1'))
  return shop
}

const variantsOf = async (shop) => (await catalogOf(shop)).flatMap(({ variants }) => variants)

it.each([
  ['name,price', 'Tee,7'],
  ['Handle,Variant Price', 'tee,7'],
])('adds no variant for a row of %s, which does not say which one it means', async (...rows) => {
  const shop = await shopWithTee()
  const { errors } = await importFile(shop, lines(...rows))
  expect(errors).toMatchObject([{ row: 2, message: expect.stringContaining('which of') }])
  expect(await variantsOf(shop)).toHaveLength(2)
})

it('does not duplicate variants that have neither a SKU nor options', async () => {
  const shop = await newShop()
  const file = lines('Handle,Title,Variant Price', 'pin,Pin,1', 'pin,,2')
  await importFile(shop, file)
  expect(await importFile(shop, file)).toMatchObject({ status: 'done', unchanged: 1 })
})

it.each([
  ['sku,size,stock', 'T-S,S,9', { Size: 'S', Color: 'Red' }],
  ['sku,size,stock', 'T-S,Small,9', { Size: 'Small', Color: 'Red' }],
  ['Handle,Option1 Value,Option2 Value,Variant Inventory Qty', 'tee,S,Red,9', { Size: 'S', Color: 'Red' }],
])('keeps the options that %s has no column for', async (header, row, options) => {
  const shop = await shopWithTee()
  await importFile(shop, lines(header, row))
  const [small] = await variantsOf(shop)
  expect([small.options, small.unitsInStock]).toEqual([options, 9])
})

it("takes Shopify's stock file where each variant is stocked at one location, and explains one at two", async () => {
  const shop = await shopWithTee()
  const file = (...cells) =>
    lines(`${OPTIONS},SKU,Location,On hand`, ...cells.map((rest) => `tee,Tee,Size,S,Color,Red,T-S,${rest}`))
  await importFile(shop, file('Store,not stocked', 'Depot,8'))
  expect((await variantsOf(shop))[0].unitsInStock).toBe(8)
  const { errors } = await importFile(shop, file('Store,2', 'Depot,3'))
  expect(errors).toMatchObject([{ row: 3, message: expect.stringContaining('Row 2 is about the same variant') }])
})

it('shows a word as it was read where the encoding is a guess', async () => {
  const file = Uint8Array.from('Name,Price\nCup,1\nSmall caf\xe9 cup,2\n', (letter) => letter.charCodeAt(0))
  expect((await importFile(await newShop(), file)).warnings[0].message).toContain('"café"')
})
