import { listDurableObjectIds } from 'cloudflare:test'
import { describe, expect, it, vi } from 'vitest'
import { backend, newShop } from '../../support/shop'
import { envByShop } from '../../support/shop-registry'

/** Two shops behind one Worker, with one environment. */
async function neighbors() {
  const shops = [await newShop(), await newShop()]
  const env = { ...shops[0].env, SHOP_HOSTS: shops.map(({ host }) => host).join(', ') }
  for (const shop of shops) {
    shop.env = env
    envByShop.set(shop.host, env)
  }
  return shops
}

it('keeps catalogs, settings and cached answers apart', async () => {
  const [north, south] = await neighbors()
  await north.addProduct({ id: 'P1', name: 'Parka' })
  await south.addProduct({ id: 'P1', name: 'Sandal' })
  await north.api.patch('/settings', { currency: 'NOK' })
  for (const cache of ['miss', 'hit']) {
    const replies = [await north.guest.get('/products/P1'), await south.guest.get('/products/P1')]
    expect(replies.map(({ body, headers }) => [body.name, body.currency, headers.get('X-Cache')])).toEqual([
      ['Parka', 'NOK', cache],
      ['Sandal', 'USD', cache],
    ])
  }
})

it("takes neither another shop's key nor its session", async () => {
  const [north, south] = await neighbors()
  const { secret } = await north.create('/api-keys', { name: 'North', scopes: ['audit:read'] })
  expect((await south.client({ Authorization: `Bearer ${secret}` }).get('/audit')).status).toBe(401)

  const owner = await north.signedInStaff()
  const abroad = south.visitor()
  abroad.cookies = new Map(owner.cookies)
  expect([(await owner.get('/admin/staff')).status, (await abroad.get('/admin/staff')).status]).toEqual([200, 303])
  expect(await south.listAll('/staff')).toEqual([])
})

it("does not know another shop's carts, orders or idempotency keys", async () => {
  const [north, south] = await neighbors()
  const { variantId } = await north.addProduct()
  const once = { 'Idempotency-Key': 'same' }
  const cart = (await north.api.post('/carts', { email: 'a@example.com', lines: [{ variantId, quantity: 1 }] }, once))
    .body
  expect((await south.guest.get(`/carts/${cart.id}`)).status).toBe(404)
  expect((await south.api.post('/carts', {}, once)).body.lines).toEqual([])
})

it('answers 404 on an unlisted host and creates nothing', async () => {
  const [north] = await neighbors()
  const before = await listDurableObjectIds(north.env.SHOP)
  for (const method of ['GET', 'POST']) {
    expect((await north.request('https://unlisted.test/api/v1/carts', { method })).status).toBe(404)
  }
  expect(await listDurableObjectIds(north.env.SHOP)).toHaveLength(before.length)
})

describe('one libSQL database for two shops', () => {
  it.each([
    { SHOP_HOSTS: 'a.test,b.test', LIBSQL_URL: 'http://127.0.0.1/' },
    { SHOP_HOSTS: 'a.b.test,a-b.test', LIBSQL_URL: 'http://127.0.0.1/{shop}/' },
    { SHOP_HOSTS: 'a.test,b.test', LIBSQL_URL: 'http://127.0.0.1/{shop}/', LIBSQL_READ_URL: 'http://127.0.0.1/' },
  ])('is refused before any connection with %o', async (variables) => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const reply = await (await newShop(variables)).guest.get('/products')
    logged.mockRestore()
    expect([reply.status, reply.body.detail]).toEqual([503, expect.stringContaining('would share one database')])
  })

  if (backend === 'libsql')
    it('is refused when two addresses lead to it', async () => {
      const north = await newShop()
      await north.addProduct()
      const south = await newShop({
        LIBSQL_URL: north.env.LIBSQL_URL.replace('{shop}', north.host.replace('.', '-')),
        LOG_LEVEL: 'silent',
      })
      const reply = await south.guest.get('/products')
      expect([reply.status, reply.body.detail]).toEqual([503, expect.stringContaining('belongs to another shop')])
    })
})
