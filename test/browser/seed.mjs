import { apiAt } from '../support/api-at.mjs'
import { OPERATOR_KEY } from '../support/built-worker.mjs'

/** Would break out of an attribute, a title, a text area or a script. No page may hold the element that it makes. */
export const MARKUP = `"'></title></textarea></script><b data-typed>`
export const PASSWORD = 'correct horse battery'
export const OWNER = 'owner@example.com'
export const CUSTOMER = 'ada@example.com'

const LONG_WORD = 'Donaudampfschifffahrtsgesellschaftskapitänsmütze'
const awkward = (name) => `${name} ${MARKUP} ${LONG_WORD}`

/** Calls the API as the operator. With a body it posts. */
export const apiOf = (url) => apiAt(url, OPERATOR_KEY)

async function seedOrders(api, variantId, address) {
  const place = async (quantity) => {
    const details = { email: CUSTOMER, shippingAddress: address, billingAddress: address, note: awkward('Note') }
    const cart = await api('/carts', { lines: [{ variantId, quantity }], discountCode: 'TEN', ...details })
    return api(`/carts/${cart.id}/checkout`, { expectedTotal: cart.totals.total, paymentMethod: 'manual' })
  }
  const [canceled, unpaid, underWay] = [await place(1), await place(2), await place(3)]
  await api(`/orders/${canceled.id}/cancel`, { note: awkward('Canceled') })
  const [path, lines] = [`/orders/${underWay.id}`, [{ lineId: underWay.lines[0].id, quantity: 1 }]]
  await api(`${path}/payments`, { amount: underWay.totals.total })
  await api(`${path}/fulfillments`, {
    lines,
    carrier: MARKUP,
    trackingNumber: LONG_WORD,
    trackingUrl: 'https://post.example/1',
  })
  await api(`${path}/refunds`, { amount: 100, note: awkward('Refund') })
  return [canceled, unpaid, underWay].map(({ id, token }) => ({ id, token }))
}

async function dryRun(url, row) {
  const cells = row.split(',').map((cell) => `"${cell.replaceAll('"', '""')}"`)
  const started = await fetch(`${url}/api/v1/imports?dryRun=true`, {
    method: 'POST',
    headers: { Authorization: `Bearer ${OPERATOR_KEY}`, 'Content-Type': 'text/csv' },
    body: `Name,Price\n${cells}\n`,
  })
  return apiOf(url)(`/imports/${(await started.json()).id}?wait=25`)
}

/** One of everything beside the demo catalog, with markup and a very long word wherever text can be typed. */
export async function seedShop(url) {
  const api = apiOf(url)
  // Only a shop without staff shows it, so it is kept for later.
  const setUpPage = await (await fetch(`${url}/admin/setup`)).text()
  const texts = { tagline: awkward('Tagline'), address: awkward('Seller'), paymentInstructions: awkward('Pay') }
  await api('/settings', { name: `Shop ${MARKUP}`, taxId: MARKUP, email: OWNER, ...texts }, 'PATCH')
  await api('/staff', { email: OWNER, name: awkward('Owner'), role: 'owner', password: PASSWORD })
  await api('/api-keys', { name: awkward('Key'), scopes: ['catalog:read'] })
  await api('/webhooks', { url: `${url}/never-called`, events: ['order.created'], enabled: false })
  await api('/tax-rates', { name: `Tax ${MARKUP}`, country: 'DE', percent: 19 })
  await api('/shipping-methods', { name: `Courier ${MARKUP}`, countries: ['DE'], price: 1500 })
  await api('/discounts', { code: 'TEN', type: 'percent', percent: 10 })
  const ownPage = await api('/pages', { title: awkward('Page'), body: `<h2>Terms</h2><p>${MARKUP} ${LONG_WORD}</p>` })
  const address = {
    name: awkward('Ada'),
    line1: awkward('Street'),
    city: MARKUP,
    region: MARKUP,
    postalCode: '50667',
    country: 'DE',
  }
  const addresses = [address, { ...address, city: 'Bonn' }]
  await api('/customers', { email: CUSTOMER, name: awkward('Ada'), password: PASSWORD, addresses })
  const variant = (size, unitsInStock) => ({ options: { Size: size }, sku: MARKUP, unitPrice: 2000, unitsInStock })
  const product = await api('/products', {
    name: awkward('Product'),
    description: `<p>${MARKUP} ${LONG_WORD}</p>`,
    manufacturer: awkward('Maker'),
    categories: [`Odd "'<b data-typed ${LONG_WORD} > Things`],
    variants: [{ ...variant(MARKUP, 50), compareAtPrice: 2500 }, variant('Gone', 0)],
  })
  const imports = [await dryRun(url, `${MARKUP},5`), await dryRun(url, `Lamp,${MARKUP}`)]
  return { setUpPage, imports, product, ownPage, orders: await seedOrders(api, product.variants[0].id, address) }
}
