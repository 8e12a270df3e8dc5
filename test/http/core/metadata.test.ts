import { describe, expect, it } from 'vitest'
import { ADDRESS } from '../../support/buying'
import { importFile, lines } from '../../support/imports'
import { subscribe } from '../../support/outbox'
import { ADMIN_KEY, newShop, PASSWORD, times } from '../../support/shop'

const BOTH = { color: 'red', _cost: 'private-7' }
const PUBLIC = { color: 'red' }

function addLamp(shop, fields = {}) {
  const variants = [{ sku: 'L1', unitPrice: 1000, unitsInStock: 9, metadata: BOTH }]
  return shop.addProduct({ metadata: BOTH, variants, ...fields })
}

async function orderWithMetadata(shop, atCheckout) {
  const { variantId } = await shop.addProduct()
  const { body: cart } = await shop.guest.post('/carts', { lines: [{ variantId, quantity: 1 }], metadata: PUBLIC })
  await shop.api.patch(`/carts/${cart.id}`, { metadata: { _cost: BOTH._cost } })
  const buyer = { email: 'ada@example.com', shippingAddress: ADDRESS, metadata: atCheckout }
  return shop.guest.post(`/carts/${cart.id}/checkout`, { expectedTotal: 1000, paymentMethod: 'manual', ...buyer })
}

const RECORDS = {
  product: async (shop) => `/products/${(await addLamp(shop)).id}`,
  variant: async (shop) => `/variants/${(await addLamp(shop)).variantId}`,
  category: async (shop) => `/categories/${(await shop.create('/categories', { name: 'Home', metadata: BOTH })).id}`,
  cart: async (shop) => `/carts/${(await shop.create('/carts', { metadata: BOTH })).id}`,
  order: async (shop) => `/orders/${(await orderWithMetadata(shop)).body.id}`,
  customer: async (shop) =>
    `/customers/${(await shop.create('/customers', { email: 'a@example.com', metadata: BOTH })).id}`,
}

describe.each(Object.keys(RECORDS))('the metadata of a %s', (kind) => {
  it('is merged key by key, within its bounds, and audited', async () => {
    const shop = await newShop()
    const path = await RECORDS[kind](shop)
    expect((await shop.api.get(path)).body.metadata).toEqual(BOTH)

    await shop.api.patch(path, { metadata: { size: { width: 1, depth: 2 } } })
    const { body } = await shop.api.patch(path, { metadata: { color: null, size: { width: 3, note: null } } })
    const merged = { _cost: BOTH._cost, size: { width: 3, note: null } }
    expect(body.metadata).toEqual(merged)

    const manyKeys = Object.fromEntries(times(50, (n) => [`k${n}`, n]))
    for (const metadata of [
      { long: 'é'.repeat(4000) },
      manyKeys,
      { ['k'.repeat(65)]: 1 },
      { '': 1 },
      [],
      'text',
      null,
    ]) {
      const refusal = await shop.api.patch(path, { metadata })
      expect([refusal.status, refusal.body.errors[0].field]).toEqual([422, expect.stringMatching(/^metadata/)])
    }
    expect((await shop.api.patch(path, {})).body.metadata).toEqual(merged)
    if (kind === 'cart') return
    const entries = await shop.listAll(`/audit?subjectId=${body.id}`)
    expect(entries.map(({ changes }) => changes.metadata?.after)).toContainEqual(merged)
    expect((await shop.api.get('/integrity')).body.problems).toEqual([])
  })
})

