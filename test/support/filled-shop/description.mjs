// Where to ask what the shop holds. Left out are carts, the outbox, imports and kept backups, which change with time,
// and the public settings, which change with the variables.
import { call, listAll } from '../node-api.mjs'

const DAY = 86_400_000

const SETUP = `settings logo guarantee-notice integrity discounts automatic-discounts sales
  tax-rates shipping-methods staff api-keys webhooks`
const CATALOG = `products?status=any products?q=creme products?q=kyusu products?q=eisenkanne&lang=de
  products?category=drinks&inStock=true products?category=tableware&currency=CAD products?lang=de&sort=name&facets=true
  categories categories?lang=de manufacturers synonyms stock/levels stock/movements?limit=250`
const STOREFRONT =
  'pages pages?lang=de redirects home home?lang=de home/draft menus/header menus/header?lang=de menus/footer announcement'
const TRADE = 'orders orders?q=mug customers returns withdrawals payments/problems audit?subjectType=product'

const dateIn = (days) => new Date(Date.now() + days * DAY).toISOString().slice(0, 10)

function pathsOfOrder({ id, imported }) {
  const parts = ['/timeline', ...(imported ? [] : ['/invoice', '/documents'])]
  return parts.map((part) => `/orders/${id}${part}`)
}

/** The orders in `withTokens` are also asked for as their buyers see them. */
export async function describingPaths(shop, withTokens) {
  // These days hold all the trade, in any time zone.
  const period = `from=${dateIn(-1)}&to=${dateIn(1)}`
  const books = ['/documents', '/reports/sales', '/reports/taxes', '/reports/payments']
  return [
    ...[SETUP, CATALOG, STOREFRONT, TRADE].flatMap((paths) => paths.split(/\s+/)).map((path) => `/${path}`),
    ...books.map((path) => `${path}?${period}`),
    ...(await listAll(shop, '/categories')).map(({ id }) => `/categories/${id}/product-order`),
    ...(await listAll(shop, '/orders')).flatMap(pathsOfOrder),
    ...withTokens.map(({ id, token }) => `/orders/${id}?token=${token}`),
  ]
}

export async function uploadedFiles(shop) {
  const products = await listAll(shop, '/products')
  const pictures = [
    ...products.flatMap(({ images }) => images),
    ...products.map(({ description }) => /src="(?<url>[^"]+)"/.exec(description)?.groups),
    ...(await listAll(shop, '/categories')).map(({ image }) => image),
    ...(await call(shop, '/home')).sections.map(({ picture }) => picture),
    await call(shop, '/logo'),
    await call(shop, '/guarantee-notice'),
  ]
  return pictures.filter(Boolean).map(({ url }) => new URL(url, shop.url).pathname)
}
