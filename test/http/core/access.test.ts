import { expect, it } from 'vitest'
import { areas } from '../../../src/app'
import { can, ROLE_SCOPES, SCOPES } from '../../../src/domain/core/access'
import { accessOf } from '../../../src/http/access'
import { PROJECT_PREFIX } from '../../../src/http/project-routes'
import { newShop, PASSWORD } from '../../support/shop'

// Adding a line here opens a route to the world. Those with an id also ask for the cart's id or the order's token.
const PUBLIC = `
  GET /  GET /robots.txt  GET /sitemap.xml  GET /sitemap-pages.xml  GET /:file  GET /feeds/google.xml
  GET /pages  GET /pages/:slug  GET /info/server  GET /info/health  GET /images/:name
  GET /assets/:name  GET /assets/colors/:file  GET /assets/demo/:file
  GET /market  GET /market/suggestions  GET /market/update  GET /market/products  GET /market/products/:category
  GET /market/products/filter  GET /market/products/filter/:matrix
  GET /market/product  GET /market/product/:id  GET /market/product/:id/:slug
  GET /market/categories  GET /market/categories/:category
  GET /market/manufacturer  GET /market/manufacturer/:name
  GET /market/manufacturer/:name/product  GET /market/manufacturer/:name/product/:id
  GET /products/:handle  GET /product/:handle  GET /collections/:collection/products/:handle
  GET /cart  POST /cart/add  POST /cart/lines  POST /cart/available
  GET /checkout  POST /checkout  POST /checkout/details  GET /orders/:id/back  POST /orders/:id/cancel
  GET /orders/:id  GET /orders/:id/invoice  GET /orders/:id/return  POST /orders/:id/pay  POST /webhooks/:provider
  GET /orders/:id/payment  POST /orders/:id/payment  GET /orders/:id/returns  POST /orders/:id/returns
  GET /orders/:id/documents/:documentId  GET /orders/:id/documents/:documentId/pdf
  GET /withdrawal  POST /withdrawal  POST /withdrawal/confirm  GET /withdrawal/receipt
  GET /customers  GET /customers/add  POST /customers/add  GET /customers/login  POST /customers/login
  POST /customers/logout  GET /customers/reset  POST /customers/reset  GET /customers/password  POST /customers/password

  GET /admin/assets/:name  GET /admin/login  POST /admin/login  GET /admin/setup  POST /admin/setup  POST /admin/logout
  GET /admin/reset  POST /admin/reset  GET /admin/password  POST /admin/password
  GET /admin/invitation  POST /admin/invitation  GET /admin/login/code  POST /admin/login/code

  GET /api/v1/openapi.json  GET /api/v1/docs  GET /api/v1/docs/:name
  GET /api/v1/products  GET /api/v1/products/:id  GET /api/v1/products/:id/variants  GET /api/v1/variants/:id
  GET /api/v1/products/:id/manufacturer  POST /api/v1/withdrawals  GET /api/v1/guarantee-notice
  GET /api/v1/home  GET /api/v1/menus/:name  GET /api/v1/announcement
  GET /api/v1/categories  GET /api/v1/categories/:id  GET /api/v1/logo  GET /api/v1/pages  GET /api/v1/pages/:id
  POST /api/v1/carts  GET /api/v1/carts/:id  PATCH /api/v1/carts/:id  POST /api/v1/carts/:id/checkout
  GET /api/v1/orders/:id  GET /api/v1/orders/:id/invoice  POST /api/v1/orders/:id/payment-session
  POST /api/v1/orders/:id/buyer-cancellation  GET /api/v1/settings/public
  GET /api/v1/orders/:id/documents
  GET /api/v1/orders/:id/returns  POST /api/v1/orders/:id/returns  GET /api/v1/orders/:id/returns/:returnId
  POST /api/v1/customer-sessions  POST /api/v1/customer-registrations
  POST /api/v1/customer-password-resets  POST /api/v1/customer-password-resets/complete
`.match(/[A-Z]+ \S+/g)

/** Each route once, with the rule that its first handler declares. */
async function registeredRoutes() {
  const routes = new Map()
  for (const load of Object.values(areas)) {
    for (const { method, path, handler } of (await load()).routes.routes) {
      const name = `${method} ${path.replace(/\{.*?\}(?=\/|$)/g, '')}`
      const isMiddleware = method === 'ALL' && handler.length > 1
      if (!isMiddleware && !routes.has(name)) routes.set(name, { name, method, access: accessOf(handler) })
    }
  }
  return [...routes.values()]
}

