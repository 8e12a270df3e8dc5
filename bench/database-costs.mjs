import { globSync, statSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { startBareWorker } from '../test/support/bare-workerd.mjs'
import { runOnce } from './jobs.mjs'
import { figure, printTable } from './report.mjs'

/** Starts a stopped shop again with its request log on, which tells what each request cost. */
async function costsOf({ directory, jobs }) {
  const worker = await startBareWorker({ directory, vars: { LOG_LEVEL: 'debug' } })
  const costs = {}
  try {
    // A new isolate's first read also fetches the change log.
    await (await fetch(`${worker.url}/robots.txt`)).text()
    for (const [job, steps] of Object.entries(jobs)) {
      await sleep(50)
      const logged = worker.output().length
      await runOnce(worker, steps)
      await sleep(50)
      const requests = worker
        .output()
        .slice(logged)
        .match(/\{.*"message":"request".*\}/g)
        .map(JSON.parse)
      costs[job] = ['roundTrips', 'rowsRead', 'rowsWritten']
        .map((cost) => requests.reduce((sum, request) => sum + request[cost], 0))
        .join(' / ')
    }
  } finally {
    await worker.stop()
  }
  const bytes = globSync(`${directory}/data/ShopObject/*.sqlite`).reduce((sum, file) => sum + statSync(file).size, 0)
  return { ...costs, 'database, MB': figure(bytes / 1e6) }
}

export async function printDatabaseCosts(shops) {
  const costs = []
  for (const shop of shops) costs.push(await costsOf(shop))
  printTable(
    'Round trips / rows read / rows written',
    ['Job', ...shops.map(({ size }) => `${figure(size)} products`)],
    Object.keys(costs[0]).map((job) => [job, ...costs.map((ofShop) => ofShop[job])]),
  )
}
