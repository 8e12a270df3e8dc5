import { expect, it } from 'vitest'
import { LOG_LENGTH, logStock } from '../../../src/db/change-log'
import { allow } from '../../../src/http/access'
import { cacheable } from '../../../src/http/caching'
import { group } from '../../../src/http/context'
import { MOST_BYTES } from '../../../src/platform/cache/kept-answers'
import { buy, buyAndPay } from '../../support/buying'
import { importFile } from '../../support/imports'
import { AWAY, dataCenter, Isolate } from '../../support/isolates'
import { png, upload } from '../../support/pictures'
import { newShop, times, travel } from '../../support/shop'

const source = (reply) => reply.headers.get('X-Cache')

/** `here` is served by `isolate`, and `shop` by another. */
async function twoIsolates(sharing, options) {
  const shop = await newShop()
  const lamp = await shop.addProduct({ id: 'P1' })
  const isolate = new Isolate(sharing, options)
  travel({})
  return { shop, lamp, isolate, here: isolate.serving(shop) }
}

const nameAt = async (shop) => (await shop.guest.get('/products/P1')).body.name

it('vouches for 100 pages with one round trip, after a pause and after the sale of another product', async () => {
  const { shop, lamp, isolate, here } = await twoIsolates()
  await importFile(shop, ['name,price,category,stock', ...times(100, (n) => `Item ${n},5.00,Room,9`)].join('\n'))
  const paths = (await shop.api.get('/products?limit=100')).body.data.map(({ url }) => url)
  const viewAll = async () => new Set((await Promise.all(paths.map((path) => here.request(path)))).map(source))
  for (const path of paths) await here.request(path)

  travel({ hours: 3 })
  expect(await isolate.tripsOf(async () => expect(await viewAll()).toEqual(new Set(['hit'])))).toBe(1)
  await buyAndPay(shop, [[lamp, 10]])
  await shop.runAlarm()
  travel({ seconds: 5 })
  expect(await isolate.tripsOf(async () => expect(await viewAll()).toEqual(new Set(['hit'])))).toBe(1)
})

it("keeps each of the shop's own answers past a pause and a backup", async () => {
  const { shop, lamp, here } = await twoIsolates()
  await shop.addProduct({ manufacturer: 'Acme', categories: ['Home'] })
  const pages = ['/', '/market/products?q=lamp', '/market/products/home', '/market/manufacturer/Acme', lamp.url]
  const others = ['/market/categories', '/market/suggestions?q=la', '/sitemap.xml', '/robots.txt']
  const api = ['products', 'products/P1', `variants/${lamp.variantId}`, 'categories', 'pages']
  const paths = [...pages, ...others, ...api.map((path) => `/api/v1/${path}`)]
  await shop.runAlarm()
  for (const path of paths) await here.request(path)
  travel({ minutes: 5 })
  expect((await shop.api.get('/backup')).status).toBe(200)
  await shop.runAlarm()
  for (const path of paths) expect.soft(source(await here.request(path)), path).toBe('hit')
})

it('keeps a list that says only "in stock" until a count is low enough to show', async () => {
  const { shop, lamp, here } = await twoIsolates()
  await shop.api.patch('/settings', { stockDisplay: 'low', lowStockThreshold: 5 })
  await here.request('/market/products')
  const listAfterSelling = async (units) => {
    await buy(here, [[lamp, units]])
    return source(await here.request('/market/products'))
  }
  expect([await listAfterSelling(4), await listAfterSelling(1)]).toEqual(['hit', 'miss'])
})

it('asks ahead, and renews a changed page, while no one waits', async () => {
  const { shop, lamp, isolate, here } = await twoIsolates()
  const available = async () => {
    const reply = await here.guest.get('/products/P1')
    await isolate.settle()
    return [source(reply), reply.body.variants[0].available]
  }
  await available()
  await buy(shop, [lamp])
  travel({ seconds: 2 })
  expect([await available(), await available(), await available()]).toEqual([
    ['hit', 10],
    ['hit', 10],
    ['hit', 9],
  ])
})

it('has one page for all campaigns, and for all browsers that get the same language', async () => {
  const { here } = await twoIsolates()
  const view = (query, language) =>
    here.request(`/market/products${query}`, { headers: { 'Accept-Language': language } })
  const first = await view('?utm_source=secret&sort=price&gclid=secret', 'de-AT,de;q=0.9')
  const second = await view('?sort=price&fbclid=other&UTM_Medium=mail&ref=blog', 'nl,de-CH;q=0.8,en;q=0.1')
  expect([source(second), second.text, first.text.includes('secret')]).toEqual(['hit', first.text, false])
  expect([source(await view('?sort=price', 'en-GB')), source(await view('?sort=price', 'nl'))]).toEqual(['miss', 'hit'])
})

it.each(['visitor=1', 'lang=de'])('keeps no answer that sets the cookie %s of its own accord', async (cookie) => {
  const routes = group().get('/hello', allow('public'), cacheable, (c) =>
    c.text('Hello', 200, { 'Set-Cookie': cookie }),
  )
  const { here } = await twoIsolates(undefined, { routes })
  await here.request('/hello?visitor=1')
  expect(source(await here.request('/hello?visitor=1'))).toBeNull()
})

it("keeps a project's route for 5 seconds, and for the very request", async () => {
  let calls = 0
  const routes = group()
    .get('/count', allow('public'), cacheable, (c) => c.text(`${++calls} ${c.req.query('utm_source')}`))
    .use('/robots.txt', async (c, next) => {
      await next()
      c.header('X-Calls', String(calls))
    })
  const { here } = await twoIsolates(undefined, { routes })
  const textAt = async (query) => (await here.request(`/count?utm_source=${query}`)).text
  expect([await textAt('a'), await textAt('a'), await textAt('b')]).toEqual(['1 a', '1 a', '2 b'])
  await here.request('/robots.txt')
  travel({ seconds: 5 })
  expect([await textAt('a'), (await here.request('/robots.txt')).headers.get('X-Calls')]).toEqual(['3 a', '3'])
})

