import Papa from 'papaparse'
import { beforeEach, describe, expect, it } from 'vitest'
import { ADDRESS, buy } from '../../support/buying'
import { catalogOf, contentOf, importFile, lines } from '../../support/imports'
import { png, upload } from '../../support/pictures'
import { newShop, times } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const exported = async (kind) => (await shop.api.get(`/exports/${kind}.csv`)).text
const rowsOf = async (kind) => Papa.parse(await exported(kind), { header: true, skipEmptyLines: true }).data

describe('the products export', () => {
  it.each(['USD', 'JPY', 'KWD'])(
    'comes back into an empty shop in %s without loss, however often',
    async (currency) => {
      const other = await newShop()
      for (const each of [shop, other]) await each.api.patch('/settings', { currency })
      await shop.create('/products', {
        name: '=Tee, "soft"',
        description: '<p>One,\n"two"</p>',
        manufacturer: "'t Huis",
        condition: 'Refurbished',
        status: 'archived',
        discontinued: true,
        tags: ['a, b', 'c\\', '-d'],
        categories: ['Wear > Tops, tees', 'Sale, old', 'Wear'],
        images: times(4, (n) => ({ url: `https://img.example/w_1,h_${n},https://a.example/b.png`, alt: `@${n}` })),
        variants: [
          {
            sku: '007',
            barcode: '4006381333931',
            options: { A: '1', B: '+2', C: 'x\\,y', D: '04' },
            unitPrice: 6250,
            compareAtPrice: 7000,
          },
          {
            sku: "'007",
            options: { B: '1', A: '2' },
            unitPrice: 0,
            trackStock: false,
            unitsInStock: 3,
            taxClass: 'exempt',
          },
          { unitPrice: 1, unitsInStock: 1200, weightGrams: 1500, taxClass: 'reduced' },
        ],
      })
      await shop.create('/products', {
        id: 'P1',
        name: 'Tee soft',
        variants: times(2, (n) => ({ sku: 'X', unitPrice: n })),
      })
      const file = await exported('products')
      expect(await importFile(other, file)).toMatchObject({ created: 2, errors: [], warnings: [] })
      expect(contentOf(await catalogOf(other))).toEqual(contentOf(await catalogOf(shop)))
      for (const each of [shop, other]) expect(await importFile(each, file)).toMatchObject({ unchanged: 2 })
    },
  )

  it('gives Shopify the units that can still be sold, and loses none on its way back', async () => {
    await buy(shop, [[await shop.addProduct({ unitsInStock: 1000 }), 2]])
    expect(await rowsOf('products')).toMatchObject([{ 'Variant Inventory Qty': '998' }])
    const file = await exported('products')
    const other = await newShop()
    expect(await importFile(other, file)).toMatchObject({ created: 1, warnings: [] })
    expect(await catalogOf(other)).toMatchObject([{ variants: [{ unitsInStock: 1000 }] }])
    expect(await importFile(shop, file)).toMatchObject({ unchanged: 1 })
    await importFile(shop, file.replace(',998,', ',5,'))
    expect(await catalogOf(shop)).toMatchObject([{ variants: [{ unitsInStock: 7, available: 5 }] }])
  })

  it('gives an upload its full address, and knows it again', async () => {
    const { id } = await shop.addProduct()
    const { url } = (await upload(shop, `/products/${id}/images`, png())).body
    expect(await rowsOf('products')).toMatchObject([{ 'Image Src': shop.origin + url }])
    expect(await importFile(shop, await exported('products'))).toMatchObject({ unchanged: 1 })
  })

  it('holds every product once, across pages', async () => {
    await importFile(shop, lines('name,price', ...times(450, (n) => `Cup,${n}`)))
    const rows = await rowsOf('products')
    expect(rows.map((row) => row['Variant Price'])).toEqual(times(450, (n) => `${n}.00`))
    expect(new Set(rows.map(({ Handle }) => Handle)).size).toBe(450)
  })
})

it('exports orders a line to a row, with formulas as text, numbers as numbers and no token', async () => {
  const [lamp, vase] = [
    await shop.addProduct({ name: '@SUM(A1)' }),
    await shop.addProduct({ name: 'Vase', unitPrice: 250 }),
  ]
  const order = await buy(shop, [lamp, [vase, 2]], {
    shippingAddress: { ...ADDRESS, name: '=1+1', postalCode: '01234' },
  })
  expect(await rowsOf('orders')).toMatchObject([
    { Total: '15.00', 'Line Name': "'@SUM(A1)", 'Shipping Name': "'=1+1", 'Shipping Postal Code': "'01234" },
    { Number: String(order.number), Total: '', 'Line Quantity': '2', 'Line Total': '5.00' },
  ])
  expect(await exported('orders')).not.toContain(order.token)
})

it('exports customers with all their addresses', async () => {
  await shop.create('/customers', {
    email: 'ada@example.com',
    name: '+Ada',
    addresses: [ADDRESS, { ...ADDRESS, city: 'Ulm' }],
  })
  await shop.create('/customers', { email: 'bob@example.com' })
  const rows = (await rowsOf('customers')).map((row) => [row.Email, row['Address City']])
  expect(rows.sort()).toEqual(
    [
      ['ada@example.com', ADDRESS.city],
      ['ada@example.com', 'Ulm'],
      ['bob@example.com', ''],
    ].sort(),
  )
})

it('keeps each export to keys that may read it', async () => {
  const { secret } = await shop.create('/api-keys', { name: 'Feed', scopes: ['catalog:read'] })
  const feed = shop.client({ Authorization: `Bearer ${secret}` })
  const replies = await Promise.all(['products', 'orders', 'customers'].map((kind) => feed.get(`/exports/${kind}.csv`)))
  expect(replies.map(({ status }) => status)).toEqual([200, 403, 403])
})
