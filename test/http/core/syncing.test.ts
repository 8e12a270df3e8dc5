import { describe, expect, it, vi } from 'vitest'
import { listProducts } from '../../../src/services/catalog/products/list-products'
import { listCustomers } from '../../../src/services/people/customers/list-customers'
import { listOrders } from '../../../src/services/sales/orders/list-orders'
import { ADDRESS, buy } from '../../support/buying'
import { importFile, lines } from '../../support/imports'
import { backend, newShop, times, travel } from '../../support/shop'

const LONG_AGO = '2000-01-01T00:00:00Z'
const idsOf = (records) => records.map(({ id }) => id)

function aMinuteLater() {
  travel({ minutes: 1 })
  return new Date().toISOString()
}

it('finds products by exact SKU, whole tag and slug, alone and with other filters', async () => {
  const shop = await newShop()
  await shop.addProduct({ id: 'a', name: 'Blue lamp', sku: 'AB-1', tags: ['Summer sale', '★'], unitPrice: 300 })
  await shop.addProduct({ id: 'b', name: 'Summer sale', sku: 'AB-10', tags: ['sale', '抹茶'], unitPrice: 200 })
  await shop.addProduct({ id: 'c', name: 'Blue lamp', sku: 'AB-1', tags: ['sale'], status: 'draft' })
  const expected = {
    'sku=AB-1': 'a',
    'sku=AB': '',
    'sku=AB-1&sku=AB-10&sort=price': 'ba',
    'sku=AB-1&status=any': 'ca',
    'sku=AB-1&tag=sale': '',
    'tag=sale': 'b',
    'tag=summer+SALE': 'a',
    'tag=★': 'a',
    'tag=抹茶&tag=summer+sale': 'ba',
    'tag=sale&q=lamp&status=any': 'c',
    'tag=sale&maxPrice=100': '',
    'slug=blue-lamp': 'a',
    [`updatedSince=${LONG_AGO}&sort=price`]: 'ba',
    [`updatedSince=${LONG_AGO}&q=lamp&tag=★`]: 'a',
  }
  for (const [query, ids] of Object.entries(expected)) {
    expect(idsOf(await shop.listAll(`/products?limit=1&${query}`)).join(''), query).toBe(ids)
    expect((await shop.api.get(`/products?facets=true&${query}`)).body.facets.total, query).toBe(ids.length)
  }
  expect((await shop.request(`/market/products?tag=sale&updatedSince=${LONG_AGO}`)).status).toBe(200)
})

it('finds a category and a page by slug', async () => {
  const shop = await newShop()
  await shop.addProduct({ categories: ['Home > Desk lamps'] })
  await shop.create('/pages', { title: 'About us', body: 'Hello', published: true })
  for (const slug of ['desk-lamps', 'home%2Fdesk-lamps'])
    expect((await shop.guest.get(`/categories/${slug}`)).body.name).toBe('Desk lamps')
  expect((await shop.guest.get('/pages/about-us')).body.title).toBe('About us')
})

const MAKERS = {
  products: (shop) => shop.addProduct(),
  orders: async (shop) => buy(shop, [await shop.addProduct()]),
  customers: (shop) => shop.create('/customers', { email: `${crypto.randomUUID()}@example.com` }),
}

