import { CATEGORIES, COMMON_WORDS, spreadOver, UNIVERSAL_WORD } from './catalog.mjs'
import { CONNECTIONS } from './load.mjs'
import { figure, progress } from './report.mjs'

const ADDRESS = { name: 'Ada Buyer', line1: '1 Main St', city: 'Springfield', country: 'US' }

const RUN = crypto.randomUUID()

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

/** Punctuation changes no result, but makes a search one whose filter counts have not been kept. */
const neverTyped = (word) => `${word}+${(++serial).toString(4).replace(/\d/g, (digit) => '-.!*'[digit])}`

export function catalogJobs(shop, options = {}) {
  const [nextProduct, nextWord, nextCategory] = [shop.products, COMMON_WORDS, CATEGORIES].map(spreadOver)
  const nextSeries = () => nextProduct().name.split(' ')[2]
  const prefix = options.html ? '/market' : '/api/v1'
  const productPath = (state) => {
    state.product = nextProduct()
    return options.html ? state.product.url : `/api/v1/products/${state.product.id}`
  }
  return {
    list: listJob(shop.cursors, 'sort=newest', options),
    product: get(productPath, (body, { product }) => body.includes(product.name), options),
    search: get(() => `${prefix}/products?q=${nextWord()}`, lists(24), options),
    newSearch: get(() => `${prefix}/products?q=${neverTyped(nextWord())}`, lists(24), options),
    selectiveSearch: get(() => `${prefix}/products?q=${neverTyped(nextSeries())}`, lists(5), options),
    universalSearch: get(() => `${prefix}/products?q=${neverTyped(UNIVERSAL_WORD)}`, lists(24), options),
    category: get(() => `/market/products/${nextCategory().toLowerCase()}`, lists(24), options),
  }
}

/** The 100 newest products and the first 10 pages of the list, which are asked for again and again. */
export function cachedJobs(shop, options) {
  const popular = { products: shop.products.slice(0, 100), cursors: shop.cursors.slice(0, 10) }
  return catalogJobs(popular, { ...options, cached: true })
}

/** A guest fills a cart and checks out, each call with an idempotency key as a careful client would send. */
export function checkoutJob(shop, nextProduct = spreadOver(shop.products)) {
  const post = (path, body) => ({
    method: 'POST',
    path: `/api/v1${path}`,
    headers: {
      'content-type': 'application/json',
      'idempotency-key': `key-${RUN}-${++serial}`,
      // A server limits each client's rate.
      'x-forwarded-for': `127.1.${(serial >> 8) & 255}.${serial & 255}`,
    },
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
  if (total > 0) progress(`placing ${figure(total)} orders`)
  const checkout = checkoutJob(shop)
  let placed = 0
  const buyer = async () => {
    while (placed++ < total) await runOnce(shop, checkout)
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, buyer))
}
