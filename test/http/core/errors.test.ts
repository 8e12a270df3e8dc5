import { expect, it, vi } from 'vitest'
import { createStore } from '../../../src/app'
import { allow } from '../../../src/http/access'
import { group } from '../../../src/http/context'
import { ADMIN_KEY, backend, newShop } from '../../support/shop'

const post = (shop, body, type = 'application/json') =>
  shop.request('/api/v1/products', {
    method: 'POST',
    body,
    headers: { Authorization: `Bearer ${ADMIN_KEY}`, 'Content-Type': type },
  })

it.each([
  ['broken JSON', '{"name":', 'application/json', 400, 'unreadable'],
  ['bytes that are not UTF-8', new Uint8Array([0x22, 0xe9, 0x22]), 'application/json', 400, 'unreadable'],
  ['deep nesting', '['.repeat(100_000), 'application/json', 400, 'too_deep'],
  ['a body past the limit', `"${'x'.repeat(1_000_001)}"`, 'application/json', 413, 'too_large'],
  ['a form', 'name=Lamp', 'application/x-www-form-urlencoded', 415, 'unsupported_media_type'],
  ['JSON that is no object', 'null', 'application/json', 422, 'invalid'],
  ['a NUL in a name', '{"name":"a\\u0000b","variants":[{"unitPrice":1}]}', 'application/json', 422, 'invalid'],
])('answers %s with a problem document', async (_, body, type, status, code) => {
  const reply = await post(await newShop(), body, type)
  expect([reply.status, reply.body.code, reply.headers.get('Content-Type')]).toEqual([
    status,
    code,
    'application/problem+json',
  ])
})

it('names the allowed methods with a 405', async () => {
  const reply = await (await newShop()).api.delete('/products')
  expect([reply.status, reply.headers.get('Allow')]).toEqual([405, 'GET, HEAD, POST'])
})

it('refuses an unknown key even on a public route', async () => {
  const shop = await newShop()
  expect((await shop.client({ Authorization: 'Bearer guess' }).get('/products')).status).toBe(401)
})

const cureFor = (secret) => (backend === 'file' ? 'its --env-file' : `wrangler secret put ${secret}`)

it.each([
  [{ COOKIE_SECRET: '' }, cureFor('COOKIE_SECRET')],
  [{ COOKIE_SECRET: 'short' }, 'shorter than 32'],
  [{ ADMIN_API_KEY: '' }, cureFor('ADMIN_API_KEY')],
  [{ LIBSQL_URL: 'file:shop.db' }, 'LIBSQL_URL must start with'],
])('names the cure for %o with a 503', async (variables, cure) => {
  const shop = await newShop(variables)
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  for (const reply of [
    await shop.guest.get('/products'),
    await shop.visitor().get('/'),
    await shop.request('/info/health'),
  ]) {
    expect([reply.status, reply.headers.has('Retry-After')]).toEqual([503, true])
    expect(reply.text).toContain(cure)
  }
  logged.mockRestore()
})

it('logs an unexpected error and shows nothing of it', async () => {
  const routes = group().get('/boom', allow('public'), () => {
    throw new Error('inner detail')
  })
  const shop = await newShop({}, createStore({ routes }))
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const replies = [await shop.visitor().get('/boom'), await shop.visitor({ Accept: 'application/json' }).get('/boom')]
  const lines = logged.mock.calls.map(([line]) => JSON.parse(line))
  logged.mockRestore()
  expect(replies.map(({ status, text }) => [status, /inner detail|\.ts/.test(text)])).toEqual([
    [500, false],
    [500, false],
  ])
  expect(lines[0]).toMatchObject({
    level: 'error',
    requestId: replies[0].headers.get('X-Request-Id'),
    error: { message: 'inner detail' },
  })
})

it('logs each request by its route, without the address', async () => {
  const shop = await newShop({ LOG_LEVEL: 'info' })
  const logged = vi.spyOn(console, 'info').mockImplementation(() => {})
  await shop.guest.get('/products/hidden?token=hidden')
  const [line] = logged.mock.calls.at(-1)
  logged.mockRestore()
  expect(JSON.parse(line)).toMatchObject({
    level: 'info',
    route: '/api/v1/products/:id',
    status: 404,
    durationMs: expect.any(Number),
  })
  expect(line).not.toContain('hidden')
})

it('keeps a route that names no access rule for owners', async () => {
  const routes = group()
    .get('/own', (c) => c.text('private'))
    .all('/any', (c) => c.text('private'))
    .all('/below/*', (c) => c.text('private'))
  const shop = await newShop({}, createStore({ routes }))
  const manager = await shop.signedInStaff('manager')
  for (const path of ['/own', '/any', '/below/this']) {
    const replies = [await shop.visitor().get(path), await manager.get(path), await shop.operator().get(path)]
    expect(replies.map(({ status }) => status)).toEqual([303, 403, 200])
  }
})

it('reports its version and its health', async () => {
  const shop = await newShop()
  expect((await shop.request('/info/server')).body).toMatchObject({
    version: expect.stringMatching(/^\d+\.\d+/),
    runtime: backend === 'file' ? expect.stringContaining('Node') : 'Cloudflare-Workers',
  })
  expect((await shop.request('/info/health')).body.status).toBe('ok')
})

it("keeps the admin's error pages in English, with a way back into the admin", async () => {
  const shop = await newShop({ BASE_PATH: '/webstore' })
  const page = await shop.operator().get('/webstore/admin/orders/none', { 'Accept-Language': 'de' })
  const main = page.text.slice(page.text.indexOf('<main'))
  expect([...main.matchAll(/href="([^"]*)"/g)].map(([, href]) => href)).toEqual(['/webstore/admin'])
  expect(page.text).toContain(`<title>${/<h1>([^<]+)/.exec(main)[1]}`)
})
