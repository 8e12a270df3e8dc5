import { startBareWorker } from '../test/support/bare-workerd.mjs'
import { makeCatalog } from './catalog.mjs'
import { catalogJobs, checkoutJob } from './jobs.mjs'
import { median, runFor } from './load.mjs'
import { figure, printTable, progress } from './report.mjs'
import { cpuMilliseconds, residentMegabytes } from './usage.mjs'
import { startEmptyWorker, startShop } from './webstore.mjs'

async function cpuToStart(start) {
  const samples = []
  for (let run = 0; run < 5; run++) {
    const worker = await start()
    samples.push(cpuMilliseconds([worker.pid]))
    await worker.stop()
  }
  return median(samples)
}

export async function startUp() {
  progress('starting and stopping')
  const [empty, shop] = [await cpuToStart(startEmptyWorker), await cpuToStart(() => startBareWorker())]
  printTable(
    'CPU from starting workerd to its first answer, which loads the storefront',
    ['Empty Worker, ms', 'The shop, ms', 'Difference, ms'],
    [[empty, shop, shop - empty].map((time) => figure(time))],
  )
}

const SAMPLES = 8

export async function memory({ seconds }) {
  const shop = await startShop('embedded', makeCatalog(1000))
  const ways = [{}, { html: true }, { html: true, cached: true }]
  const mixed = [...ways.flatMap((way) => Object.values(catalogJobs(shop, way)).flat()), ...checkoutJob(shop)]
  const interval = seconds * 7.5
  const samples = []
  try {
    for (let sample = 1; sample <= SAMPLES; sample++) {
      progress(`mixed load, ${sample} of ${SAMPLES}`)
      await runFor(interval, shop, mixed)
      samples.push(figure(residentMegabytes(shop.pid)))
    }
  } finally {
    await shop.stop()
  }
  printTable(
    'Memory of the whole workerd process under mixed load',
    ['Seconds', ...samples.map((_, n) => figure((n + 1) * interval))],
    [['MB', ...samples]],
  )
}
