import { beforeEach, describe, expect, it } from 'vitest'
import { upgradeIndex } from '../../../src/services/catalog/products/upgrade-index'
import { errorBeside, fillIn, wordsOf } from '../../support/admin'
import { expectIntegrity } from '../../support/buying'
import { catalogOf, importFile, lines } from '../../support/imports'
import { png, storedKeys, upload } from '../../support/pictures'
import { newShop, travel } from '../../support/shop'

let shop
let staff
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
})

const reload = async ({ id }) => (await shop.api.get(`/products/${id}`)).body
const namesOf = ({ variants }) => variants.map(({ options }) => Object.values(options).join('/'))

describe('a product with sizes', () => {
  const SHARED = { unitPrice: 1500, taxClass: 'exempt', weightGrams: 200 }
  let shirt
  let address
  beforeEach(async () => {
    const variants = ['S', 'M', 'L'].map((Size) => ({ ...SHARED, options: { Size }, sku: Size, unitsInStock: 2 }))
    shirt = await shop.addProduct({ name: 'Shirt', categories: ['Tops'], variants })
    address = `/admin/products/${shirt.id}`
  })

  it('gets a second picker with the option Color', async () => {
    await fillIn(staff, `${address}/options`, { name: 'Color', values: 'Black, Blue' })
    const changed = await reload(shirt)
    expect(namesOf(changed)).toEqual(['S/Black', 'S/Blue', 'M/Black', 'M/Blue', 'L/Black', 'L/Blue'])
    expect(changed.variants.slice(0, 2)).toMatchObject([
      { id: shirt.variantId, sku: 'S', unitsInStock: 2 },
      { ...SHARED, sku: null, unitsInStock: 0 },
    ])
    expect(wordsOf(await shop.visitor().get(shirt.url))).toMatch(/Size\b.* S M L .*Color\b.* Black Blue /)
    await expectIntegrity(shop)
  })

  it('renames an option, and removes only one that tells no variants apart', async () => {
    const options = `/products/${shirt.id}/options`
    await shop.create(options, { name: 'Color', values: ['Black'] })
    expect((await shop.api.post(options, { name: 'size', values: ['A'] })).status).toBe(422)
    expect((await shop.api.patch(options, { name: 'Size', newName: null })).status).toBe(422)
    await fillIn(staff, `${address}/options`, { newName: 'Fit' }, `${address}/options/rename`)
    await staff.post(`${address}/options/remove`, { name: 'Color' })
    expect((await reload(shirt)).variants[0].options).toEqual({ Fit: 'S' })
  })

  it('starts a new variant from its siblings, and keeps its options like theirs', async () => {
    const add = (fields) => fillIn(staff, `${address}/variants/new`, fields)
    expect(errorBeside(await add({}), 'options.0.value')).toBe('Is required.')
    expect(errorBeside(await add({ 'options.0.value': 'm' }), 'options.0.value')).toContain('already has')
    const black = await add({ 'options.0.value': 'M', 'options.1.name': 'Color', 'options.1.value': 'Black' })
    expect(wordsOf(black)).toContain('no option Color')
    await add({ 'options.0.value': 'XL' })
    expect((await reload(shirt)).variants.slice(3)).toMatchObject([{ ...SHARED, sku: null, options: { Size: 'XL' } }])
  })

  it('moves a variant', async () => {
    await staff.post(`${address}/variants/${shirt.variantId}/move`, { position: '1' })
    expect(namesOf(await reload(shirt))).toEqual(['M', 'S', 'L'])
    await shop.api.patch(`/variants/${shirt.variants[2].id}`, { position: 0 })
    expect(namesOf(await reload(shirt))).toEqual(['L', 'M', 'S'])
  })

  it('is duplicated as a draft, whose pictures outlive the original', async () => {
    const image = (await upload(shop, `/products/${shirt.id}/images`, png(4, 3))).body
    await shop.api.patch(`/variants/${shirt.variantId}`, { imageId: image.id })
    const copy = await reload({ id: (await staff.post(`${address}/duplicate`)).location.split('/').at(-1) })
    expect(copy).toMatchObject({ name: 'Copy of Shirt', status: 'draft', categories: [{ name: 'Tops' }] })
    expect(copy.variants[0]).toMatchObject({ ...SHARED, sku: null, unitsInStock: 0, imageId: copy.images[0].id })
    await expectIntegrity(shop)
    const filesWithout = async ({ id }) => {
      await shop.api.delete(`/products/${id}`)
      travel({ hours: 2 })
      await shop.runAlarm()
      return storedKeys(shop)
    }
    expect(await filesWithout(shirt)).toHaveLength(1)
    expect(await filesWithout(copy)).toEqual([])
  })
})

describe("Shopify's option Title", () => {
  const HEADER = 'Handle,Title,Option1 Name,Option1 Value,Option2 Name,Option2 Value,Variant Price'
  const FILE = lines(
    HEADER,
    'stool,Camp Stool,Title,Camp Stool,,,78',
    'cap,Cap,Title,Cap,Size,S,9',
    'cap,,,Cap,,M,9',
    'book,Book,Title,One,,,5',
    'book,,,Two,,,5',
  )
  const KEPT = [[''], ['S', 'M'], ['One', 'Two']]

  it('is left out of an import where it has one value', async () => {
    await importFile(shop, FILE)
    const exported = (await shop.api.get('/exports/products.csv')).text
    expect(exported).toContain('Title,Default Title')
    const parts = [
      lines(HEADER, 'book,Book,Title,Two,,,5'),
      lines('Handle,Option1 Value,Variant Price', 'stool,Camp Stool,78'),
    ]
    for (const again of [FILE, exported, ...parts]) {
      expect(await importFile(shop, again)).toMatchObject({ status: 'done', created: 0, updated: 0 })
    }
    expect((await catalogOf(shop)).map(namesOf)).toEqual(KEPT)
  })

  it('is dropped by the upgrade from what was imported, but not from what a program made', async () => {
    await importFile(shop, FILE)
    const [stool] = await catalogOf(shop)
    await shop.create(`/products/${stool.id}/options`, { name: 'Title', values: ['Camp Stool'] })
    await shop.addProduct({ variants: [{ unitPrice: 1, options: { Title: 'Dr' } }] })
    await shop.sql('UPDATE products SET index_version = 0')
    await upgradeIndex(shop.context())
    expect((await catalogOf(shop)).map(namesOf)).toEqual([...KEPT, ['Dr']])
    expect((await shop.api.get('/products?option=Title:Camp+Stool')).body.data).toEqual([])
    expect(await importFile(shop, FILE)).toMatchObject({ updated: 0 })
    await expectIntegrity(shop)
  })
})
