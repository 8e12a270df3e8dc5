import { beforeEach, expect, it } from 'vitest'
import { Isolate } from '../../support/isolates'
import { newShop, times, travel } from '../../support/shop'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ id: 'P1' })
})

const source = (reply) => reply.headers.get('X-Cache')

it('answers an anonymous repeat from the cache, and with 304 to a browser that has it', async () => {
  const [first, second] = [await shop.guest.get('/products'), await shop.guest.get('/products')]
  expect([source(first), source(second), second.text]).toEqual(['miss', 'hit', first.text])
  expect(second.headers.get('Cache-Control')).toBe('public, max-age=0, must-revalidate')
  expect((await shop.guest.get('/products', { 'If-None-Match': first.headers.get('ETag') })).status).toBe(304)
})

it('shows a write at once where it was made', async () => {
  await shop.guest.get('/products/P1')
  await shop.create('/stock/adjustments', { variantId: lamp.variantId, delta: 5, reason: 'Found' })
  expect((await shop.guest.get('/products/P1')).body.variants[0].available).toBe(15)
})

it('shows a write made elsewhere within 5 seconds', async () => {
  travel({})
  const name = async () => (await shop.guest.get('/products/P1')).body.name
  await name()
  await new Isolate().serving(shop).api.patch('/products/P1', { name: 'Torch' })
  travel({ seconds: 1 })
  expect(await name()).toBe('Lamp')
  travel({ seconds: 4 })
  expect(await name()).toBe('Torch')
})

it('neither serves nor keeps what a key or a staff session sees', async () => {
  const draft = await shop.addProduct({ status: 'draft' })
  const owner = await shop.signedInStaff()
  await shop.visitor().get(lamp.url)
  for (const reply of [
    await shop.api.get(`/products/${draft.id}`),
    await owner.get(draft.url),
    await owner.get(lamp.url),
  ]) {
    expect([reply.status, source(reply), reply.headers.get('Cache-Control')]).toEqual([200, null, 'no-store'])
  }
  expect([
    (await shop.guest.get(`/products/${draft.id}`)).status,
    (await shop.visitor().get(draft.url)).status,
  ]).toEqual([404, 404])
})

it("never keeps a page with someone's flash message", async () => {
  const staff = shop.operator()
  const added = await staff.post('/market/products/add', { name: 'Chair', unitPrice: '5' })
  const browser = shop.visitor()
  browser.cookies = staff.cookies
  const pages = [
    await shop.visitor().get(added.location),
    await browser.get(added.location),
    await shop.visitor().get(added.location),
  ]
  expect(pages.map(({ text }) => text.includes('successfully added'))).toEqual([false, true, false])
})

it('gives a customer with a cart the same page as anyone', async () => {
  const customer = shop.visitor()
  await customer.follow(
    customer.post('/customers/add', {
      name: 'Ada Private',
      email: 'ada@example.com',
      password: 'long enough password',
    }),
  )
  await customer.follow(customer.post('/cart/lines', { variantId: lamp.variantId, quantity: '2' }))
  const own = await customer.get(lamp.url)
  const fresh = await new Isolate().serving(shop).visitor().get(lamp.url)
  expect([source(own), source(fresh), own.headers.has('Set-Cookie')]).toEqual(['miss', 'miss', false])
  expect(own.text).toBe(fresh.text)
  for (const path of ['/cart', '/checkout', '/customers/account']) {
    expect((await customer.get(path)).headers.get('Cache-Control')).toBe('no-store')
  }
})

it('keeps languages and formats apart', async () => {
  const wishes = [{}, { 'Accept-Language': 'de' }, { Cookie: 'lang=zh' }, { Accept: 'application/json' }]
  for (const expected of ['miss', 'hit']) {
    const replies = []
    for (const headers of wishes) replies.push(await shop.visitor(headers).get(lamp.url))
    expect(replies.map(({ text, body }) => body?.id ?? /<html lang="(\w+)/.exec(text)[1])).toEqual([
      'en',
      'de',
      'zh',
      'P1',
    ])
    expect(replies.map(source)).toEqual(times(4, () => expected))
  }
})

it('gives only the chosen fields of a list, and names those that exist', async () => {
  expect((await shop.guest.get('/products?fields=name,url')).body).toEqual({
    data: [{ id: 'P1', name: 'Lamp', url: lamp.url }],
    next: null,
  })
  expect((await shop.guest.get('/products?fields=name,colour')).body.errors).toEqual([
    { field: 'fields', message: expect.stringContaining('no field "colour". Must be some of: id, name,') },
  ])
  expect((await shop.guest.get('/products?fields=name&fields=url')).body.detail).toContain('Give it once')
})

it("takes `fields` for the JSON of a list's page too", async () => {
  const listWith = (fields) =>
    shop.request(`/market/products?fields=${fields}`, { headers: { Accept: 'application/json' } })
  expect((await listWith('name')).body.data).toEqual([{ id: 'P1', name: 'Lamp' }])
  expect((await listWith('colour')).status).toBe(422)
})

it('keeps a page whose address chooses a language and currency, and gives their cookies with it alone', async () => {
  await shop.api.patch('/settings', { currencies: [{ code: 'EUR', rate: 0.5, roundTo: 1 }] })
  const view = async (query, headers) => {
    const reply = await shop.request(lamp.url + query, { headers })
    const cookies = reply.headers.getSetCookie().map((cookie) => cookie.split(';')[0])
    return [source(reply), reply.text.includes('€'), cookies]
  }
  const [chosen, cookies] = ['?lang=fr&currency=eur', ['lang=fr', 'currency=EUR']]
  expect(await view(chosen)).toEqual(['miss', true, cookies])
  expect(await view(`${chosen}&gclid=1`, { Cookie: 'lang=de; currency=USD' })).toEqual(['hit', true, cookies])
  expect(await view('', { Cookie: cookies.join('; ') })).toEqual(['miss', true, []])
  expect(await view('')).toEqual(['miss', false, []])
})

it('points browsers to rules that prefetch product pages, and no address that changes anything', async () => {
  const rules = await shop.request(JSON.parse((await shop.request('/')).headers.get('Speculation-Rules')))
  expect(rules.headers.get('Content-Type')).toBe('application/speculationrules+json')
  const conditions = JSON.parse(rules.text).prefetch.flatMap(({ where }) => where.or)
  const patterns = conditions.flatMap(({ href_matches }) => (href_matches ? new URLPattern(href_matches) : []))
  expect(conditions.filter(({ href_matches }) => !href_matches)).toEqual([{ selector_matches: '.pager a[rel="next"]' }])
  const others = [`${lamp.url}?currency=EUR`, '/cart', '/checkout', '/customers/logout', '/market/products/add']
  const prefetched = [lamp.url, `/shop/de${lamp.url}`, ...others].filter((path) =>
    patterns.some((pattern) => pattern.test(shop.origin + path)),
  )
  expect(prefetched).toEqual([lamp.url, `/shop/de${lamp.url}`])
})
