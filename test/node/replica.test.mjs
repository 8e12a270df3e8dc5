import { createClient } from '@libsql/client/web'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { startBareWorker } from '../support/bare-workerd.mjs'
import { temporaryDirectory } from '../support/built-worker.mjs'
import { startDatabaseProxy } from '../support/database-proxy.mjs'
import { ADDRESS, call } from '../support/node-api.mjs'
import { freePort } from '../support/processes.mjs'
import { sqldBinary, startSqld } from '../support/sqld.mjs'

describe.runIf(sqldBinary)('with a libSQL primary and a replica', () => {
  let primary
  let replica
  let startReplica
  let toPrimary
  let toReplica
  let shop
  let lamp
  let visits = 0

  /** Each has an address of its own, so that the response cache never answers. */
  const browse = (path) => fetch(`${shop.url}${path}?visit=${visits++}`)
  const namesListed = async () => (await (await browse('/api/v1/products')).json()).data.map(({ name }) => name)
  const asGuest = (path, json) => call(shop, path, json, { headers: { Authorization: '' } })

  /** Which servers were called while something was done. */
  async function serversOf(act) {
    const before = [toPrimary.calls, toReplica.calls]
    await act()
    return ['primary', 'replica'].filter((_, index) => [toPrimary, toReplica][index].calls > before[index])
  }

  async function buyLamp() {
    const lines = [{ variantId: lamp.variants[0].id, quantity: 1 }]
    const { id } = await asGuest('/carts', { lines, email: 'ada@example.com', shippingAddress: ADDRESS })
    const cart = await asGuest(`/carts/${id}`)
    const order = await asGuest(`/carts/${id}/checkout`, { expectedTotal: cart.totals.total, paymentMethod: 'manual' })
    return asGuest(`/orders/${order.id}?token=${order.token}`)
  }

  /** A new replica passes reads on to its primary until it has caught up, so the primary is frozen for this one. */
  async function productsOnReplica() {
    const send = (request) => fetch(request, { signal: AbortSignal.timeout(1_000) })
    process.kill(primary.pid, 'SIGSTOP')
    try {
      return (await createClient({ url: replica.url, fetch: send }).execute('SELECT id FROM products')).rows.length
    } finally {
      process.kill(primary.pid, 'SIGCONT')
    }
  }

  beforeEach(async () => {
    const grpc = `127.0.0.1:${await freePort()}`
    const [directory, port] = [temporaryDirectory(), await freePort()]
    startReplica = () => startSqld({ directory, port, args: ['--primary-grpc-url', `http://${grpc}`] })
    primary = await startSqld({ directory: temporaryDirectory(), args: ['--grpc-listen-addr', grpc] })
    replica = await startReplica()
    toPrimary = await startDatabaseProxy(primary.port)
    toReplica = await startDatabaseProxy(replica.port)
    shop = await startBareWorker({ vars: { LIBSQL_URL: toPrimary.url, LIBSQL_READ_URL: toReplica.url } })
    lamp = await call(shop, '/products', { name: 'Lamp', variants: [{ unitPrice: 100, unitsInStock: 5 }] })
    await expect.poll(() => serversOf(namesListed), { timeout: 30_000 }).toEqual(['replica'])
    await expect.poll(namesListed, { timeout: 30_000 }).toEqual(['Lamp'])
  })
  afterEach(() => Promise.all([shop, toPrimary, toReplica, replica, primary].map((part) => part?.stop())))

  it('shoppers read the catalog from the replica, while staff, carts and checkout use the primary', async () => {
    const catalog = ['/', '/market/products', `/api/v1/products/${lamp.id}`, '/api/v1/categories']
    for (const path of catalog) {
      expect(await serversOf(async () => expect((await browse(path)).status).toBe(200)), path).toEqual(['replica'])
    }
    for (const path of ['/products', `/products/${lamp.id}`, '/orders']) {
      expect(await serversOf(() => call(shop, path)), path).toEqual(['primary'])
    }
    expect(await serversOf(buyLamp)).toEqual(['primary'])
  })

  it('the primary takes over while the replica is down, and hands back when it has caught up', async () => {
    await replica.stop()
    await call(shop, `/products/${lamp.id}`, { name: 'Lantern' }, { method: 'PATCH' })
    expect(await namesListed()).toEqual(['Lantern'])
    expect(await serversOf(namesListed)).toEqual(['primary'])
    expect((await buyLamp()).status).toBe('open')

    replica = await startReplica()
    await expect.poll(() => serversOf(namesListed), { timeout: 30_000 }).toEqual(['replica'])
    await expect.poll(namesListed, { timeout: 30_000 }).toEqual(['Lantern'])
  })

  it('the primary takes over from a replica that lacks the latest migration', async () => {
    await createClient({ url: primary.url }).execute(
      'DELETE FROM migrations WHERE tag = (SELECT max(tag) FROM migrations)',
    )
    await expect.poll(() => serversOf(namesListed), { timeout: 30_000 }).toContain('primary')
    expect(await namesListed()).toEqual(['Lamp'])
  })

  it('the primary takes over from a replica that hangs', async () => {
    process.kill(replica.pid, 'SIGSTOP')
    expect(await namesListed()).toEqual(['Lamp'])
    expect(await serversOf(namesListed)).toEqual(['primary'])
  })

  it('shoppers can still browse while the primary is down, but not buy', async () => {
    await expect.poll(productsOnReplica, { timeout: 30_000, interval: 500 }).toBe(1)
    await primary.stop()
    expect(await namesListed()).toEqual(['Lamp'])
    await expect(buyLamp()).rejects.toThrow('503')
  })
})
