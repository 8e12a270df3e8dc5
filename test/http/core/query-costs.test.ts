import { expect, it } from 'vitest'
import { ADDRESS, buy, copyLastOrder } from '../../support/buying'
import { importFile } from '../../support/imports'
import { backend, newShop, times } from '../../support/shop'

/** A shop that notes each batch which a request sends to its database. */
async function observedShop() {
  const shop = await newShop()
  const batches = []
  const PLATFORM = {
    connect() {
      const { objects } = shop.context()
      const run = async (batch) => {
        const outcome = await objects.run(batch)
        batches.push({ ...batch, ...outcome })
        return outcome
      }
      return { run }
    },
  }
  const env = { ...shop.env, PLATFORM }
  const watched = Object.assign(Object.create(shop), { env })
  const costOf = async (path, body) => {
    batches.length = 0
    const headers = { 'Content-Type': 'application/json', 'Idempotency-Key': crypto.randomUUID() }
    const reply = await watched.request(path, body && { method: 'POST', headers, body: JSON.stringify(body) })
    expect(reply.status, `${path}: ${reply.text.slice(0, 200)}`).toBeLessThan(300)
    const total = (figure) => batches.reduce((sum, batch) => sum + (batch[figure] ?? 0), 0)
    const queries = batches.flatMap((batch) => batch.queries)
    return {
      reply,
      queries,
      roundTrips: batches.length,
      rowsRead: total('rowsRead'),
      rowsWritten: total('rowsWritten'),
    }
  }
  return { shop, costOf }
}

async function addProducts(shop, from, count) {
  const rows = times(count, (index) => {
    const n = from + index
    return `Item ${n},${n < 5 ? 'rare' : 'usual'},${10 + (n % 7)}.00,Home > Room ${n % 3},Maker ${n % 2},100`
  })
  const { created } = await importFile(shop, ['name,description,price,category,manufacturer,stock', ...rows].join('\n'))
  expect(created).toBe(count)
}

async function lastPageOf(shop, sort, size) {
  let cursor = ''
  for (let left = size - 24; left > 0; left -= 250) {
    cursor = (await shop.api.get(`/products?sort=${sort}&limit=${Math.min(left, 250)}&cursor=${cursor}`)).body.next
  }
  return `/market/products?sort=${sort}&cursor=${cursor}`
}

/** What each hot route costs, by name. */
async function hotCosts({ shop, costOf }, size) {
  const [product] = (await shop.api.get('/products?q=rare&sort=name')).body.data
  const reads = {
    home: '/',
    'product page': product.url,
    'product as JSON': `/api/v1/products/${product.id}`,
    'list as JSON': '/api/v1/products',
    'categories as JSON': '/api/v1/categories',
    'category tree': '/market/categories',
    'category page': '/market/products/home/room-1?sort=price',
    'manufacturer page': '/market/manufacturer/Maker%201?sort=name',
    'several categories as JSON': '/api/v1/products?category=room-0&category=room-2&sort=-price&inStock=true',
    'selective search': '/market/products?q=rare',
  }
  for (const sort of ['newest', 'price', '-price', 'name']) {
    reads[`first page by ${sort}`] = `/market/products?sort=${sort}`
    reads[`last page by ${sort}`] = await lastPageOf(shop, sort, size)
  }
  const costs = {}
  for (const [name, path] of Object.entries(reads)) costs[name] = await costOf(path)
  const lines = [{ variantId: product.variants[0].id, quantity: 1 }]
  costs['new cart'] = await costOf('/api/v1/carts', { lines, email: 'ada@example.com', shippingAddress: ADDRESS })
  const cart = costs['new cart'].reply.body
  costs['cart as JSON'] = await costOf(`/api/v1/carts/${cart.id}`)
  costs.checkout = await costOf(`/api/v1/carts/${cart.id}/checkout`, {
    expectedTotal: cart.totals.total,
    paymentMethod: 'manual',
  })
  const order = costs.checkout.reply.body
  costs['order page'] = await costOf(`/orders/${order.id}?token=${order.token}`)
  return costs
}

const WRITES = ['new cart', 'checkout']
const figuresOf = (costs, figure) =>
  Object.fromEntries(Object.entries(costs).map(([name, cost]) => [name, cost[figure]]))

it('takes one round trip and writes nothing for a read, and takes two for a cart or a checkout', async () => {
  const observed = await observedShop()
  await addProducts(observed.shop, 0, 100)
  for (const [name, { roundTrips, rowsWritten }] of Object.entries(await hotCosts(observed, 100))) {
    expect(roundTrips, name).toBe(WRITES.includes(name) ? 2 : 1)
    expect(rowsWritten, name).toBeLessThanOrEqual(WRITES.includes(name) ? 30 : 0)
  }
})

// These hold one row, or the few that a merchant enters by hand.
const SMALL_TABLES = ['settings', 'logo', 'pages', 'staff', 'webhooks', 'tax_rates', 'shipping_methods']

// The file's driver cannot end an EXPLAIN of a write. It has sqld's version of SQLite, and so the same plans.
it.skipIf(backend === 'file')('never plans a scan of a table that grows with the shop', async () => {
  const observed = await observedShop()
  const { shop } = observed
  await addProducts(shop, 0, 100)
  const tables = (await shop.sql("SELECT name FROM sqlite_master WHERE type = 'table'")).flat()
  const scans = []
  let plans = 0
  for (const [name, { queries }] of Object.entries(await hotCosts(observed, 100))) {
    for (const { sql, args } of queries) {
      const plan = (await shop.sql(`EXPLAIN QUERY PLAN ${sql}`, ...args)).map((step) => step.at(-1))
      const subqueries = plan.map((step) => /^(?:MATERIALIZE|CO-ROUTINE) (\w+)/.exec(step)?.[1])
      plans += plan.length
      for (const step of plan) {
        const [, alias] = /^SCAN (\w+)(?!\w| VIRTUAL)/.exec(step) ?? []
        if (!alias || subqueries.includes(alias)) continue
        const named = tables.filter(
          (table) => table === alias || new RegExp(`\\b${table}"? (?:AS )?"?${alias}\\b`).test(sql),
        )
        if (named.some((table) => !SMALL_TABLES.includes(table))) scans.push(`${name}: ${step}`)
      }
    }
  }
  expect([plans > 100, scans]).toEqual([true, []])
})

// Only the embedded back end counts rows.
if (backend === 'embedded') {
  it('reads no more rows once the catalog and the orders have grown tenfold', async () => {
    const observed = await observedShop()
    const { shop } = observed
    await addProducts(shop, 0, 150)
    await buy(shop, [{ variantId: (await shop.api.get('/products')).body.data[0].variants[0].id }])
    await copyLastOrder(shop, 150)
    const before = figuresOf(await hotCosts(observed, 150), 'rowsRead')
    await addProducts(shop, 150, 1350)
    await copyLastOrder(shop, 1350)
    for (const [name, rowsRead] of Object.entries(figuresOf(await hotCosts(observed, 1500), 'rowsRead'))) {
      expect.soft(before[name], name).toBeGreaterThan(0)
      expect.soft(rowsRead, name).toBeLessThanOrEqual(Math.min(before[name] + 5, 400))
    }
  })
}
