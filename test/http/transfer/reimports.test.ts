import { beforeEach, describe, expect, it } from 'vitest'
import { buy, expectIntegrity } from '../../support/buying'
import { catalogOf, importFile, lines } from '../../support/imports'
import { newShop } from '../../support/shop'

const WOO = 'ID,Type,SKU,Name,Regular price'
const TEE = [
  { sku: 'S', options: { Size: 'S' }, unitPrice: 500, unitsInStock: 5 },
  { sku: 'M', options: { Size: 'M' }, unitPrice: 600, unitsInStock: 6 },
]

let shop
beforeEach(async () => {
  shop = await newShop()
})

const prices = async () =>
  (await catalogOf(shop)).map(({ name, variants }) => [name, ...variants.map(({ unitPrice }) => unitPrice)])

describe('importing again', () => {
  it.each([
    [
      'Shopify',
      lines(
        'Handle,Title,Body (HTML),Type,Option1 Value,Variant SKU,Variant Price',
        'a,A,<b>x,hats,S,X,1',
        'a,,,,S,X,2',
        'b,A,,HATS,,X,3',
      ),
    ],
    ['WooCommerce', lines(WOO, '1,simple,,Mug,1', '2,simple,,Mug,2', '3,variable,,Tee,')],
    [
      'plain',
      lines(
        'name,sku,price,stock,image',
        'Mug,,1,1,https://img.example/a.png',
        'Mug,,2,2,',
        'Mug,X,3,,',
        'Cup,X,4,,',
        '!!!,,5,,',
        '???,,6,,',
      ),
    ],
  ])('changes nothing for a %s file whose names and SKUs repeat', async (_, file) => {
    const { created } = await importFile(shop, file)
    const state = () => Promise.all([catalogOf(shop), shop.listAll('/audit'), shop.listAll('/stock/movements')])
    const before = await state()
    expect(await importFile(shop, file)).toMatchObject({ status: 'done', created: 0, updated: 0, unchanged: created })
    expect(await state()).toEqual(before)
  })

  it('updates variants in place, adds new ones and keeps those that the file lacks', async () => {
    const header = 'Handle,Title,Option1 Name,Option1 Value,Variant Price'
    await importFile(shop, lines(header, 'tee,Tee,Size,S,1', 'tee,,,M,2'))
    const [before] = await catalogOf(shop)
    expect(await importFile(shop, lines(header, 'tee,Shirt,Size,L,3', 'tee,,,M,4'))).toMatchObject({ updated: 1 })
    expect(await prices()).toEqual([['Shirt', 100, 400, 300]])
    expect((await shop.variant(before.variants[1].id)).unitPrice).toBe(400)
    expect(await shop.listAll('/audit')).toContainEqual(
      expect.objectContaining({ changes: expect.objectContaining({ unitPrice: { before: 200, after: 400 } }) }),
    )
  })

  it("follows WooCommerce's id through a rename, but not to another shop's product", async () => {
    await importFile(shop, lines(WOO, '1,simple,,Mug,1', '2,simple,A,Cup,2'))
    await importFile(shop, lines(WOO, '1,simple,,Beaker,3', '2,simple,B,Sofa,4'))
    expect(await prices()).toEqual([
      ['Beaker', 300],
      ['Cup', 200],
      ['Sofa', 400],
    ])
  })

  it('finds a product that was added by hand by its SKU or its name, and leaves absent columns alone', async () => {
    await shop.addProduct({ name: 'Lamp', sku: 'L', manufacturer: 'Acme', categories: ['Light'] })
    await shop.addProduct({ name: 'Desk' })
    await importFile(shop, lines('name,sku,price', 'Floor lamp,L,7', 'desk,,8'))
    expect(await catalogOf(shop)).toMatchObject([
      {
        name: 'Floor lamp',
        manufacturer: 'Acme',
        categories: [{ path: 'Light' }],
        variants: [{ unitPrice: 700, available: 10 }],
      },
      { name: 'desk', variants: [{ unitPrice: 800 }] },
    ])
  })
})

describe('a sheet of SKUs and quantities', () => {
  it('updates stock only, through the ledger', async () => {
    await shop.create('/products', { name: 'Tee', variants: TEE })
    expect(await importFile(shop, lines('SKU,Name,Quantity', 'S,Small tee,2', 'M,Medium tee,10'))).toMatchObject({
      status: 'done',
      stockOnly: true,
      updated: 1,
    })
    expect(await catalogOf(shop)).toMatchObject([
      {
        name: 'Tee',
        status: 'active',
        variants: [
          { ...TEE[0], unitsInStock: 2 },
          { ...TEE[1], unitsInStock: 10 },
        ],
      },
    ])
    const movements = (await shop.listAll('/stock/movements')).filter(({ kind }) => kind === 'import')
    expect(movements.map(({ delta }) => delta).sort()).toEqual([-3, 4])
  })

  it('keeps the units that are on order, and sells out at once', async () => {
    const lamp = await shop.addProduct({ sku: 'L', unitsInStock: 5 })
    await buy(shop, [[lamp, 2]])
    const { warnings } = await importFile(shop, lines('sku,qty', 'L,0'))
    expect(warnings).toMatchObject([{ row: 2, message: expect.stringContaining('on order') }])
    expect(await catalogOf(shop)).toMatchObject([
      { version: lamp.version, variants: [{ unitsInStock: 2, available: 0 }] },
    ])
    expect((await shop.guest.get('/products?inStock=true')).body.data).toEqual([])
    await expectIntegrity(shop)
  })

  it("reads Shopify's stock file", async () => {
    await importFile(
      shop,
      lines(
        'Handle,Title,Option1 Name,Option1 Value,Variant Inventory Tracker,Variant Price',
        'tee,Tee,Size,S,shopify,1',
        'tee,,,M,shopify,2',
      ),
    )
    await importFile(
      shop,
      lines('Handle,Title,Option1 Name,Option1 Value,SKU,On hand (current),On hand (new)', 'tee,Tee,Size,M,,4,'),
    )
    expect(await catalogOf(shop)).toMatchObject([
      { status: 'active', variants: [{ available: 0 }, { available: 4, unitPrice: 200 }] },
    ])
  })

  it('names each SKU that is unknown, ambiguous or given twice', async () => {
    await shop.create('/products', { name: 'Tee', variants: TEE })
    await shop.addProduct({ sku: 'S' })
    const { errors } = await importFile(shop, lines('sku,qty', 'X,1', 'S,1', 'M,1', 'M,2'))
    expect(errors.map(({ message }) => message)).toEqual(
      ['Nothing in the shop has the SKU "X"', 'Several variants', 'more than one row', 'more than one row'].map(
        (text) => expect.stringContaining(text),
      ),
    )
  })

  it('needs the permission to change stock', async () => {
    await shop.addProduct({ sku: 'L' })
    const { secret: key } = await shop.create('/api-keys', { name: 'Editor', scopes: ['catalog:write'] })
    const { errors } = await importFile(shop, lines('sku,qty', 'L,1'), {}, { Authorization: `Bearer ${key}` })
    expect(errors[0].message).toContain('stock:write')
  })
})
