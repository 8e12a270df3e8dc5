import { makeCatalog } from './catalog.mjs'
import { catalogJobs, checkoutJob, get } from './jobs.mjs'
import { measure } from './load.mjs'
import { hasPostgres } from './postgres.mjs'
import { figure, printTable, progress } from './report.mjs'
import { startVendure, vendureJobs } from './vendure.mjs'
import { read, startEmptyWorker, startShop } from './webstore.mjs'

const READS = ['list', 'product', 'search']

async function measureAll(name, server, jobs, settings) {
  const rows = []
  try {
    for (const { steps, ...job } of jobs) {
      progress(`${name}: ${job.job} ${job.how ?? ''}`)
      // Sixteen of Vendure's checkouts take seconds, and those that a run cuts off do not count.
      const seconds = settings.seconds * (job.job === 'checkout' && name.startsWith('Vendure') ? 4 : 1)
      rows.push({ name, ...job, ...(await measure(server, steps, { ...settings, seconds })) })
    }
    if (server.products && !(await read(server, '/integrity')).ok) throw new Error('The shop lost its integrity')
  } finally {
    await server.stop()
  }
  return { name, rows, importSeconds: server.importSeconds }
}

async function measureShop(backend, catalog, settings) {
  const shop = await startShop(backend, catalog)
  // An answer from the cache never reaches the database, so it is measured on one back end.
  const ways = [{}, { html: true }, ...(backend === 'embedded' ? [{ cached: true }, { cached: true, html: true }] : [])]
  const jobs = ways.flatMap((way) => {
    const how = `${way.html ? 'HTML' : 'JSON'}, ${way.cached ? 'cached' : 'uncached'}`
    return READS.map((job) => ({ job, how, steps: catalogJobs(shop, way)[job] }))
  })
  return measureAll(backend, shop, [...jobs, { job: 'checkout', how: 'two calls', steps: checkoutJob(shop) }], settings)
}

async function measureVendure(engine, catalog, settings) {
  const jobs = Object.entries(vendureJobs(catalog)).map(([job, steps]) => ({ job, how: 'GraphQL', steps }))
  return measureAll(`Vendure, ${engine}`, await startVendure(engine, catalog), jobs, settings)
}

export async function throughput(settings) {
  const catalog = makeCatalog(1000)
  const emptyJobs = [
    {
      job: 'empty route',
      how: '2 bytes',
      steps: get(
        () => '/',
        (body) => body === 'ok',
        { cached: true },
      ),
    },
    {
      job: 'fixed answer',
      how: "20 KB, a list's size",
      steps: get(
        () => '/large',
        (body) => body.length === 20_000,
        { cached: true },
      ),
    },
  ]
  const empty = await measureAll('bare Worker', await startEmptyWorker(), emptyJobs, settings)
  const shops = [await measureShop('embedded', catalog, settings), await measureShop('libSQL', catalog, settings)]
  const peers = []
  for (const engine of settings.peers ? ['SQLite', ...(hasPostgres ? ['PostgreSQL'] : [])] : []) {
    peers.push(await measureVendure(engine, catalog, settings))
  }

  const bestOfPeers = (job) =>
    Math.max(...peers.flatMap(({ rows }) => rows.filter((row) => row.job === job).map(({ rate }) => rate)))
  printTable(
    'Throughput with 1,000 products',
    ['Server', 'Job', 'Each second (slowest–fastest run)', 'p99 ms', 'CPU ms', '× Vendure', 'Of empty route'],
    [empty, ...shops, ...peers]
      .flatMap(({ rows }) => rows)
      .map((row) => [
        row.name,
        `${row.job} (${row.how})`,
        `${figure(row.rate)} (${figure(row.slowest)}–${figure(row.fastest)})`,
        figure(row.p99, 1),
        figure(row.cpu, 2),
        figure(row.rate / bestOfPeers(row.job) || Number.NaN, 1),
        row.how.endsWith(', cached') || row.name === empty.name
          ? `${figure((100 * row.rate) / empty.rows[0].rate)}%`
          : '–',
      ]),
  )
  const quickestImport = Math.min(...peers.map(({ importSeconds }) => importSeconds))
  printTable(
    'Import of 1,000 products into a new shop, until searchable',
    ['Server', 'Seconds', '× Vendure'],
    [...shops, ...peers].map(({ name, importSeconds }) => [
      name,
      figure(importSeconds, 2),
      figure(quickestImport / importSeconds, 1),
    ]),
  )
}
