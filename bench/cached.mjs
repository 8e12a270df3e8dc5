import { makeRealisticCatalog } from './catalog.mjs'
import { cachedJobs, get } from './jobs.mjs'
import { measureInTurns } from './load.mjs'
import { figure, printTable, withSpread } from './report.mjs'
import { startEmptyWorker, startShop } from './webstore.mjs'

/** Has the empty Worker give one of the job's answers, with its headers, so that only the shop's own work differs. */
async function fixedCopy(shop, empty, [{ request, check }], address) {
  const state = {}
  const answer = await fetch(shop.url + request(state).path)
  const body = await answer.bytes()
  const headers = [...answer.headers].filter(([name]) => !['content-length', 'x-request-id'].includes(name))
  await fetch(empty.url + address, { method: 'PUT', body, headers: { 'Answer-Headers': JSON.stringify(headers) } })
  const steps = get(
    () => address,
    (text) => check(text, state),
    { cached: true },
  )
  return { steps, bytes: body.length }
}

export async function cached({ seconds, runs }) {
  const [shop, empty] = [await startShop('embedded', makeRealisticCatalog(1000)), await startEmptyWorker()]
  try {
    const jobs = []
    for (const html of [true, false]) {
      for (const job of ['product', 'list']) {
        const steps = cachedJobs(shop, { html })[job]
        const copy = await fixedCopy(shop, empty, steps, `/${jobs.length}`)
        jobs.push({ name: `${job}, ${html ? 'page' : 'JSON'}`, steps, copy })
      }
    }
    const turns = jobs.flatMap(({ steps, copy }) => [
      { server: shop, steps, seconds, isCached: true },
      { server: empty, steps: copy.steps, seconds },
    ])
    const twoBytes = get(
      () => '/',
      (body) => body === 'ok',
      { cached: true },
    )
    const [least, ...results] = await measureInTurns([{ server: empty, steps: twoBytes, seconds }, ...turns], runs)
    const share = (one, other) => `${figure((100 * one.rate) / other.rate)}%`
    const cells = (result) => [withSpread(result), figure(result.cpu, 3), share(result, least)]
    printTable(
      'From the cache, with 1,000 realistic products',
      ['Job', 'kB', 'Each second (slowest–fastest run)', 'CPU ms', 'Of an empty route', 'Of a fixed copy'],
      [
        ...jobs.map(({ name, copy }, index) => {
          const [own, fixed] = results.slice(2 * index)
          return [name, figure(copy.bytes / 1000), ...cells(own), share(own, fixed)]
        }),
        ['empty route', '0', ...cells(least), '–'],
      ],
    )
  } finally {
    await Promise.all([shop.stop(), empty.stop()])
  }
}
