import { startBareWorker } from '../test/support/bare-workerd.mjs'
import { buildWorker } from '../test/support/built-worker.mjs'
import { makeRealisticCatalog } from './catalog.mjs'
import { catalogJobs, checkoutJob } from './jobs.mjs'
import { median, runFor } from './load.mjs'
import { figure, printTable, progress } from './report.mjs'
import { cpuMilliseconds, residentMegabytes } from './usage.mjs'
import { startEmptyWorker, startShop } from './webstore.mjs'

/** The CPU that starting takes, and then each path's first request. */
async function coldCosts(start, paths) {
  const samples = []
  for (let run = 0; run < 9; run++) {
    const worker = await start()
    const used = [cpuMilliseconds([worker.pid])]
    for (const path of paths) {
      await (await fetch(worker.url + path)).text()
      used.push(cpuMilliseconds([worker.pid]))
    }
    samples.push(used.map((total, step) => total - (used[step - 1] ?? 0)))
    await worker.stop()
  }
  return samples[0].map((_, step) => median(samples.map((costs) => costs[step])))
}

export async function startUp() {
  progress('starting and stopping')
  const bundle = await buildWorker()
  const [empty] = await coldCosts(() => startEmptyWorker(), [])
  // Local workerd reads in every file of a bundle, whether or not the entry imports it.
  const [unloaded] = await coldCosts(() => startEmptyWorker(bundle), [])
  const [shop, ...first] = await coldCosts(
    () => startBareWorker(),
    ['/market/products', '/api/v1/products', '/admin/login'],
  )
  printTable(
    'CPU milliseconds from cold',
    [
      'Reading the files',
      'Start-up',
      'First page, with migrations',
      'Then the first API call',
      'Then the first admin page',
    ],
    [[unloaded - empty, shop - unloaded, ...first].map((time) => figure(time))],
  )
}

const SAMPLES = 8

export async function memory({ seconds }) {
  const shop = await startShop('embedded', makeRealisticCatalog(1000))
  const ways = [{}, { html: true }]
  const mixed = [...ways.flatMap((way) => Object.values(catalogJobs(shop, way)).flat()), ...checkoutJob(shop)]
  const interval = seconds * 5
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
