import { makeCatalog, makeRealisticCatalog } from './catalog.mjs'
import { bundleAt } from './earlier.mjs'
import { catalogJobs, checkoutJob } from './jobs.mjs'
import { measureInTurns } from './load.mjs'
import { hasPostgres } from './postgres.mjs'
import { figure, printTable, progress, withSpread } from './report.mjs'
import { startVendure, vendureJobs } from './vendure.mjs'
import { requireIntegrity, startShop } from './webstore.mjs'

const CATALOGS = {
  realistic: { make: makeRealisticCatalog, hasPages: true },
  simple: { make: makeCatalog, hasPages: false },
}

function jobsOf(shop, hasPages) {
  const [pages, json] = [catalogJobs(shop, { html: true }), catalogJobs(shop)]
  return [
    ...(hasPages ? ['list', 'product', 'search', 'newSearch'] : []).map((job) => ({
      job,
      how: 'page',
      steps: pages[job],
    })),
    ...['list', 'product', 'search'].map((job) => ({ job, how: 'JSON', steps: json[job] })),
    { job: 'checkout', how: 'JSON', steps: checkoutJob(shop) },
  ]
}

async function shopAt(revision, catalog, hasPages) {
  const server = await startShop('embedded', catalog, { bundle: revision && (await bundleAt(revision)) })
  return { name: revision ?? 'this checkout', server, jobs: jobsOf(server, hasPages) }
}

async function vendureOn(engine, catalog) {
  const jobs = Object.entries(vendureJobs(catalog)).map(([job, steps]) => ({ job, how: 'JSON', steps }))
  return { name: `Vendure, ${engine}`, server: await startVendure(engine, catalog), jobs, isPeer: true }
}

async function measure({ make, hasPages }, { peers, against, seconds, runs }) {
  const catalog = make(1000)
  const engines = peers ? ['SQLite', ...(hasPostgres ? ['PostgreSQL'] : [])] : []
  const entrants = []
  try {
    progress('starting the servers')
    for (const revision of [undefined, ...(against ? [against] : [])])
      entrants.push(await shopAt(revision, catalog, hasPages))
    for (const engine of engines) entrants.push(await vendureOn(engine, catalog))
    // Those that are compared run one right after the other.
    const turns = entrants[0].jobs.flatMap(({ job, how }) =>
      entrants.flatMap(({ jobs, ...entrant }) =>
        jobs.filter((own) => own.job === job && own.how === how).map((own) => ({ ...entrant, ...own, seconds })),
      ),
    )
    const results = await measureInTurns(turns, runs)
    await requireIntegrity(entrants[0].server)
    return { entrants, rows: turns.map((turn, index) => ({ ...turn, ...results[index] })) }
  } finally {
    await Promise.all(entrants.map(({ server }) => server.stop()))
  }
}

export async function throughput(settings) {
  const { against = 'an earlier commit' } = settings
  for (const [kind, catalog] of Object.entries(CATALOGS)) {
    const { entrants, rows } = await measure(catalog, settings)
    const timesBest = (row, isRival) => {
      const rates = rows.filter((other) => isRival(other) && other.job === row.job && other.how === row.how)
      return figure(row.rate / Math.max(...rates.map(({ rate }) => rate)) || Number.NaN, 1)
    }
    printTable(
      `Uncached, with 1,000 ${kind} products`,
      ['Job', 'Server', 'Each second (slowest–fastest run)', 'p99 ms', 'CPU ms', '× Vendure', `× ${against}`],
      rows.map((row) => [
        `${row.job}, ${row.how}`,
        row.name,
        withSpread(row),
        figure(row.p99, 1),
        figure(row.cpu, 2),
        timesBest(row, ({ isPeer }) => isPeer),
        timesBest(row, ({ name }) => name === against),
      ]),
    )
    printTable(
      `Import of 1,000 ${kind} products into a new shop, until searchable`,
      ['Server', 'Seconds'],
      entrants.map(({ name, server }) => [name, figure(server.importSeconds, 2)]),
    )
  }
}