describe('keys that start with an underscore', () => {
  it.each(['', '/shop'])('are in no answer about the catalog without a key (base path "%s")', async (BASE_PATH) => {
    const shop = await newShop({ BASE_PATH })
    await shop.create('/categories', { name: 'Home', metadata: BOTH })
    const lamp = await addLamp(shop, { categories: ['Home'] })
    const api = [
      '/products',
      '/products?q=lamp',
      '/products?sku=L1',
      `/products/${lamp.id}`,
      `/products/${lamp.id}/variants`,
      `/variants/${lamp.variantId}`,
      '/categories',
      '/categories/home',
    ]
    const pages = ['/market/products', '/market/products/home', '/market/categories', lamp.url.slice(BASE_PATH.length)]

    for (const path of [...api.map((one) => `/api/v1${one}`), ...pages]) {
      const get = (headers) => shop.request(BASE_PATH + path, { headers: { Accept: 'application/json', ...headers } })
      expect((await get({ Authorization: `Bearer ${ADMIN_KEY}` })).text, path).toContain(BOTH._cost)
      for (const cache of ['miss', 'hit']) {
        const { text, headers } = await get()
        expect([path, headers.get('X-Cache'), text.includes('"color":"red"'), text.includes('_cost')]).toEqual([
          path,
          cache,
          true,
          false,
        ])
      }
    }
    for (const path of [...pages, '/feeds/google.xml'])
      expect((await shop.request(BASE_PATH + path)).text).not.toContain(BOTH._cost)
  })

  it("can be neither seen, set nor removed by a cart's buyer", async () => {
    const shop = await newShop()
    const path = await RECORDS.cart(shop)
    for (const metadata of [{ _cost: 0 }, { _cost: null }]) {
      for (const reply of [await shop.guest.patch(path, { metadata }), await shop.guest.post('/carts', { metadata })]) {
        expect([reply.status, reply.body.errors[0].field]).toEqual([422, 'metadata._cost'])
      }
    }
    expect((await shop.guest.get(path)).body.metadata).toEqual(PUBLIC)
    expect((await shop.guest.patch(path, { metadata: { color: null } })).body.metadata).toEqual({})
    expect((await shop.api.get(path)).body.metadata).toEqual({ _cost: BOTH._cost })
    expect((await orderWithMetadata(shop, { _cost: 0 })).status).toBe(422)
  })

  it('go from the cart to the order and its webhooks, unseen by the buyer', async () => {
    const shop = await newShop({ WEBHOOKS_ALLOW_LOOPBACK: 'true' })
    const hook = await subscribe(shop, ['order.created', 'order.canceled'])
    const { body: order } = await orderWithMetadata(shop, { gift: true })
    const read = await shop.guest.get(`/orders/${order.id}?token=${order.token}`)
    const canceled = await shop.guest.post(`/orders/${order.id}/buyer-cancellation?token=${order.token}`)

    expect([order, read.body, canceled.body].map(({ metadata }) => metadata)).toEqual(
      times(3, () => ({ ...PUBLIC, gift: true })),
    )
    expect((await shop.guest.patch(`/orders/${order.id}?token=${order.token}`, { metadata: {} })).status).toBe(401)
    expect((await shop.api.get('/orders')).body.data[0].metadata).toEqual({ ...BOTH, gift: true })
    expect((await hook.events()).map(({ data }) => data.metadata._cost)).toEqual([BOTH._cost, BOTH._cost])
  })

  it('are hidden from the customer whose record holds them', async () => {
    const shop = await newShop()
    const credentials = { email: 'ada@example.com', password: PASSWORD }
    const { id } = await shop.create('/customers', { ...credentials, metadata: BOTH })
    const { token } = (await shop.guest.post('/customer-sessions', credentials)).body
    const ada = shop.client({ Authorization: `Bearer ${token}` })

    expect((await ada.get('/me')).body.metadata).toEqual(PUBLIC)
    expect((await ada.patch('/me', { metadata: { _cost: null } })).status).toBe(422)
    expect((await ada.patch('/me', { name: 'Ada', metadata: { size: 'M' } })).body.metadata).toEqual({
      ...PUBLIC,
      size: 'M',
    })
    expect((await shop.api.get(`/customers/${id}`)).body.metadata).toEqual({ ...BOTH, size: 'M' })
    expect((await shop.api.get('/customers')).body.data[0].metadata).toEqual({ ...BOTH, size: 'M' })
  })
})

it('keeps metadata through edits, an import, and a backup', async () => {
  const shop = await newShop()
  await shop.create('/categories', { name: 'Home', metadata: BOTH })
  const lamp = await addLamp(shop, { categories: ['Home'] })
  const job = await importFile(shop, lines('name,sku,price,stock,category', 'Big lamp,L1,12.00,4,Home'))
  expect(job.updated).toBe(1)
  await shop.api.patch(`/categories/${lamp.categories[0].id}`, { name: 'House' })
  await shop.api.patch(`/variants/${lamp.variantId}`, { weightGrams: 5 })

  const headers = { Authorization: `Bearer ${ADMIN_KEY}`, 'Content-Type': 'application/x-ndjson' }
  const copy = await newShop()
  await copy.request('/api/v1/restore', { method: 'POST', headers, body: (await shop.api.get('/backup')).text })
  const { body } = await copy.api.get(`/products/${lamp.id}`)
  expect(body).toMatchObject({ name: 'Big lamp', metadata: BOTH, variants: [{ unitPrice: 1200, metadata: BOTH }] })
  expect((await copy.api.get('/categories/house')).body.metadata).toEqual(BOTH)
})

it('reads and updates the cards of release 0.1.0, which have no metadata', async () => {
  const shop = await newShop()
  const variants = times(2, (n) => ({ options: { n: `${n}`, trackStock: 'true' }, unitPrice: 100, unitsInStock: 5 }))
  const { id, variantId } = await shop.addProduct({ variants })
  const { body: product } = await shop.guest.get(`/products/${id}`)
  await shop.sql(`UPDATE product_cards SET document = replace(document, ',"metadata":{}', '')`)

  expect((await shop.guest.get('/products')).body.data).toEqual([product])
  expect((await shop.api.get(`/products/${id}`)).body).toEqual(product)
  await shop.create('/stock/adjustments', { variantId, delta: 1, reason: 'Found' })
  const { text, body } = await shop.guest.get('/products')
  expect(body.data[0].variants.map(({ available }) => available)).toEqual([6, 5])
  expect(text.match(/"metadata":\{\}/g)).toHaveLength(3)
  expect((await shop.api.get('/integrity')).body.problems).toEqual([])
  expect((await shop.api.patch(`/products/${id}`, { metadata: PUBLIC })).body.metadata).toEqual(PUBLIC)
})

it("bounds the metadata of a product's variants together", async () => {
  const shop = await newShop()
  const large = { unitPrice: 1, metadata: { text: 'x'.repeat(7900) } }
  expect((await shop.api.post('/products', { name: 'Rug', variants: times(32, () => large) })).status).toBe(422)
  const rug = await shop.addProduct({ variants: [{ unitPrice: 1 }, ...times(31, () => large)] })
  expect((await shop.api.post(`/products/${rug.id}/variants`, large)).status).toBe(422)
  expect((await shop.api.patch(`/variants/${rug.variantId}`, { metadata: large.metadata })).body.detail).toContain(
    'in all',
  )
})
