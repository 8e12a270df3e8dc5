import { beforeEach, describe, expect, it } from 'vitest'
import { errorBeside, fillIn, formOn, linkOf, rowsOf, wordsOf } from '../../support/admin'
import { expectIntegrity } from '../../support/buying'
import { newShop, times } from '../../support/shop'

let shop
let staff
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
})

const reload = async ({ id }) => (await shop.api.get(`/products/${id}`)).body
const listed = async (query) => rowsOf(await staff.get(`/admin/products?${query}`))

describe('the list', () => {
  it('shows every status, and narrows by search and filters', async () => {
    await shop.addProduct({ name: 'Lamp', sku: 'LA-1', manufacturer: 'Acme', categories: ['Light'] })
    await shop.addProduct({ name: 'Vase', status: 'draft', unitsInStock: 0, unitPrice: 5000 })
    expect(await listed('q=&category=&sort=')).toEqual(['Vase', 'Lamp'])
    expect(await listed('sort=price')).toEqual(['Lamp', 'Vase'])
    for (const query of ['status=draft', 'inStock=false']) expect(await listed(query)).toEqual(['Vase'])
    for (const query of ['q=la-1', 'manufacturer=acme', 'category=light']) expect(await listed(query)).toEqual(['Lamp'])
    expect(wordsOf(await staff.get('/admin/products?q=zebra'))).toContain('Nothing matches')
  })

  it('pages forward and back, keeping its filters', async () => {
    for (const name of ['A', 'B', 'C']) await shop.addProduct({ name })
    const second = await staff.get(linkOf(await staff.get('/admin/products?limit=1&sort=name'), 'next'))
    const third = await staff.get(linkOf(second, 'next'))
    expect([rowsOf(second), rowsOf(third), linkOf(third, 'next')]).toEqual([['B'], ['C'], undefined])
    const back = await staff.get(linkOf(third, 'prev'))
    expect([rowsOf(back), rowsOf(await staff.get(linkOf(back, 'prev')))]).toEqual([['B'], ['A']])
  })
})

describe('bulk actions', () => {
  const bulk = async (fields) => wordsOf(await staff.follow(fillIn(staff, '/admin/products', fields)))

  it('archives the selected products and counts only those that changed', async () => {
    const [lamp, old, vase] = [
      await shop.addProduct(),
      await shop.addProduct({ status: 'archived' }),
      await shop.addProduct({ name: 'Vase' }),
    ]
    expect(await bulk({ ids: [lamp.id, old.id, 'gone'], action: 'archive' })).toContain('1 product was changed')
    expect(await shop.listAll('/products')).toMatchObject([{ id: vase.id }])
    expect([(await reload(lamp)).version, (await reload(old)).version]).toEqual([2, 1])
    const [entry] = await shop.listAll(`/audit?subjectId=${lamp.id}`)
    expect(entry.changes).toEqual({ status: { before: 'active', after: 'archived' } })
    await expectIntegrity(shop)
  })

  it('deletes only with the button that asked first', async () => {
    const { id } = await shop.addProduct()
    expect(await bulk({ ids: id, delete: 'true' })).toContain('1 product was deleted')
    expect(await shop.listAll('/products?status=any')).toEqual([])
    await expectIntegrity(shop)
  })

  it('says what is missing', async () => {
    const { id } = await shop.addProduct()
    expect(await bulk({})).toContain('Select at least one product.')
    expect(await bulk({ ids: id, action: 'add_category' })).toContain('Choose an existing category.')
  })

  it('adds to and removes from a category, and discontinues, through the API', async () => {
    const products = [await shop.addProduct({ categories: ['Sale'] }), await shop.addProduct({ categories: ['Light'] })]
    const change = async (action) =>
      (await shop.create('/products/bulk', { ids: products.map(({ id }) => id), action, category: 'sale' })).changed
    expect(await change('add_category')).toBe(1)
    expect((await reload(products[1])).categories).toMatchObject([{ name: 'Light' }, { name: 'Sale' }])
    expect([await change('remove_category'), await change('discontinue'), await change('discontinue')]).toEqual([
      2, 2, 0,
    ])
    expect(await shop.listAll('/products?category=sale')).toEqual([])
    expect(await shop.listAll('/products?inStock=true')).toEqual([])
    expect(await change('resume')).toBe(2)
    await expectIntegrity(shop)
  })
})

