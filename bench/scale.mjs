import { makeCatalog } from './catalog.mjs'
import { printDatabaseCosts } from './database-costs.mjs'
import { catalogJobs, checkoutJob, get, listJob, placeOrders } from './jobs.mjs'
import { measureInTurns } from './load.mjs'
import { figure, printTable, progress } from './report.mjs'
import { startShop, walk } from './webstore.mjs'

const SORTS = ['newest', 'price', '-price', 'name']
const ADMIN_LISTS = ['products', 'orders', 'stock', 'audit']

async function fill(shop, size) {
  await placeOrders(shop, size)

  const pages = catalogJobs(shop, { html: true })
  const jobs = {
    'product page': pages.product,
    'category page': pages.category,
    'selective search page': pages.selectiveSearch,
  }
  for (const sort of SORTS) {
    const { cursors } = await walk(shop, size, sort, 250)
    jobs[`first page by ${sort}`] = listJob([''], `sort=${sort}`, { html: true })
    jobs[`last page by ${sort}`] = listJob(cursors.slice(-1), `sort=${sort}`, { html: true })
  }
  const headers = { authorization: `Bearer ${shop.key}` }
  for (const list of ADMIN_LISTS)
    jobs[`admin ${list}`] = get(
      () => `/admin/${list}`,
      (body) => body.includes('<tbody'),
      { headers },
    )
  return { ...jobs, checkout: checkoutJob(shop) }
}

export async function scale({ seconds, runs, size }) {
  const shops = []
  const rows = []
  try {
    for (const count of [1000, size]) {
      progress(`importing ${figure(count)} products`)
      const shop = await startShop('embedded', makeCatalog(count))
      shops.push(shop)
      shop.jobs = await fill(shop, count)
    }
    const jobs = Object.keys(shops[0].jobs)
    const turns = jobs.flatMap((job) =>
      shops.map((server) => ({ server, steps: server.jobs[job], seconds: seconds / 5 })),
    )
    const times = (await measureInTurns(turns, runs)).map(({ rate }) => 1000 / rate)
    for (const job of jobs) {
      const [small, large] = times.splice(0, 2)
      rows.push([job, figure(small, 2), figure(large, 2), figure(large / small, 2)])
    }
  } finally {
    await Promise.all(shops.map((shop) => shop.stop()))
  }
  rows.push(['import, seconds', ...shops.map(({ importSeconds }) => figure(importSeconds, 1)), '–'])
  printTable(
    'Milliseconds for each request, uncached and embedded',
    ['Job', '1,000 products and orders', figure(size), 'Ratio'],
    rows,
  )
  await printDatabaseCosts(shops)
}
