import { expect, it, vi } from 'vitest'
import { buy } from '../../support/buying'
import { importFile } from '../../support/imports'
import { dataCenter, Isolate, seeded } from '../../support/isolates'
import { newShop, times, travel } from '../../support/shop'

const TICK_MS = 20
const TO_DATABASE_MS = 100
const SECONDS = 30

/** Picks the nth item in proportion to 1/n. */
function favoring(items, random) {
  return () => items[Math.floor((items.length + 1) ** random()) - 1]
}

// The clock is simulated, so the figure does not depend on the machine.
it('lets under 5% of 50 views a second wait, at 5 orders a second and with exact counts on every list', async () => {
  const shop = await newShop()
  await importFile(
    shop,
    ['name,price,category,stock', ...times(100, (n) => `Item ${n},5.00,Room ${n % 5},500`)].join('\n'),
  )
  const random = seeded(17)
  const products = (await shop.api.get('/products?limit=100')).body.data
    .map((product) => ({ ...product, variantId: product.variants[0].id, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
  const paths = [
    '/',
    '/market/products',
    ...times(5, (n) => `/market/products/room-${n}`),
    ...products.map(({ url }) => url),
  ]
  const [somePath, someProduct] = [favoring(paths, random), favoring(products, random)]
  const sharing = dataCenter()
  const isolates = times(4, () => new Isolate(sharing))
  const fronts = isolates.map((isolate) => isolate.serving(shop))
  travel({})
  for (const front of fronts) for (const path of [...paths, ...paths]) await front.request(path)

  let underWay = []
  let isOrdering = false
  for (const isolate of isolates) {
    isolate.trips = 0
    isolate.intercept = async (batch, send) => {
      const outcome = send(batch)
      const isOrders = isOrdering && batch.queries.some(({ sql }) => /\bcarts\b|\bshipping_methods\b/.test(sql))
      if (!isOrders) await new Promise((arrive) => underWay.push({ arrive, outcome, at: Date.now() + TO_DATABASE_MS }))
      return outcome
    }
  }
  const views = []
  for (let tick = 0; tick < (SECONDS * 1000) / TICK_MS; tick++) {
    const startedAt = Date.now()
    const headers = { 'Accept-Language': ['en-US,en;q=0.9', 'en-GB', 'nl,en;q=0.5'][tick % 3] }
    const path = somePath() + (random() < 0.2 ? `?utm_campaign=${tick}` : '')
    const view = fronts[Math.floor(random() * 4)].request(path, { headers })
    views.push(
      view.then(
        ({ status, headers }) =>
          status !== 200 || headers.get('X-Cache') !== 'hit' || Date.now() - startedAt >= TO_DATABASE_MS,
      ),
    )
    if (tick % 10 === 0) {
      isOrdering = true
      await buy(fronts[Math.floor(random() * 4)], [someProduct()])
      isOrdering = false
    }
    const due = underWay.filter(({ at }) => at <= startedAt)
    underWay = underWay.filter(({ at }) => at > startedAt)
    for (const { arrive, outcome } of due) arrive(await outcome)
    await new Promise((resume) => setTimeout(resume))
    vi.setSystemTime(startedAt + TICK_MS)
  }
  for (const isolate of isolates) isolate.intercept = (batch, send) => send(batch)
  for (const { arrive } of underWay) arrive()
  const waited = (await Promise.all(views)).filter(Boolean).length / views.length
  await Promise.all(isolates.map((isolate) => isolate.settle()))
  expect(waited).toBeLessThan(0.05)
}, 180_000)
