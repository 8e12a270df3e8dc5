import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { makeCatalog } from './catalog.mjs'
import { printDatabaseCosts } from './database-costs.mjs'
import { catalogJobs, checkoutJob, get, listJob, placeOrders } from './jobs.mjs'
import { measureInTurns } from './load.mjs'
import { figure, printTable, progress } from './report.mjs'
import { importUntilSearchable, read, startEmptyShop, walk } from './webstore.mjs'

const SORTS = ['newest', 'price', 'name']
const ADMIN_LISTS = ['products', 'orders', 'stock', 'audit']
const PRODUCTS_IN_A_FILE = 50_000
const MOST_ORDERS = 100_000

/** A shop that was kept from an earlier run gets only what it lacks. */
async function fill(shop) {
  const { size } = shop
  const { facets } = await read(shop, '/products?limit=1&facets=true')
  for (let from = facets.total; from < size; from += PRODUCTS_IN_A_FILE) {
    const seconds = await importUntilSearchable(shop, makeCatalog(Math.min(PRODUCTS_IN_A_FILE, size - from), from))
    progress(`${figure(size)} products: imported those from ${figure(from)} in ${figure(seconds)} s`)
  }
  Object.assign(shop, await walk(shop, size, 'newest', 250))
  const [latest] = (await read(shop, '/orders?limit=1')).data
  await placeOrders(shop, Math.min(size, MOST_ORDERS) - (latest ? latest.number - 1000 : 0))
}

async function jobsOf(shop) {
  const [pages, json] = [catalogJobs(shop, { html: true }), catalogJobs(shop)]
  const jobs = {
    'product page': pages.product,
    'category page': pages.category,
    'selective search page': pages.selectiveSearch,
    'search page that matches all': pages.universalSearch,
    'search that matches all, JSON': json.universalSearch,
  }
  for (const sort of SORTS) {
    const { cursors } = sort === 'newest' ? shop : await walk(shop, shop.size, sort, 250)
    jobs[`first page by ${sort}`] = listJob([''], `sort=${sort}`, { html: true })
    jobs[`last page by ${sort}`] = listJob(cursors.slice(-1), `sort=${sort}`, { html: true })
  }
  const headers = { authorization: `Bearer ${shop.key}` }
  for (const list of ADMIN_LISTS) {
    jobs[`admin ${list}`] = get(
      () => `/admin/${list}`,
      (body) => body.includes('<tbody'),
      { headers },
    )
  }
  return { ...jobs, checkout: checkoutJob(shop) }
}

export async function scale({ seconds, runs, sizes, keep }) {
  const shops = []
  try {
    for (const size of [1000, ...sizes]) {
      const directory = keep && join(keep, String(size))
      if (directory) mkdirSync(directory, { recursive: true })
      const shop = { ...(await startEmptyShop('embedded', { directory })), size }
      shops.push(shop)
      await fill(shop)
      shop.jobs = await jobsOf(shop)
    }
    const jobs = Object.keys(shops[0].jobs)
    const turns = jobs.flatMap((job) =>
      shops.map((server) => ({ server, steps: server.jobs[job], seconds: seconds / 3 })),
    )
    const times = (await measureInTurns(turns, runs, 1)).map(({ rate }) => 1000 / rate)
    printTable(
      'Milliseconds for each request, uncached and embedded',
      ['Job', '1,000 products', ...sizes.map((size) => `× at ${figure(size)}`)],
      jobs.map((job) => {
        const [small, ...larger] = times.splice(0, shops.length)
        return [job, figure(small, 2), ...larger.map((time) => figure(time / small, 2))]
      }),
    )
  } finally {
    await Promise.all(shops.map((shop) => shop.stop()))
  }
  await printDatabaseCosts(shops)
}
