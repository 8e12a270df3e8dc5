import { CATEGORIES, COMMON_WORDS, spreadOver } from './catalog.mjs'
import { CONNECTIONS } from './load.mjs'
import { figure, progress } from './report.mjs'

const ADDRESS = { name: 'Ada Buyer', line1: '1 Main St', city: 'Springfield', country: 'US' }

let serial = 0

function count(text, part) {
  let found = 0
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) found++
  return found
}

const lists = (products) => (body) => count(body, '/market/product/') >= products

/** An uncached request has an address that was never asked for, so it pays for the miss and for being stored. */
export function get(pathOf, check, { cached = false, headers = {} } = {}) {
  const request = (state) => {
    const path = pathOf(state)
    return { path: cached ? path : `${path}${path.includes('?') ? '&' : '?'}n=${++serial}`, headers }
  }
  return [{ request, check }]
}

export function listJob(cursors, query, options) {
  const nextCursor = spreadOver(cursors)
  const prefix = options.html ? '/market' : '/api/v1'
  return get(() => `${prefix}/products?${query}&cursor=${nextCursor()}`, lists(24), options)
}

export function catalogJobs(shop, options = {}) {
  const [nextProduct, nextWord, nextItem, nextCategory] = [shop.products, COMMON_WORDS, shop.catalog, CATEGORIES].map(
    spreadOver,
  )
  const prefix = options.html ? '/market' : '/api/v1'
  const productPath = (state) => {
    state.product = nextProduct()
    return options.html ? state.product.url : `/api/v1/products/${state.product.id}`
  }
  return {
    list: listJob(shop.cursors, 'sort=newest', options),
    product: get(productPath, (body, { product }) => body.includes(product.name), options),
    search: get(() => `${prefix}/products?q=${nextWord()}`, lists(24), options),
    selectiveSearch: get(() => `${prefix}/products?q=${nextItem().series}`, lists(5), options),
    category: get(() => `/market/products/${nextCategory().toLowerCase()}`, lists(24), options),
  }
}

/** A guest fills a cart and checks out, each call with an idempotency key as a careful client would send. */
export function checkoutJob(shop) {
  const nextProduct = spreadOver(shop.products)
  const post = (path, body) => ({
    method: 'POST',
    path: `/api/v1${path}`,
    headers: { 'content-type': 'application/json', 'idempotency-key': `key-${++serial}` },
    body: JSON.stringify(body),
  })
  return [
    {
      status: 201,
      request: () =>
        post('/carts', {
          lines: [{ variantId: nextProduct().variantId, quantity: 1 }],
          email: `buyer${serial}@example.com`,
          shippingAddress: ADDRESS,
        }),
      check: (body, state) => Object.assign(state, { cart: JSON.parse(body) }).cart.lines.length === 1,
    },
    {
      status: 201,
      request: ({ cart }) =>
        post(`/carts/${cart.id}/checkout`, { expectedTotal: cart.totals?.total, paymentMethod: 'manual' }),
      check: (body, { cart }) => JSON.parse(body).totals.total === cart.totals.total,
    },
  ]
}

/** Takes a job's steps once, without the load generator. */
export async function runOnce({ url }, steps) {
  const state = {}
  for (const { request, check, status = 200 } of steps) {
    const { path, ...init } = request(state)
    const response = await fetch(url + path, init)
    const body = await response.text()
    if (response.status !== status || !check(body, state))
      throw new Error(`${path} answered ${response.status}: ${body.slice(0, 500)}`)
  }
}

export async function placeOrders(shop, total) {
  progress(`placing ${figure(total)} orders`)
  const checkout = checkoutJob(shop)
  let placed = 0
  const buyer = async () => {
    while (placed++ < total) await runOnce(shop, checkout)
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, buyer))
}
