// What shoppers get where the database is far away.
import { setTimeout as sleep } from 'node:timers/promises'
import pLimit from 'p-limit'
import { buildWorker } from '../test/support/built-worker.mjs'
import { CATEGORIES, COMMON_WORDS, favoring, makeRealisticCatalog, seededRandom } from './catalog.mjs'
import { bundleAt } from './earlier.mjs'
import { checkoutJob, runOnce } from './jobs.mjs'
import { figure, printTable, progress } from './report.mjs'
import { ISOLATES, ROUND_TRIP_MS, startEdge } from './simulated-edge.mjs'
import { read } from './webstore.mjs'

const BUSY = { views: 50, orders: 5, seconds: 60 }
/** An answer is vouched for 5 seconds at a time. */
const PAUSE_MS = 5_500

/** The most common first. Together they get pages in three languages. */
const BROWSERS = [
  'en-US,en;q=0.9',
  'en-GB,en;q=0.9,en-US;q=0.8',
  'de-DE,de;q=0.9,en;q=0.8',
  'en-CA,en;q=0.9,fr;q=0.5',
  'nl-NL,nl;q=0.9,en;q=0.7',
  'fr-FR,fr;q=0.9',
  'en-AU',
  'pl,en;q=0.4',
]
const ONE_OF_EACH_LANGUAGE = ['en', 'de', 'fr']
const SHARE_FROM_CAMPAIGNS = 0.2

/** The products by popularity, which has nothing to do with their order in a list, and all pages by popularity. */
function popularityOf({ products, cursors }) {
  const random = seededRandom('popularity')
  const ranked = products.map((product) => ({ ...product, rank: random() })).sort((a, b) => a.rank - b.rank)
  const lists = [
    ...CATEGORIES.map((name) => `/market/products/${name.toLowerCase()}`),
    ...COMMON_WORDS.map((word) => `/market/products?q=${word}`),
    ...cursors.slice(1, 6).map((cursor) => `/market/products?cursor=${cursor}`),
  ]
  const mixed = ranked.flatMap(({ url }, rank) => [url, ...(rank % 2 === 0 ? lists.slice(rank / 2, rank / 2 + 1) : [])])
  return { products: ranked, paths: ['/', '/market/products', ...mixed] }
}

/** In milliseconds. */
async function view(url, path, language = BROWSERS[0]) {
  const startedAt = performance.now()
  const response = await fetch(url + path, { headers: { Accept: 'text/html', 'Accept-Language': language } })
  const text = await response.text()
  if (response.status !== 200 || !text.includes('</html>')) throw new Error(`${path} answered ${response.status}`)
  return performance.now() - startedAt
}

/** Starts each action on time, however long those before it take. */
function steadily(eachSecond, seconds, act) {
  return Promise.all(
    Array.from({ length: Math.round(eachSecond * seconds) }, (_, n) => sleep((1000 * n) / eachSecond).then(act)),
  )
}

function visitorsOf(edge) {
  const random = seededRandom('visitors')
  const { products, paths } = popularityOf(edge)
  const [somePath, someProduct, someBrowser] = [paths, products, BROWSERS].map((items) => favoring(items, random))
  const someIsolate = () => edge.urls[Math.floor(random() * ISOLATES)]
  const checkout = checkoutJob(edge, someProduct)
  function visit() {
    const path = somePath()
    const campaign = `${path.includes('?') ? '&' : '?'}utm_source=mail&gclid=${random()}`
    return view(someIsolate(), random() < SHARE_FROM_CAMPAIGNS ? path + campaign : path, someBrowser())
  }
  return {
    paths,
    async traffic({ views, orders, seconds }) {
      const buy = () => runOnce({ url: someIsolate() }, checkout)
      const [times] = await Promise.all([steadily(views, seconds, visit), steadily(orders, seconds, buy)])
      return times
    },
    /** As after some hours in which nothing but stock has changed. */
    async seeEveryPage() {
      const visits = paths.flatMap((path) => ONE_OF_EACH_LANGUAGE.map((language) => [path, language]))
      await pLimit(32).map(visits, ([path, language]) => view(someIsolate(), path, language))
    },
  }
}

function summary(times) {
  const sorted = times.toSorted((a, b) => a - b)
  const waiting = times.filter((time) => time >= ROUND_TRIP_MS).length / times.length
  return [`${figure(100 * waiting, 1)}%`, ...[0.5, 0.95].map((at) => figure(sorted[Math.floor(at * times.length)]))]
}

/** Each page is seen at one isolate, and then again after `meanwhile`. */
async function tripsForUnchangedPages(edge, meanwhile) {
  const [url] = edge.urls
  const viewAll = () => pLimit(8).map(edge.products.slice(200, 300), (product) => view(url, product.url))
  await viewAll()
  await meanwhile()
  const before = await edge.trips(url)
  await viewAll()
  return (await edge.trips(url)) - before
}

async function measure(edge) {
  const visitors = visitorsOf(edge)
  const times = {}
  await visitors.seeEveryPage()
  await visitors.traffic({ ...BUSY, seconds: 20 })
  times['50 views and 5 orders a second'] = await visitors.traffic(BUSY)
  times['50 views a second, no orders'] = await visitors.traffic({ ...BUSY, orders: 0, seconds: 20 })
  await sleep(PAUSE_MS)
  times['A view every 6 seconds'] = await visitors.traffic({ views: 1 / 6, orders: 0, seconds: 60 })
  await edge.restart()
  // The first request also starts the Durable Object.
  await read(edge, '/settings')
  times["A new isolate's first view"] = []
  for (const url of edge.urls.slice(1)) times["A new isolate's first view"].push(await view(url, '/'))
  await read(edge, `/products/${edge.products[0].id}`, { method: 'PATCH', json: { name: 'Renamed' } })
  times['The busy minute after an edit'] = await visitors.traffic(BUSY)

  const sale = () =>
    runOnce(
      { url: edge.urls[1] },
      checkoutJob(edge, () => edge.products[500]),
    ).then(() => sleep(PAUSE_MS))
  const trips = [await tripsForUnchangedPages(edge, () => sleep(PAUSE_MS)), await tripsForUnchangedPages(edge, sale)]
  return { times, trips }
}

export async function edge({ against }) {
  const bundles = { 'this checkout': await buildWorker(), ...(against && { [against]: await bundleAt(against) }) }
  progress('simulating the edge')
  // The traffic is light, so they can run at the same time.
  const results = await Promise.all(
    Object.entries(bundles).map(async ([name, bundle]) => {
      const started = await startEdge(bundle, makeRealisticCatalog(1000))
      return { name, ...(await measure(started).finally(started.stop)) }
    }),
  )
  printTable(
    `${ISOLATES} isolates, ${ROUND_TRIP_MS} ms from the database`,
    ['Traffic', 'Server', 'Views that wait', 'Median ms', '95th percentile'],
    Object.keys(results[0].times).flatMap((traffic) =>
      results.map(({ name, times }) => [traffic, name, ...summary(times[traffic])]),
    ),
  )
  printTable(
    'Round trips for 100 unchanged pages',
    ['Server', 'After a pause', "After another product's sale"],
    results.map(({ name, trips }) => [name, ...trips]),
  )
}
