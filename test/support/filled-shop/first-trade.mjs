// A shop that uses only what every shop needs: a catalog, a rate, a courier and three orders.
import { ADDRESS, call, placeOrder } from '../node-api.mjs'
import { PASSWORD, patch, upload } from './basics.mjs'

export const OWNER = { email: 'owner@example.com', password: PASSWORD }

async function setUp(shop) {
  await patch(shop, '/settings', { name: 'Tea & Things', currency: 'EUR', timeZone: 'Europe/Berlin' })
  await call(shop, '/staff', { ...OWNER, role: 'owner' })
  await call(shop, '/api-keys', { name: 'Warehouse', scopes: ['stock:write'] })
  await call(shop, '/webhooks', { url: 'http://127.0.0.1:9/orders', events: ['order.paid'], enabled: false })
  await call(shop, '/tax-rates', { name: 'Sales tax', country: 'US', percent: 8.875 })
  await call(shop, '/shipping-methods', { name: 'Courier', price: 900, countries: ['US', 'DE'] })
  await call(shop, '/discounts', { code: 'WELCOME', type: 'percent', percent: 12.5, maxUses: 10 })
  await call(shop, '/pages', { title: 'Terms', body: '<p>Be "kind".</p>' })
  await upload(shop, '/logo')
  await call(shop, '/customers', { email: 'ada@example.com', password: PASSWORD, addresses: [ADDRESS] })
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
  for (const { id } of [tea, gone]) await upload(shop, `/products/${id}/images`)
  await patch(shop, `/categories/${tea.categories[0].id}`, { name: 'Green tea' })
  await call(shop, '/stock/adjustments', { variantId: tea.variants[0].id, delta: -2, reason: 'Spilled' })
  return { tea, gone }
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

/** Gives the product that is left for sale, and the orders with their tokens. */
export async function startTrading(shop) {
  await setUp(shop)
  const { tea, gone } = await fillCatalog(shop)
  const orders = await trade(shop, [...tea.variants, ...gone.variants])
  await call(shop, `/products/${gone.id}`, undefined, { method: 'DELETE' })
  return { tea, orders }
}
