import { makeCatalog } from './catalog.mjs'
import { catalogJobs, checkoutJob, get } from './jobs.mjs'
import { measureInTurns } from './load.mjs'
import { hasPostgres } from './postgres.mjs'
import { figure, printTable, progress } from './report.mjs'
import { startVendure, vendureJobs } from './vendure.mjs'
import { read, startEmptyWorker, startShop } from './webstore.mjs'

const READS = ['list', 'product', 'search']

const FIXED_ANSWERS = [
  { job: 'empty route', how: '2 bytes', path: '/', check: (body) => body === 'ok' },
  { job: 'fixed answer', how: "20 KB, a list's size", path: '/large', check: (body) => body.length === 20_000 },
]

async function emptyWorker() {
  const jobs = FIXED_ANSWERS.map(({ job, how, path, check }) => {
    const steps = get(() => path, check, { cached: true })
    return { job, how, steps, isFromMemory: true }
  })
  return { name: 'bare Worker', server: await startEmptyWorker(), jobs }
}

async function shopOn(backend, catalog) {
  const server = await startShop(backend, catalog)
  // An answer from the cache never reaches the database, so it is measured on one back end.
  const ways = [{}, { html: true }, ...(backend === 'embedded' ? [{ cached: true }, { cached: true, html: true }] : [])]
  const reads = ways.flatMap((way) => {
    const how = `${way.html ? 'HTML' : 'JSON'}, ${way.cached ? 'cached' : 'uncached'}`
    return READS.map((job) => ({ job, how, steps: catalogJobs(server, way)[job], isFromMemory: way.cached }))
  })
  return { name: backend, server, jobs: [...reads, { job: 'checkout', how: 'two calls', steps: checkoutJob(server) }] }
}

async function vendureOn(engine, catalog) {
  // Sixteen of Vendure's checkouts take seconds, and those that a run cuts off do not count.
  const jobs = Object.entries(vendureJobs(catalog)).map(([job, steps]) => {
    return { job, how: 'GraphQL', steps, stretch: job === 'checkout' ? 3 : 1 }
  })
  return { name: `Vendure, ${engine}`, server: await startVendure(engine, catalog), jobs, isPeer: true }
}

async function measureAll({ peers, seconds, runs }) {
  const catalog = makeCatalog(1000)
  const engines = peers ? ['SQLite', ...(hasPostgres ? ['PostgreSQL'] : [])] : []
  const entrants = []
  try {
    progress('starting the servers')
    entrants.push(await emptyWorker())
    for (const backend of ['embedded', 'libSQL']) entrants.push(await shopOn(backend, catalog))
    for (const engine of engines) entrants.push(await vendureOn(engine, catalog))
    const turns = entrants.flatMap(({ jobs, ...entrant }) =>
      jobs.map(({ stretch = 1, ...job }) => ({ ...entrant, ...job, seconds: seconds * stretch })),
    )
    const results = await measureInTurns(turns, runs)
    for (const { name, server } of entrants) {
      if (server.products && !(await read(server, '/integrity')).ok) throw new Error(`${name} lost its integrity`)
    }
    return { entrants, rows: turns.map((turn, index) => ({ ...turn, ...results[index] })) }
  } finally {
    await Promise.all(entrants.map(({ server }) => server.stop()))
  }
}

export async function throughput(settings) {
  const { entrants, rows } = await measureAll(settings)
  const bestOfPeers = (job) => Math.max(...rows.filter((row) => row.isPeer && row.job === job).map(({ rate }) => rate))
  printTable(
    'Throughput with 1,000 products',
    ['Server', 'Job', 'Each second (slowest–fastest run)', 'p99 ms', 'CPU ms', '× Vendure', 'Of empty route'],
    rows.map((row) => [
      row.name,
      `${row.job} (${row.how})`,
      `${figure(row.rate)} (${figure(row.slowest)}–${figure(row.fastest)})`,
      figure(row.p99, 1),
      figure(row.cpu, 2),
      figure(row.rate / bestOfPeers(row.job) || Number.NaN, 1),
      row.isFromMemory ? `${figure((100 * row.rate) / rows[0].rate)}%` : '–',
    ]),
  )
  const importers = entrants.filter(({ server }) => server.importSeconds)
  const quickest = Math.min(...importers.filter(({ isPeer }) => isPeer).map(({ server }) => server.importSeconds))
  printTable(
    'Import of 1,000 products into a new shop, until searchable',
    ['Server', 'Seconds', '× Vendure'],
    importers.map(({ name, server }) => [
      name,
      figure(server.importSeconds, 2),
      figure(quickest / server.importSeconds, 1),
    ]),
  )
}
