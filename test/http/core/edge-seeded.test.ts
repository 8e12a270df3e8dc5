import { expect, it } from 'vitest'
import { logStock } from '../../../src/db/change-log'
import { chargeShipping } from '../../support/abroad'
import { buy, pay } from '../../support/buying'
import { importFile } from '../../support/imports'
import { dataCenter, forgetfulIsolate, Isolate, seeded } from '../../support/isolates'
import { png, upload } from '../../support/pictures'
import { ADMIN_KEY, newShop, times, travel } from '../../support/shop'

const BOUND_MS = 5_000
const GERMAN = { 'Accept-Language': 'de-DE,de;q=0.9' }

/** What anonymous visitors ask for. Each is answered by whichever isolate. */
const probesOf = ([lamp, chair]) => [
  ['/', {}],
  ['/market/products', {}],
  ['/market/products', GERMAN],
  ['/market/products?inStock=true&manufacturer=Other', { Cookie: 'currency=EUR' }],
  [lamp.url, { Cookie: 'lang=zh' }],
  [lamp.url, { Cookie: 'country=FR' }],
  ['/api/v1/products?limit=1&facets=true', {}],
  [`/api/v1/products/${chair.id}`, {}],
  [`/api/v1/variants/${lamp.variantId}`, GERMAN],
]

const succeeding = async (sent) => expect((await sent).status, (await sent).text).toBeLessThan(300)

/** Each is given the shop as some isolate serves it, and a number that is new each time. */
function changesOf([lamp, chair, stool]) {
  let order
  const settings = (make) => (shop, n) => succeeding(shop.api.patch('/settings', make(n)))
  const adjust = (shop, { variantId }, delta) =>
    shop.create('/stock/adjustments', { variantId, delta, reason: 'Count' })
  const stock = {
    sale: (shop) => buy(shop, [lamp]),
    saleOfTwo: (shop) => buy(shop, [lamp, chair]),
    async soldOutOrBack(shop) {
      const { available } = await shop.variant(stool.variantId)
      await adjust(shop, stool, available > 0 ? -available : 3)
    },
    async lowOrPlenty(shop) {
      const { available } = await shop.variant(chair.variantId)
      await adjust(shop, chair, available > 20 ? 5 - available : 30)
    },
    async placedOrShipped(shop) {
      if (order) await shop.create(`/orders/${order.id}/fulfillments`, {})
      order = order ? undefined : await buy(shop, [lamp])
      if (order) await pay(shop, order)
    },
  }
  const others = {
    price: (shop, n) => succeeding(shop.api.patch(`/variants/${lamp.variantId}`, { unitPrice: 2000 + n })),
    translation: (shop, n) =>
      succeeding(shop.api.patch(`/products/${chair.id}`, { translations: { de: { name: `Stuhl ${n}` } } })),
    picture: (shop) => succeeding(upload(shop, `/products/${lamp.id}/images`, png())),
    name: settings((n) => ({ name: `Shop ${n}` })),
    rate: settings((n) => ({ currencies: [{ code: 'EUR', rate: 1 + n / 100 }] })),
    lowCounts: settings(() => ({ stockDisplay: 'low' })),
    tax: (shop) => shop.create('/tax-rates', { name: 'TVA', country: 'FR', percent: 5 }),
    zone: (shop) => chargeShipping(shop, { countries: ['DE', 'US'] }),
    page: (shop, n) => shop.create('/pages', { title: `Page ${n}`, published: true }),
    announcement: (shop, n) => succeeding(shop.api.patch('/announcement', { text: `News ${n}` })),
    category: (shop, n) => succeeding(shop.api.patch(`/categories/${lamp.categories[0].id}`, { name: `Room ${n}` })),
  }
  // The shop's Durable Objects write this, and no isolate that serves pages.
  const background = {
    async reduction(shop, n) {
      await shop.create('/sales', { name: `Sale ${n}`, percent: 10 })
      await shop.runAlarm()
    },
  }
  let earlier
  const recovery = {
    async mistake(shop) {
      earlier = (await shop.sql('SELECT document, (SELECT max(id) FROM change_log) FROM settings'))[0]
      await succeeding(shop.api.patch('/settings', { name: 'Mistake' }))
    },
    // A recovery takes the log back with the data. The log then grows past where it was.
    async recovery(shop) {
      const queries = [
        { sql: 'UPDATE settings SET document = ?', args: [earlier[0]] },
        { sql: 'DELETE FROM change_log WHERE id > ?', args: [earlier[1]] },
        ...times(3, () => logStock(new Map())),
      ]
      expect(await shop.context().objects.run({ mode: 'write', queries })).toHaveProperty('results')
    },
  }
  return { stock, others, background, recovery }
}

