import { expect, it, vi } from 'vitest'
import { z } from 'zod'
import { allow } from '../../../src/http/access'
import { apiGroup, json, jsonBody, route } from '../../../src/http/api'
import { cacheable } from '../../../src/http/caching'
import { group } from '../../../src/http/context'
import * as commerce from '../../../src/package/commerce'
import { PageHeader } from '../../../src/views/admin/kit/page'
import { ADDRESS, buy, expectIntegrity, refusalOf, stockOf } from '../../support/buying'
import { until } from '../../support/outbox'
import { newShop, PASSWORD, testStore } from '../../support/shop'

const ADA = { name: 'Ada', email: 'ada@example.com', password: PASSWORD }
const KEY = { 'Idempotency-Key': 'first' }

const page = (title) => (c) => c.render(<PageHeader title={title} />, { title })
const adminRoutes = group()
  .get('/orders', allow('orders:read'), page('Picking list'))
  .get('/payouts', page('Payouts'))
  .get('/help', allow('staff'), page('Handbook'))
const adminMenu = [
  { label: 'Picking list', path: '/orders', icon: 'orders' },
  { label: 'Payouts', path: '/payouts' },
  { label: 'Handbook', path: '/help' },
  { label: 'Nowhere', path: '/nowhere' },
]
const menuOf = ({ text }) => [...text.matchAll(/href="[^"]*\/admin\/custom(\/\w+)"/g)].map(([, path]) => path)

const answer = z.object({ done: z.boolean() }).meta({ id: 'Order' })

/** A shop with the one route `POST /custom/orders`, whose path and object have the names of the shop's own. */
function shopWithRoute(access, handler) {
  const definition = route(access, {
    method: 'post',
    path: '/orders',
    summary: 'Take a sample',
    request: { body: jsonBody(z.object({ id: z.string() })) },
    responses: { 201: json(answer, 'Done') },
  })
  const apiRoutes = apiGroup().openapi(definition, async (c) => c.json(await handler(c, c.req.valid('json').id), 201))
  return newShop({}, testStore({ apiRoutes: async () => apiRoutes }))
}

it("shows a project's admin pages, and their menu entries, only to those who may open them", async () => {
  const shop = await newShop({ BASE_PATH: '/store' }, testStore({ adminRoutes: async () => adminRoutes, adminMenu }))
  const [owner, packer] = [shop.operator(), await shop.signedInStaff('fulfillment')]
  expect(menuOf(await owner.get('/store/admin/orders'))).toEqual(['/orders', '/payouts', '/help'])
  const list = await packer.get('/store/admin/custom/orders')
  expect(menuOf(list)).toEqual(['/orders', '/help'])
  expect(list.text).toContain('<h1>Picking list</h1>')
  expect(list.text.match(/href="([^"]+)" aria-current="page"/g)).toEqual([
    'href="/store/admin/custom/orders" aria-current="page"',
  ])
  const statusFor = async (visitor) => (await visitor.get('/store/admin/custom/payouts')).status
  expect([await statusFor(owner), await statusFor(packer), await statusFor(shop.visitor())]).toEqual([200, 403, 303])
})

it('shows nothing of this to a shop without them', async () => {
  const shop = await newShop()
  expect((await shop.operator().get('/admin/orders')).text).not.toContain('Extensions')
  expect([(await shop.operator().get('/admin/custom/x')).status, (await shop.api.get('/custom/x')).status]).toEqual([
    404, 404,
  ])
})

it("keeps the shop's admin and API working when a project's routes fail to load", async () => {
  const broken = () => Promise.reject(new Error('No such module'))
  const shop = await newShop({}, testStore({ adminRoutes: broken, apiRoutes: broken, adminMenu }))
  expect([(await shop.operator().get('/admin/orders')).status, (await shop.api.get('/orders')).status]).toEqual([
    200, 200,
  ])
  expect((await shop.api.get('/custom/x')).body).toMatchObject({
    status: 503,
    detail: `Loading the project's "apiRoutes" failed.`,
  })
})