describe('updatedSince', () => {
  it.each(Object.keys(MAKERS))('pages %s without missing one that changes meanwhile', async (list) => {
    const shop = await newShop()
    const change = (id) => shop.api.patch(`/${list}/${id}`, { metadata: { at: Date.now() } })
    await MAKERS[list](shop)
    const old = await MAKERS[list](shop)
    const since = aMinuteLater()
    const made = []
    for (let count = 0; count < 4; count++) made.push((await MAKERS[list](shop)).id)
    aMinuteLater()
    await change(old.id)

    const page = async (cursor) => (await shop.api.get(`/${list}?updatedSince=${since}&limit=2&cursor=${cursor}`)).body
    const first = await page('')
    const seen = idsOf(first.data)
    const unseen = made.find((id) => !seen.includes(id))
    for (const id of [seen[0], unseen]) {
      aMinuteLater()
      await change(id)
    }
    for (let { next } = first; next; ) {
      const following = await page(next)
      seen.push(...idsOf(following.data))
      next = following.next
    }
    expect(seen.slice(0, 3).concat(unseen).sort()).toEqual(made.sort())
    expect(seen.slice(3)).toEqual([old.id, seen[0], unseen])
    expect((await shop.api.get(`/${list}?updatedSince=yesterday`)).body.errors[0].field).toBe('updatedSince')
  })

  it("counts changes to a product's variants and categories, but not to its stock", async () => {
    const shop = await newShop()
    const { variantId, categories } = await shop.addProduct({ categories: ['Home'] })
    const isListedAfter = async (change) => {
      const since = aMinuteLater()
      expect((await change()).status).toBeLessThan(300)
      return (await shop.listAll(`/products?updatedSince=${since}`)).length === 1
    }
    expect(await isListedAfter(() => shop.api.patch(`/variants/${variantId}`, { unitPrice: 5 }))).toBe(true)
    expect(await isListedAfter(() => shop.api.patch(`/categories/${categories[0].id}`, { name: 'House' }))).toBe(true)
    expect(await isListedAfter(() => shop.api.delete(`/categories/${categories[0].id}`))).toBe(true)
    expect(
      await isListedAfter(() => shop.api.post('/stock/adjustments', { variantId, delta: 1, reason: 'Found' })),
    ).toBe(false)
  })

  it("counts a customer's addresses and an order's payments, and keeps the other filters", async () => {
    const shop = await newShop()
    const ada = await shop.create('/customers', { email: 'ada@example.com', name: 'Ada' })
    const order = await MAKERS.orders(shop)
    const since = aMinuteLater()
    await shop.create(`/customers/${ada.id}/addresses`, ADDRESS)
    await shop.create(`/orders/${order.id}/payments`, { amount: order.totals.total })
    const counts = {
      'customers?q=ada': 1,
      'customers?q=bob': 0,
      'orders?paymentStatus=paid': 1,
      'orders?paymentStatus=pending': 0,
      'orders?q=1001': 1,
      'orders?q=1002': 0,
      [`orders?q=${order.email.slice(0, 3)}`]: 1,
      'orders?q=zzz': 0,
    }
    for (const [query, count] of Object.entries(counts))
      expect(await shop.listAll(`/${query}&updatedSince=${since}`), query).toHaveLength(count)
  })
})

// Only the embedded back end counts rows.
it.runIf(backend === 'embedded')('reads few rows for each filter, however many records there are', async () => {
  const shop = await newShop()
  await importFile(
    shop,
    lines('name,sku,price,tags', ...times(300, (n) => `Item ${n},S${n},1.00,${n === 7 ? 'rare' : 'usual'}`)),
  )
  await MAKERS.orders(shop)
  const columns = (
    await shop.sql("SELECT name FROM pragma_table_info('orders') WHERE name NOT IN ('number', 'id')")
  ).join()
  const numbers = JSON.stringify(times(300, (n) => n))
  await shop.sql(
    `INSERT INTO orders (id, ${columns}) SELECT 'o' || n.value, ${columns} FROM orders, (SELECT value FROM json_each(?)) n`,
    numbers,
  )
  await shop.sql('UPDATE orders SET created_at = created_at + 2 * number, updated_at = created_at + 2 * number + 1')
  await shop.sql(
    "INSERT INTO customers (id, email, name, created_at) SELECT value, value, '', ? + value FROM json_each(?)",
    Date.now(),
    numbers,
  )

  const filters = [{ sku: ['S7'] }, { tag: ['rare'] }, { slug: 'item-7' }, { updatedSince: LONG_AGO }]
  const reads = [
    ...filters.map((filter) => [listProducts, { status: 'active', ...filter }]),
    [listOrders, { updatedSince: LONG_AGO }],
    [listCustomers, { updatedSince: LONG_AGO }],
  ]
  for (const [list, query] of reads) {
    const context = shop.context()
    expect((await list(context, { limit: 1, ...query })).data).toHaveLength(1)
    expect(context.db.usage.rowsRead, list.name + JSON.stringify(query)).toBeLessThan(200)
  }
})

describe('an unknown query parameter', () => {
  it('is accepted, and named in a header and the log', async () => {
    const shop = await newShop({ LOG_LEVEL: 'warn' })
    await shop.addProduct()
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    for (const cache of ['miss', 'hit']) {
      const { body, headers } = await shop.guest.get('/products?limit=5&skus=secret&skus=2&%0D%0Aa,%20é=1')
      expect([body.data.length, headers.get('X-Cache')]).toEqual([1, cache])
      expect(headers.get('X-Unknown-Parameters')).toBe('skus, %0D%0Aa%2C%20%C3%A9')
    }
    const logged = warn.mock.calls.join()
    warn.mockRestore()
    expect(logged).toContain('"names":["skus",')
    expect(logged).not.toContain('secret')
  })

  it('is named on a route without parameters and on an error, ten at most', async () => {
    const shop = await newShop()
    const named = async (path) => (await shop.api.get(path)).headers.get('X-Unknown-Parameters')
    expect(await named('/settings?limit=1')).toBe('limit')
    expect(await named('/products/none?expand=1')).toBe('expand')
    expect(await named('/orders?status=open&cursor=')).toBeNull()
    expect((await named(`/orders?${times(30, (n) => `p${n}=1`).join('&')}`)).split(', ')).toHaveLength(10)
  })
})