async function stockedShop(name) {
  const shop = await newShop()
  const settings = { name, country: 'DE', pricesIncludeTax: true, adjustInclusivePrices: true }
  await succeeding(shop.api.patch('/settings', { ...settings, currencies: [{ code: 'EUR', rate: 2 }] }))
  await shop.create('/tax-rates', { name: 'VAT', country: 'DE', percent: 19 })
  const products = [
    await shop.addProduct({ id: 'P1', name: 'Lamp', unitsInStock: 500, categories: ['Room'] }),
    await shop.addProduct({ id: 'P2', name: 'Chair', unitsInStock: 40, categories: ['Room'] }),
    await shop.addProduct({ id: 'P3', name: 'Stool', unitsInStock: 3, manufacturer: 'Other' }),
  ]
  await shop.addProduct({ id: 'P4', name: 'Rug' })
  return { shop, products }
}

it('never gives an answer that is older than 5 seconds, older than its own write, or meant for someone else', async () => {
  const random = seeded(2026)
  const pick = (items) => items[Math.floor(random() * items.length)]
  const shuffled = (items) =>
    items
      .map((item) => [random(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item)
  const [{ shop, products }, { shop: neighbor }] = [await stockedShop('Ours'), await stockedShop('Theirs')]
  const draft = await shop.addProduct({ name: 'Secret', status: 'draft' })
  const probes = probesOf(products)
  const sharing = dataCenter()
  const start = () => {
    const isolate = new Isolate(sharing)
    return { isolate, front: isolate.serving(shop), next: isolate.serving(neighbor), wrote: 0 }
  }
  const isolates = times(3, start)
  const keepsOnlyRows = new Isolate()
  keepsOnlyRows.cache.answers.set = () => false
  const rendering = keepsOnlyRows.serving(shop)
  const uncached = forgetfulIsolate().serving(shop)
  const ask = async (front, [path, headers]) => {
    const reply = await front.request(path, { headers })
    expect(reply.status, path).toBe(200)
    return reply
  }
  const truthNow = async () => ({
    answers: await Promise.all(probes.map(async (probe) => (await ask(uncached, probe)).text)),
  })
  travel({})
  const history = [await truthNow()]
  let hits = 0

  async function check(serving, index, after) {
    const reply = await ask(serving.front, probes[index])
    const allowed = history.slice(serving.wrote).filter(({ endedAt }) => !endedAt || Date.now() - endedAt < BOUND_MS)
    if (reply.headers.get('X-Cache') === 'hit') hits++
    const isRight = allowed.some(({ answers }) => answers[index] === reply.text)
    expect(isRight, `${JSON.stringify(probes[index])} after ${after}`).toBe(true)
  }

  const { stock, others, background, recovery } = changesOf(products)
  for (const serving of isolates) for (const index of probes.keys()) await check(serving, index, 'the start')
  const { lowCounts, ...rest } = others
  const round = (changes) => shuffled([...Object.entries(stock), ...Object.entries(stock), ...changes])
  // The importer's alarm goes by the real clock, so the import comes before time has moved on.
  const imported = ['import', () => importFile(shop, 'name,price,stock\nImported,5.00,5')]
  const plan = [
    imported,
    ...round(Object.entries(rest)),
    ['lowCounts', lowCounts],
    ...round(Object.entries(background)),
    ...Object.entries(recovery),
  ]
  for (const [n, [kind, change]] of plan.entries()) {
    const writer = ['import', 'reduction', 'recovery'].includes(kind) ? undefined : pick(isolates)
    await Promise.all(probes.map((probe) => ask(rendering, probe)))
    await change(writer?.front ?? shop, n)
    history.at(-1).endedAt = Date.now()
    history.push(await truthNow())
    if (writer) writer.wrote = history.length - 1
    const rendered = await Promise.all(probes.map(async (probe) => (await ask(rendering, probe)).text))
    expect(rendered, kind).toEqual(history.at(-1).answers)

    for (const seconds of [0, random() * 3, random() * 3, 5]) {
      travel({ seconds })
      const readers = probes.map(() => (seconds === 0 && writer) || pick(isolates))
      await Promise.all(readers.map((serving, index) => check(serving, index, kind)))
    }
    const { front, next, isolate } = pick(isolates)
    expect((await next.request('/')).text).toContain('Theirs')
    expect((await front.request(draft.url, { headers: { Authorization: `Bearer ${ADMIN_KEY}` } })).status).toBe(200)
    expect((await front.request(draft.url)).status).toBe(404)
    await isolate.settle()
    if (n % 12 === 11) isolates[0] = start()
  }
  await Promise.all(isolates.map(({ isolate }) => isolate.settle()))
  expect(hits).toBeGreaterThan(plan.length * probes.length)
}, 120_000)
