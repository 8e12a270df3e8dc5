// node bench/backup.mjs [SIZE]: backs up a shop of SIZE products and SIZE orders, and moves it to sqld and back.
import { startBareWorker } from '../test/support/bare-workerd.mjs'
import { temporaryDirectory } from '../test/support/built-worker.mjs'
import { restoreInto } from '../test/support/filled-shop.mjs'
import { startSqld } from '../test/support/sqld.mjs'
import { makeCatalog } from './catalog.mjs'
import { placeOrders } from './jobs.mjs'
import { figure, printTable } from './report.mjs'
import { cpuMilliseconds } from './usage.mjs'
import { startShop } from './webstore.mjs'

const size = Number(process.argv[2] ?? 5_000)
const started = []
const rows = []

async function measure(name, servers, act) {
  const cpu = () => servers.map(({ pid }) => cpuMilliseconds([pid]) / 1000)
  const before = cpu()
  const result = await act()
  const [workerd, sqld] = cpu().map((seconds, index) => seconds - before[index])
  rows.push([name, figure(workerd, 1), figure(sqld, 1)])
  return result
}

async function keep(starting) {
  started.push(await starting)
  return started.at(-1)
}

const download = async (shop) => (await shop.api('/backup')).blob()

try {
  const first = await keep(startShop('embedded', makeCatalog(size)))
  await placeOrders(first, size)
  const sqld = await keep(startSqld({ directory: temporaryDirectory() }))
  const second = await keep(startBareWorker({ vars: { LIBSQL_URL: sqld.url } }))
  const third = await keep(startBareWorker())

  const outbound = await measure('Backup, embedded', [first], () => download(first))
  await measure('Restore, libSQL', [second, sqld], () => restoreInto(second, outbound))
  const inbound = await measure('Backup, libSQL', [second, sqld], () => download(second))
  const restored = await measure('Restore, embedded', [third], () => restoreInto(third, inbound))
  const title = `${figure(size)} products and orders: ${figure(restored.rows)} rows, ${figure(inbound.size / 1e6)} MB`
  printTable(title, ['Step', 'workerd, CPU seconds', 'sqld, CPU seconds'], rows)
} finally {
  await Promise.all(started.map((server) => server.stop()))
}
