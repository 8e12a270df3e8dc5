import { makeRealisticCatalog } from './catalog.mjs'
import { cachedJobs, catalogJobs, checkoutJob } from './jobs.mjs'
import { measureInTurns } from './load.mjs'
import { figure, printTable, progress } from './report.mjs'
import { residentMegabytes } from './usage.mjs'
import { HOMES, requireIntegrity, startShop } from './webstore.mjs'

const JOBS = {
  'List page': (shop) => ({ steps: catalogJobs(shop, { html: true }).list }),
  'Product page': (shop) => ({ steps: catalogJobs(shop, { html: true }).product }),
  'Search page': (shop) => ({ steps: catalogJobs(shop, { html: true }).search }),
  'Cached page': (shop) => ({ steps: cachedJobs(shop, { html: true }).product, isCached: true }),
  Checkout: (shop) => ({ steps: checkoutJob(shop) }),
}

export async function runtimes({ seconds, runs }) {
  const catalog = makeRealisticCatalog(1000)
  const shops = []
  try {
    for (const home of HOMES) {
      progress(`starting on ${home}`)
      shops.push(await startShop(home, catalog))
    }
    const jobs = Object.values(JOBS)
    const turns = jobs.flatMap((job) => shops.map((server) => ({ server, seconds, ...job(server) })))
    const results = await measureInTurns(turns, runs)
    for (const shop of shops) await requireIntegrity(shop)
    printTable(
      'Each second on each runtime, with 1,000 realistic products',
      ['Runtime', ...Object.keys(JOBS), 'Import, seconds', 'Memory, MB'],
      shops.map((shop, index) => [
        HOMES[index],
        ...jobs.map((_, job) => figure(results[job * shops.length + index].rate)),
        figure(shop.importSeconds, 1),
        figure(residentMegabytes(shop.pid)),
      ]),
    )
  } finally {
    await Promise.all(shops.map((shop) => shop.stop()))
  }
}
