import { beforeEach, describe, expect, it } from 'vitest'
import { countByStatus, newShop, times } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

describe('creating a product', () => {
  it('answers with the whole product, defaults applied', async () => {
    const reply = await shop.api.post('/products', {
      id: 'P1',
      name: 'Crème brûlée torch',
      manufacturer: 'Flamme',
      categories: ['Kitchen > Tools'],
      variants: [
        { sku: 'T-1', options: { Size: 'M' }, unitPrice: 1999, unitsInStock: 4 },
        { unitPrice: 2500, trackStock: false },
      ],
    })
    expect(reply.status).toBe(201)
    expect(reply.body).toMatchObject({
      slug: 'creme-brulee-torch',
      url: '/market/product/P1/creme-brulee-torch',
      currency: 'USD',
      status: 'active',
      condition: 'New',
      discontinued: false,
      categories: [{ name: 'Tools', path: 'Kitchen > Tools' }],
      variants: [
        { sku: 'T-1', options: { Size: 'M' }, unitsInStock: 4, unitsInOrder: 0, available: 4, taxClass: 'standard' },
        { sku: null, available: null },
      ],
    })
    expect((await shop.guest.get('/products/P1')).body).toEqual(reply.body)
  })

  it('cleans the description and leaves other fields as typed', async () => {
    const product = await shop.addProduct({
      name: '<b>Lamp</b>',
      description: '<p onclick="x()">Hi<script>x()</script></div>',
    })
    expect(product).toMatchObject({ name: '<b>Lamp</b>', description: '<p>Hi</p>' })
  })

  it('names each field at fault and writes nothing', async () => {
    const reply = await shop.api.post('/products', {
      name: ' ',
      price: 3,
      categories: ['A'],
      variants: [{ unitPrice: 1.5 }],
    })
    expect(reply.status).toBe(422)
    expect(reply.headers.get('Content-Type')).toBe('application/problem+json')
    expect(reply.body.errors).toEqual([
      { field: 'name', message: 'Is required.' },
      { field: 'variants.0.unitPrice', message: 'Must be a whole number.' },
      { field: 'price', message: 'Is not a known field.' },
    ])
    expect(await shop.listAll('/categories')).toEqual([])
  })

  it('refuses an id that is taken, and keeps none of the rest', async () => {
    await shop.addProduct({ id: 'P1' })
    const reply = await shop.api.post('/products', {
      id: 'P1',
      name: 'Twin',
      categories: ['New'],
      variants: [{ unitPrice: 1 }],
    })
    expect([reply.status, reply.body.code]).toEqual([409, 'already_exists'])
    expect(await shop.listAll('/categories')).toEqual([])
  })

  it('takes the most variants that a product may have', async () => {
    const product = await shop.addProduct({
      variants: times(2048, (n) => ({ options: { N: `${n}` }, unitPrice: n, unitsInStock: 1 })),
    })
    expect(product.variants.map((variant) => variant.unitPrice)).toEqual(times(2048, (n) => n))
  })

  it('creates a category once when many first requests name it together', async () => {
    const body = (n) => ({ name: `P${n}`, categories: ['Home > Light', `Own ${n}`], variants: [{ unitPrice: 1 }] })
    expect(countByStatus(await Promise.all(times(20, (n) => shop.api.post('/products', body(n)))))).toEqual({ 201: 20 })
    expect((await shop.api.get('/categories/light')).body.productCount).toBe(20)
    expect(await shop.listAll('/categories')).toHaveLength(22)
  })
})

describe('changing a product', () => {
  it('changes only the fields that are given', async () => {
    const { id } = await shop.addProduct({ manufacturer: 'Acme', description: 'Bright', categories: ['Light'] })
    const { body } = await shop.api.patch(`/products/${id}`, { name: 'Desk lamp', manufacturer: null })
    expect(body).toMatchObject({
      slug: 'desk-lamp',
      manufacturer: null,
      description: 'Bright',
      categories: [{ name: 'Light' }],
    })
  })

  it('keeps both of two simultaneous changes to different fields', async () => {
    const { id } = await shop.addProduct()
    await Promise.all([
      shop.api.patch(`/products/${id}`, { name: 'A' }),
      shop.api.patch(`/products/${id}`, { manufacturer: 'B' }),
    ])
    expect((await shop.api.get(`/products/${id}`)).body).toMatchObject({ name: 'A', manufacturer: 'B' })
  })

  it('tells the second of two editors of one version', async () => {
    const { id, version } = await shop.addProduct()
    const replies = await Promise.all(['A', 'B'].map((name) => shop.api.patch(`/products/${id}`, { name, version })))
    expect(replies.map(({ body }) => body.code).sort()).toEqual(['edit_conflict', undefined])
  })

  it('adds, changes and deletes variants, but never the last one', async () => {
    const { id, variantId } = await shop.addProduct()
    const added = await shop.create(`/products/${id}/variants`, { unitPrice: 500, unitsInStock: 3 })
    expect((await shop.api.patch(`/variants/${added.id}`, { sku: 'B' })).body).toMatchObject({
      sku: 'B',
      unitPrice: 500,
      available: 3,
    })
    expect((await shop.api.delete(`/variants/${variantId}`)).status).toBe(204)
    expect((await shop.api.delete(`/variants/${added.id}`)).body.code).toBe('last_variant')
    expect(await shop.listAll(`/products/${id}/variants?limit=1`)).toMatchObject([{ id: added.id }])
  })

  it('hides a draft from anyone without a key', async () => {
    const { id, variantId } = await shop.addProduct({ status: 'draft' })
    const paths = [`/products/${id}`, `/variants/${variantId}`, `/products/${id}/variants`]
    expect(countByStatus(await Promise.all(paths.map((path) => shop.guest.get(path))))).toEqual({ 404: 3 })
    expect((await shop.guest.get('/products?q=lamp')).body.data).toEqual([])
    expect((await shop.guest.get('/products?status=any')).status).toBe(401)
    expect((await shop.api.get('/products?status=any')).body.data).toHaveLength(1)
  })

  it('deletes it from lists, search and counts, and keeps its ledger', async () => {
    const { id } = await shop.addProduct({ categories: ['Light'] })
    expect((await shop.api.delete(`/products/${id}`)).status).toBe(204)
    expect((await shop.guest.get('/products?facets=true')).body).toMatchObject({
      data: [],
      facets: { total: 0, categories: [] },
    })
    expect((await shop.guest.get('/products?q=lamp')).body.data).toEqual([])
    expect(await shop.listAll('/stock/movements')).toMatchObject([{ delta: 10, productName: null }])
  })
})