const privateRoutes = async () => (await registeredRoutes()).filter(({ name }) => !PUBLIC.includes(name))

async function outcomeOf(visitor, { name, method }) {
  const { status, location } = await visitor.request(name.split(' ')[1].replace(/:\w+/g, '1'), { method })
  return status === 303 && /^\/(?:admin|customers)\/login/.test(location) ? 'sign in' : status
}

async function expectAll(visitor, routes, expectedOf) {
  const outcomes = []
  for (const route of routes) outcomes.push([route.name, await outcomeOf(visitor, route)])
  expect(outcomes).toEqual(routes.map((route) => [route.name, expectedOf(route)]))
  expect(routes.length).toBeGreaterThan(10)
}

const isApi = ({ name }) => name.includes(' /api/')
const notSignedIn = (route) => (isApi(route) ? 401 : 'sign in')

it('opens exactly the listed routes to everyone, and gives every other route a rule', async () => {
  const routes = await registeredRoutes()
  expect(
    routes
      .filter(({ access }) => access === 'public')
      .map(({ name }) => name)
      .sort(),
  ).toEqual(PUBLIC.toSorted())
  expect(routes.filter(({ access }) => !access)).toEqual([])
})

it('refuses a stranger everywhere else', async () => {
  await expectAll((await newShop()).visitor(), await privateRoutes(), notSignedIn)
})

it("refuses a customer everywhere but in the customer's own account", async () => {
  const customer = (await newShop()).visitor()
  await customer.post('/customers/add', { name: 'Ada', email: 'ada@example.com', password: PASSWORD })
  expect((await customer.get('/customers/account')).status).toBe(200)
  const routes = (await privateRoutes()).filter(({ name }) => !name.includes(' /customers/'))
  await expectAll(customer, routes, notSignedIn)
})

it("forbids a customer's token every route of the staff, in the API and the admin", async () => {
  const shop = await newShop()
  const { token } = await shop.create('/customer-registrations', {
    name: 'Ada',
    email: 'ada@example.com',
    password: PASSWORD,
  })
  const routes = (await privateRoutes()).filter(({ access }) => access !== 'customer')
  await expectAll(shop.visitor({ Authorization: `Bearer ${token}` }), routes, () => 403)
})

it("forbids a key the customer's routes in the API", async () => {
  const routes = (await privateRoutes()).filter((route) => isApi(route) && route.access === 'customer')
  await expectAll((await newShop()).operator(), routes, () => 403)
})

it("has no route of its own where a project's go", async () => {
  const reserved = new RegExp(` /(?:admin|api/v1)(?:${PROJECT_PREFIX}(?:/|$)|/[:*])`)
  expect((await registeredRoutes()).filter(({ name }) => reserved.test(name))).toEqual([])
})

it("refuses a key that has every scope but the route's", async () => {
  const shop = await newShop()
  const routes = await privateRoutes()
  for (const scope of SCOPES) {
    const scopes = SCOPES.filter((held) => !can({ scopes: [held] }, scope))
    const { secret } = await shop.create('/api-keys', { name: `Without ${scope}`, scopes })
    const holder = shop.visitor({ Authorization: `Bearer ${secret}` })
    const needing = routes.filter(({ access }) => access === scope)
    expect(needing.length, scope).toBeGreaterThan(0)
    for (const route of needing) expect(await outcomeOf(holder, route), route.name).toBe(403)
  }
})

it.each(['manager', 'fulfillment', 'read_only'])('refuses the role %s the pages that are above it', async (role) => {
  const member = await (await newShop()).signedInStaff(role)
  const above = (await privateRoutes()).filter(
    (route) => !isApi(route) && SCOPES.includes(route.access) && !can({ scopes: ROLE_SCOPES[role] }, route.access),
  )
  await expectAll(member, above, () => 403)
})

it('lets a read-only member change nothing but their own password and second factor', async () => {
  const member = await (await newShop()).signedInStaff('read_only')
  const writes = (await privateRoutes()).filter(
    (route) => route.method !== 'GET' && !route.name.startsWith('POST /admin/account') && route.access !== 'customer',
  )
  await expectAll(member, writes, (route) => (isApi(route) ? 401 : 403))
})
