// A small shop with every kind of record, and the answers by which to know it again.
import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { ADDRESS, call, listAll, placeOrder } from './node-api.mjs'

/** What the shop must be started with. Its webhook is switched off, so nothing is ever sent to it. */
export const FILLED_SHOP_VARS = { WEBHOOKS_ALLOW_LOOPBACK: 'true' }

const OWNER = { email: 'owner@example.com', password: 'correct horse battery' }

const PIXEL = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64')
const PICTURE = { method: 'POST', body: PIXEL, headers: { 'Content-Type': 'image/gif' } }
const PATCH = { method: 'PATCH' }

async function setUp(shop) {
  await call(shop, '/settings', { name: 'Tea & Things', currency: 'EUR', timeZone: 'Europe/Berlin' }, PATCH)
  await call(shop, '/staff', { ...OWNER, role: 'owner' })
  await call(shop, '/api-keys', { name: 'Warehouse', scopes: ['stock:write'] })
  await call(shop, '/webhooks', { url: 'http://127.0.0.1:9/orders', events: ['order.paid'], enabled: false })
  await call(shop, '/tax-rates', { name: 'Sales tax', country: 'US', percent: 8.875 })
  await call(shop, '/shipping-methods', { name: 'Courier', price: 900, countries: ['US', 'DE'] })
  await call(shop, '/discounts', { code: 'WELCOME', type: 'percent', percent: 12.5, maxUses: 10 })
  await call(shop, '/pages', { title: 'Terms', body: '<p>Be "kind".</p>' })
  await call(shop, '/logo', undefined, PICTURE)
  await call(shop, '/customers', { email: 'ada@example.com', password: OWNER.password, addresses: [ADDRESS] })
}

async function fillCatalog(shop) {
  const tea = await call(shop, '/products', {
    name: '有機抹茶 Crème 🍵',
    description: '<p>Stone-ground.<br>It\'s "green".</p>',
    manufacturer: 'Uji',
    categories: ['Drinks > Tea'],
    variants: [
      { sku: '007', options: { Size: '30 g' }, unitPrice: 1999, compareAtPrice: 2499, unitsInStock: 50 },
      { sku: '008', options: { Size: '100 g' }, unitPrice: 4999, unitsInStock: 20 },
    ],
  })
  await call(shop, '/products', { name: 'Whisk', status: 'draft', variants: [{ unitPrice: 0, trackStock: false }] })
  const gone = await call(shop, '/products', { name: 'Bowl', variants: [{ unitPrice: 1500, unitsInStock: 9 }] })
  for (const { id } of [tea, gone]) await call(shop, `/products/${id}/images`, undefined, PICTURE)
  await call(shop, `/categories/${tea.categories[0].id}`, { name: 'Green tea' }, PATCH)
  await call(shop, '/stock/adjustments', { variantId: tea.variants[0].id, delta: -2, reason: 'Spilled' })
  return { variants: [...tea.variants, ...gone.variants], gone }
}

/** No order is left waiting for its first payment, so none changes as time passes. */
async function trade(shop, variants) {
  const lines = variants.map(({ id }) => ({ variantId: id, quantity: 2 }))
  const shipped = await placeOrder(shop, lines, { discountCode: 'welcome' })
  await call(shop, `/orders/${shipped.id}/payments`, { amount: shipped.totals.total })
  await call(shop, `/orders/${shipped.id}/fulfillments`, { trackingNumber: '1Z999' })
  await call(shop, `/orders/${shipped.id}/refunds`, {
    lines: [{ lineId: shipped.lines[0].id, quantity: 1 }],
    restock: true,
  })
  const partlyPaid = await placeOrder(shop, lines.slice(0, 1))
  await call(shop, `/orders/${partlyPaid.id}/payments`, { amount: 500 }, { headers: { 'Idempotency-Key': 'deposit' } })
  await call(shop, `/orders/${partlyPaid.id}/notes`, { note: 'Ring twice.\nLeave with a neighbor.' })
  const canceled = await placeOrder(shop, lines.slice(1, 2))
  await call(shop, `/orders/${canceled.id}/cancel`, {})
  return [shipped, partlyPaid, canceled]
}

const LISTS = [
  '/products?status=any',
  '/products?q=creme',
  '/products?category=drinks&inStock=true',
  '/categories',
  '/stock/movements',
  '/orders',
  '/customers',
  '/discounts',
  '/tax-rates',
  '/shipping-methods',
  '/staff',
  '/api-keys',
  '/webhooks',
  '/pages',
]

/** Gives the API paths whose answers describe the shop, and the addresses of its uploads. */
export async function fillShop(shop) {
  await setUp(shop)
  const { variants, gone } = await fillCatalog(shop)
  const orders = await trade(shop, variants)
  await call(shop, `/products/${gone.id}`, undefined, { method: 'DELETE' })
  const ofOrders = orders.flatMap(({ id, token }) => [`${id}?token=${token}`, `${id}/invoice`, `${id}/timeline`])
  const pictures = [...(await listAll(shop, '/products')).flatMap(({ images }) => images), await call(shop, '/logo')]
  return {
    paths: ['/settings', '/logo', '/integrity', ...LISTS, ...ofOrders.map((path) => `/orders/${path}`)],
    files: pictures.map(({ url }) => new URL(url, shop.url).pathname),
  }
}

/** By path, without the shop's own address. A path with a token is asked for as the buyer. */
export async function answersOf(shop, paths) {
  const answers = {}
  for (const path of paths) {
    const headers = path.includes('token=') ? { Authorization: '' } : {}
    answers[path] = JSON.parse(JSON.stringify(await call(shop, path, undefined, { headers })).replaceAll(shop.url, ''))
  }
  return answers
}

export async function digestsOf(shop, files) {
  const digests = {}
  for (const path of files) {
    const reply = await fetch(shop.url + path)
    if (!reply.ok) throw new Error(`${path} answered ${reply.status}`)
    digests[path] = createHash('sha256')
      .update(await reply.bytes())
      .digest('hex')
  }
  return digests
}

export function restoreInto(shop, body) {
  const headers = { 'Content-Type': 'application/x-ndjson' }
  return call(shop, '/restore', undefined, { method: 'POST', body, headers, duplex: 'half' })
}

/** The owner can sign in, and the next order takes the next number and leaves the books in order. */
export async function expectToTrade(shop) {
  const form = { method: 'POST', body: new URLSearchParams(OWNER), redirect: 'manual' }
  assert.equal((await fetch(`${shop.url}/admin/login`, form)).status, 303)
  const [latest] = await listAll(shop, '/orders')
  const order = await placeOrder(shop, [{ variantId: latest.lines[0].variantId, quantity: 1 }])
  assert.equal(order.number, latest.number + 1)
  assert.deepEqual(await call(shop, '/integrity'), { ok: true, problems: [] })
}