it.each([
  [false, 'miss'],
  [true, 'hit'],
])("with a project's layout and pureTheme %s, a page after 5 seconds is a %s", async (pureTheme, expected) => {
  const layout = ({ children }) => <main>{children}</main>
  const { here } = await twoIsolates(undefined, { layout, pureTheme })
  await here.request('/')
  travel({ seconds: 5 })
  expect(source(await here.request('/'))).toBe(expected)
})

it('serves what it knows while the database is away, and says so, but never a cart', async () => {
  const { shop, lamp, isolate, here } = await twoIsolates()
  const cart = await shop.create('/carts', { lines: [{ variantId: lamp.variantId, quantity: 1 }] })
  const known = await here.request(lamp.url)
  await here.guest.get(`/carts/${cart.id}`)
  const working = isolate.intercept
  isolate.intercept = AWAY
  travel({ minutes: 10 })
  const during = await here.request(lamp.url)
  expect([during.status, source(during), during.text]).toEqual([200, 'stale', known.text])
  expect([(await here.request('/')).status, (await here.guest.get(`/carts/${cart.id}`)).status]).toEqual([503, 503])

  await shop.api.patch('/products/P1', { name: 'Torch' })
  isolate.intercept = working
  expect((await here.request(lamp.url, { redirect: 'manual' })).text).not.toBe(known.text)
})

it('shows its own write whose reply was lost', async () => {
  const { isolate, here } = await twoIsolates()
  await nameAt(here)
  isolate.intercept = async (batch, send) => {
    const outcome = await send(batch)
    return batch.mode === 'write' ? AWAY() : outcome
  }
  expect((await here.api.patch('/products/P1', { name: 'Torch' })).status).toBe(503)
  expect(await nameAt(here)).toBe('Torch')
})

it('does not keep an answer that was read before its own write and arrived after it', async () => {
  const { isolate, here } = await twoIsolates()
  const [wasRead, written] = [Promise.withResolvers(), Promise.withResolvers()]
  const working = isolate.intercept
  isolate.intercept = async (batch, send) => {
    isolate.intercept = working
    const outcome = await send(batch)
    wasRead.resolve()
    await written.promise
    return outcome
  }
  const slow = nameAt(here)
  await wasRead.promise
  await here.api.patch('/products/P1', { name: 'Torch' })
  written.resolve()
  expect([await slow, await nameAt(here)]).toEqual(['Lamp', 'Torch'])
})

it('bounds the log, and drops what it can no longer vouch for', async () => {
  const { shop, lamp, here } = await twoIsolates()
  const available = async () => (await here.guest.get('/products/P1')).body.variants[0].available
  await available()
  await buy(shop, [lamp])
  await shop.context().db.write(times(LOG_LENGTH, () => logStock(new Map())))
  expect(await shop.sql('SELECT count(*), max(id) - min(id) + 1 FROM change_log')).toEqual([[LOG_LENGTH, LOG_LENGTH]])
  travel({ seconds: 5 })
  expect(await available()).toBe(9)
})

it('starts warm from the shared cache, but only with what the log vouches for and the same deployment made', async () => {
  const sharing = dataCenter()
  const { shop, lamp, isolate, here } = await twoIsolates(sharing)
  await here.request(lamp.url)
  await isolate.settle()
  const firstViewOf = async (another, variables) => {
    const there = another.serving(shop, variables)
    await there.request('/robots.txt?first')
    return source(await there.request(lamp.url))
  }
  expect(await firstViewOf(new Isolate(sharing))).toBe('hit')
  expect(await firstViewOf(new Isolate({ ...sharing, build: 'two' }))).toBe('miss')
  expect(await firstViewOf(new Isolate(sharing), { STRIPE_MODE: 'other' })).toBe('miss')
  await buy(shop, [[lamp, 10]])
  expect(await firstViewOf(new Isolate(sharing))).toBe('miss')
})

it('serves a picture from the shared cache until its file is deleted', async () => {
  const { shop, isolate, here } = await twoIsolates(dataCenter())
  const picture = (await upload(shop, '/products/P1/images', png())).body
  await here.request('/')
  const first = await here.request(picture.url)
  await isolate.settle()
  const second = await here.request(picture.url)
  expect([source(second), second.bytes, second.headers.get('Content-Type')]).toEqual(['hit', first.bytes, 'image/png'])

  await shop.api.delete(`/products/P1/images/${picture.id}`)
  travel({ minutes: 59 })
  await here.request('/')
  await here.request(picture.url)
  await isolate.settle()
  travel({ minutes: 2 })
  await shop.runAlarm()
  for (const _ of ['before a look', 'after it']) {
    expect((await here.request(picture.url)).status).toBe(404)
    await isolate.settle()
  }
})

it('keeps its memory bounded, and makes room by dropping what is not in use', async () => {
  const routes = group().get('/large', allow('public'), cacheable, (c) => c.text('x'.repeat(900_000)))
  const { isolate, here } = await twoIsolates(undefined, { routes })
  await here.request('/')
  for (let n = 0; n < 40; n++) {
    await here.request(`/large?n=${n}`)
    expect(source(await here.request('/'))).toBe('hit')
  }
  expect(isolate.cache.answers.bytes).toBeLessThanOrEqual(MOST_BYTES)
  expect([source(await here.request('/large?n=39')), source(await here.request('/large?n=0'))]).toEqual(['hit', 'miss'])
})