it("guards, validates and documents a project's API route beside the shop's of the same name", async () => {
  const shop = await shopWithRoute('stock:write', () => ({ done: true }))
  expect((await shop.guest.post('/custom/orders', { id: 'a' })).status).toBe(401)
  expect((await shop.api.post('/custom/orders', { id: 1 })).body.errors).toMatchObject([{ field: 'id' }])
  expect((await shop.api.post('/custom/orders', { id: 'a' })).body).toEqual({ done: true })
  const { text, body } = await shop.guest.get('/openapi.json')
  const { schemas } = body.components
  expect(body.paths['/custom/orders'].post.responses[201].content['application/json'].schema.$ref).toMatch(
    /Custom.Order$/,
  )
  expect([Object.keys(schemas['Custom.Order'].properties), 'number' in schemas.Order.properties]).toEqual([
    ['done'],
    true,
  ])
  for (const [, name] of text.matchAll(/#\/components\/schemas\/([^"]+)/g)) expect(schemas[name], name).toBeDefined()
  expect((await shop.visitor().get('/api/v1/docs')).text).toContain('id="postCustomOrders"')
  expect((await (await newShop()).guest.get('/openapi.json')).text).not.toContain('/custom/')
})

it('acts once for one Idempotency-Key, and replays what the route itself answered', async () => {
  const gate = { entered: false, open: false }
  const shop = await shopWithRoute('stock:write', async (c, variantId) => {
    gate.entered = true
    await until(() => gate.open)
    for (const delta of [-1, -2]) await commerce.adjustStock(c.var.shop, { variantId, delta, reason: 'Sample' })
    return { done: true }
  })
  const lamp = await shop.addProduct()
  const send = (id = lamp.variantId, headers = KEY) => shop.api.post('/custom/orders', { id }, headers)
  const first = send()
  await until(() => gate.entered)
  expect(refusalOf(await send())).toEqual([409, 'request_in_progress'])
  gate.open = true
  await first
  const { status, body, headers } = await send()
  expect([status, body, headers.get('Idempotent-Replayed')]).toEqual([201, { done: true }, 'true'])
  expect(refusalOf(await send('other'))).toEqual([422, 'idempotency_key_reused'])
  expect(await stockOf(shop, lamp)).toEqual([7, 0])

  expect(refusalOf(await send('unknown', { 'Idempotency-Key': 'second' }))).toEqual([422, 'invalid'])
  expect((await send(lamp.variantId, { 'Idempotency-Key': 'second' })).status).toBe(201)
})

it("names a project's route that throws, without its secrets", async () => {
  const shop = await shopWithRoute('public', () => Promise.reject(new Error('password=hunter2')))
  const { body } = await shop.guest.post('/custom/orders', { id: 'a' })
  expect(body).toMatchObject({ status: 503, code: 'extension_failed', detail: "The project's route failed." })
})

it("gives up on a project's route that hangs", async () => {
  const entered = Promise.withResolvers()
  const shop = await shopWithRoute('public', () => new Promise(() => entered.resolve()))
  await shop.guest.get('/custom/orders')
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  const reply = shop.guest.post('/custom/orders', { id: 'a' })
  await entered.promise
  vi.advanceTimersByTime(30_000)
  vi.useRealTimers()
  expect((await reply).body).toMatchObject({
    status: 503,
    detail: "The project's route did not answer within 30 seconds.",
  })
})

it('lets an API route buy for the customer whose token it gets, and ignores cookies', async () => {
  const shop = await shopWithRoute('customer', async (c, variantId) => {
    const { totals } = await commerce.addToCart(c, { variantId, quantity: 1 })
    const order = await commerce.checkOut(c, {
      expectedTotal: totals.total,
      paymentMethod: 'manual',
      shippingAddress: ADDRESS,
    })
    const { data } = await commerce.listVisitorOrders(c)
    return {
      email: (await commerce.getVisitorOrder(c, order.id)).email,
      orders: data.length,
      cart: await commerce.currentCart(c),
    }
  })
  const lamp = await shop.addProduct()
  await buy(shop, [lamp])
  const browser = shop.visitor()
  await browser.post('/customers/add', ADA)
  expect((await browser.post('/api/v1/custom/orders')).status).toBe(401)
  const { token } = await shop.create('/customer-sessions', { email: ADA.email, password: PASSWORD })
  const reply = await shop.guest.post('/custom/orders', { id: lamp.variantId }, { Authorization: `Bearer ${token}` })
  expect([reply.body, reply.headers.getSetCookie()]).toEqual([{ email: ADA.email, orders: 1 }, []])
})

it("lets a page know its visitor and share the shop's cart, and never caches such a page", async () => {
  const routes = group()
    .get('/hello', allow('public'), cacheable, async (c) => {
      const [customer, cart] = [await commerce.currentCustomer(c), await commerce.currentCart(c)]
      return c.text(`${customer?.name ?? 'Guest'} has ${cart?.lines[0].quantity ?? 0}`)
    })
    .post('/pair/:id', allow('public'), async (c) =>
      c.json(await commerce.addToCart(c, { variantId: c.req.param('id'), quantity: 2 })),
    )
    .get('/club', allow('customer'), (c) => c.text(commerce.signedInCustomer(c).email))
  const shop = await newShop({}, testStore({ routes }))
  const lamp = await shop.addProduct()
  const ada = shop.visitor()
  const greetings = [await ada.get('/hello')]
  await ada.post(`/pair/${lamp.variantId}`)
  greetings.push(await ada.get('/hello'))
  expect((await ada.get('/club')).location).toBe('/customers/login?next=%2Fclub')
  await ada.post('/customers/add', ADA)
  await ada.get('/cart')
  greetings.push(await ada.get('/hello'), await shop.visitor().get('/hello'))
  expect(greetings.map(({ text }) => text)).toEqual(['Guest has 0', 'Guest has 2', 'Ada has 2', 'Guest has 0'])
  expect((await ada.get('/club')).text).toBe(ADA.email)
})

it("checks a project's input to the services as the API does", async () => {
  const shop = await shopWithRoute('orders:write', async ({ var: { shop } }, id) => {
    const attempts = await Promise.allSettled([
      commerce.recordPayment(shop, id, { amount: -5 }),
      commerce.refundOrder(shop, id, { amount: 0.5 }),
      commerce.createCustomer(shop, { email: 'not an address' }),
      commerce.listOrders(shop, { limit: 1000 }),
    ])
    await commerce.recordPayment(shop, id, { amount: (await commerce.getOrder(shop, id)).amountDue })
    await commerce.fulfillOrder(shop, id)
    const { data } = await commerce.listOrders(shop)
    return { faults: attempts.map(({ reason }) => reason.details.errors[0].field), status: data[0].status }
  })
  const order = await buy(shop, [await shop.addProduct()])
  expect((await shop.api.post('/custom/orders', { id: order.id })).body).toEqual({
    faults: ['amount', 'amount', 'email', 'limit'],
    status: 'completed',
  })
  await expectIntegrity(shop)
})