describe('editing', () => {
  let lamp
  let address
  beforeEach(async () => {
    lamp = await shop.addProduct({
      description: '<p>Warm &amp; bright</p>',
      sku: 'L',
      tags: ['a', 'b, c'],
      categories: ['Light', 'Sale'],
      compareAtPrice: 1500,
    })
    address = `/admin/products/${lamp.id}`
  })

  it('changes nothing when the form is sent as it came', async () => {
    const { version: _, updatedAt: __, ...before } = await reload(lamp)
    expect((await fillIn(staff, address)).status).toBe(303)
    expect(await reload(lamp)).toMatchObject(before)
  })

  it('saves details, categories and prices together', async () => {
    const variant = `variants.${lamp.variantId}`
    await fillIn(staff, address, {
      name: 'Lantern',
      categoryIds: lamp.categories[0].id,
      category: 'Garden',
      [`${variant}.unitPrice`]: '12.50',
      [`${variant}.compareAtPrice`]: '',
    })
    expect(await reload(lamp)).toMatchObject({
      name: 'Lantern',
      version: 2,
      categories: [{ name: 'Light' }, { name: 'Garden' }],
      variants: [{ unitPrice: 1250, compareAtPrice: null }],
    })
    expect((await shop.listAll(`/audit?subjectId=${lamp.variantId}`))[0].changes.unitPrice).toEqual({
      before: 1000,
      after: 1250,
    })
  })

  it('saves nothing when one price is missing', async () => {
    const field = `variants.${lamp.variantId}.unitPrice`
    const page = await fillIn(staff, address, { name: 'Lantern', [field]: '' })
    expect([page.status, errorBeside(page, field), (await reload(lamp)).name]).toEqual([422, 'Is required.', 'Lamp'])
  })

  it('tells the second of two editors, keeps what they typed, and lets them save again', async () => {
    const opened = await formOn(await staff.get(address), address)
    await fillIn(staff, address, { manufacturer: 'First Editor Ltd' })
    const told = await staff.post(address, { ...opened, name: 'Second' })
    expect(told.status).toBe(409)
    expect(wordsOf(told)).toMatch(/Someone else changed this product.*Manufacturer First Editor Ltd/)
    expect(await reload(lamp)).toMatchObject({ name: 'Lamp', manufacturer: 'First Editor Ltd' })
    await staff.post(address, await formOn(told, address))
    expect((await reload(lamp)).name).toBe('Second')
  })

  it('still notices the other editor after an invalid attempt', async () => {
    const opened = await formOn(await staff.get(address), address)
    await shop.api.patch(`/variants/${lamp.variantId}`, { unitPrice: 2000 })
    const invalid = await staff.post(address, { ...opened, name: '' })
    expect((await staff.post(address, { ...(await formOn(invalid, address)), name: 'Mine' })).status).toBe(409)
  })

  it('keeps the variants that are too many to edit in place', async () => {
    const variants = times(102, (index) => ({ unitPrice: index, options: { N: `${index}` } }))
    const { id } = await shop.create('/products', { name: 'Many', variants })
    expect(rowsOf(await staff.get(`/admin/products/${id}`))).toEqual(['100', '101'])
    await fillIn(staff, `/admin/products/${id}`, { name: 'Lots' })
    expect(await reload({ id })).toMatchObject({ name: 'Lots', variants })
  })

  it('deletes a product', async () => {
    expect((await fillIn(staff, address, {}, `${address}/delete`)).location).toBe('/admin/products')
    expect((await staff.get(address)).status).toBe(404)
  })

  it('adds, edits and deletes a variant', async () => {
    await fillIn(staff, `${address}/options`, { name: 'Size', values: 'S' })
    await fillIn(staff, `${address}/variants/new`, {
      'options.0.value': 'L',
      unitPrice: '20',
      unitsInStock: '4',
    })
    const [, added] = (await reload(lamp)).variants
    expect(added).toMatchObject({ options: { Size: 'L' }, unitPrice: 2000, available: 4 })
    const variant = `${address}/variants/${added.id}`
    await fillIn(staff, variant, {
      'options.0.value': 'XL',
      trackStock: [],
      weightGrams: '1,200',
    })
    expect(await shop.variant(added.id)).toMatchObject({
      options: { Size: 'XL' },
      available: null,
      weightGrams: 1200,
    })
    await fillIn(staff, variant, {}, `${variant}/delete`)
    const last = await staff.follow(staff.post(`${address}/variants/${lamp.variantId}/delete`))
    expect(wordsOf(last)).toContain('needs at least one variant')
  })

  it('tells the second editor of a variant', async () => {
    const variant = `${address}/variants/${lamp.variantId}`
    const opened = await formOn(await staff.get(variant), variant)
    await fillIn(staff, variant, { barcode: '4006381333931' })
    const told = await staff.post(variant, { ...opened, sku: 'MINE' })
    expect([told.status, (await formOn(told, variant)).sku]).toEqual([409, 'MINE'])
    expect(wordsOf(told)).toContain('Barcode 4006381333931')
  })
})

describe('categories', () => {
  it('adds, moves and deletes one', async () => {
    const home = await shop.create('/categories', { name: 'Home' })
    await fillIn(staff, '/admin/categories/new', { name: 'Light', parentId: home.id })
    expect(rowsOf(await staff.get('/admin/categories'))).toEqual(['Home', 'Home > Light'])
    const refusal = await staff.follow(staff.post(`/admin/categories/${home.id}/delete`))
    expect(wordsOf(refusal)).toContain('has categories below it')
    const [, light] = await shop.listAll('/categories')
    await fillIn(staff, `/admin/categories/${light.id}`, { parentId: '' })
    await staff.post(`/admin/categories/${home.id}/delete`)
    expect(await shop.listAll('/categories')).toMatchObject([{ path: 'Light' }])
  })

  it('takes a typed parent once there are too many to list', async () => {
    await shop.addProduct({ categories: times(50, (index) => `${index} > b > c > d > e > f > g > h > i > j`) })
    const home = await shop.create('/categories', { name: 'Home' })
    const add = (parentPath) => fillIn(staff, '/admin/categories/new', { name: 'A', parentPath })
    expect(errorBeside(await add('Away'), 'parentPath')).toContain('No category')
    await add('home')
    expect((await shop.api.get('/categories/home%2Fa')).body.parentId).toBe(home.id)
  })
})
