import { expect, it } from 'vitest'
import { ADMIN_KEY, newShop } from '../../support/shop'

const THROUGH_CLOUDFLARE = { 'CF-Ray': '8f1c2d3e4a5b6c7d-AMS' }
const hstsOf = ({ headers }) => headers.get('Strict-Transport-Security')

it.each(['GET', 'HEAD'])('redirects a %s over plain HTTP, whatever the client claims', async (method) => {
  const shop = await newShop({ DEMO: 'true' })
  const claims = { 'X-Forwarded-Proto': 'https', 'MF-Original-Hostname': 'localhost', 'CF-Connecting-IP': '127.0.0.1' }
  const headers = { ...THROUGH_CLOUDFLARE, ...claims }
  const reply = await shop.request(`http://${shop.host}:8080/admin?next=a`, { method, headers })
  expect([reply.status, reply.location, hstsOf(reply)]).toEqual([301, `https://${shop.host}/admin?next=a`, null])
  expect(reply.headers.has('Set-Cookie')).toBe(false)
})

it('never acts on a POST over plain HTTP', async () => {
  const shop = await newShop()
  const { status, body } = await shop.request(`http://${shop.host}/api/v1/categories`, {
    method: 'POST',
    headers: { ...THROUGH_CLOUDFLARE, Authorization: `Bearer ${ADMIN_KEY}`, 'Content-Type': 'application/json' },
    body: JSON.stringify({ name: 'Lamps' }),
  })
  expect([status, body.code, await shop.listAll('/categories')]).toEqual([403, 'https_required', []])
})

it('sends HSTS with pages, cached answers, redirects and errors', async () => {
  const shop = await newShop()
  for (const path of ['/', '/', '/admin', '/market/', '/api/v1/orders', 'https://no-shop.test/']) {
    expect(hstsOf(await shop.request(path, { headers: THROUGH_CLOUDFLARE })), path).toBe('max-age=31536000')
  }
})

it('leaves local development alone, under any host name', async () => {
  const shop = await newShop({}, undefined, 'example.com')
  for (const scheme of ['http', 'https']) {
    const reply = await shop.request(`${scheme}://${shop.host}/`)
    expect([reply.status, hstsOf(reply)]).toEqual([200, null])
  }
})
