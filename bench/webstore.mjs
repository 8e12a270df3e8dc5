import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { startBareWorker } from '../test/support/bare-workerd.mjs'
import { temporaryDirectory } from '../test/support/built-worker.mjs'
import { startSqld } from '../test/support/sqld.mjs'
import { toShopifyCsv } from './catalog.mjs'

/** The least that a Worker can be: the ceiling for any route on this machine. */
export async function startEmptyWorker() {
  const bundle = temporaryDirectory()
  const source = `const large = new TextEncoder().encode('ok'.repeat(10_000))
    export default { fetch: ({ url }) => new Response(url.endsWith('/large') ? large : 'ok') }
    export class ShopObject {}
    export class ImportObject {}`
  writeFileSync(join(bundle, 'index.js'), source)
  const worker = await startBareWorker({ bundle })
  return { ...worker, pids: [worker.pid] }
}

export async function read(shop, path, init) {
  const response = await shop.api(path, init)
  if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`)
  return response.json()
}

async function importUntilSearchable(shop, catalog) {
  const body = toShopifyCsv(catalog)
  const startedAt = performance.now()
  let job = await read(shop, '/imports', { method: 'POST', body, headers: { 'Content-Type': 'text/csv' } })
  while (job.status === 'running') {
    await sleep(20)
    job = await read(shop, `/imports/${job.id}`)
  }
  const { data } = await read(shop, `/products?q=${catalog.at(-1).sku}`)
  if (data[0]?.name !== catalog.at(-1).name) throw new Error(`The import failed: ${JSON.stringify(job).slice(0, 1000)}`)
  return (performance.now() - startedAt) / 1000
}

/** A page of 24 for each cursor, and last the one that ends the list. Also gives the products that it passed. */
export async function walk(shop, size, sort = 'newest', step = 24) {
  const cursors = ['']
  const products = []
  while (products.length < size) {
    const limit = Math.min(step, size - 24 - products.length) || 24
    const { data, next } = await read(shop, `/products?sort=${sort}&limit=${limit}&cursor=${cursors.at(-1)}`)
    products.push(...data.map(({ id, url, name, variants: [variant] }) => ({ id, url, name, variantId: variant.id })))
    if (next) cursors.push(next)
  }
  return { cursors, products }
}

/** The production bundle on bare workerd, with the catalog imported. */
export async function startShop(backend, catalog) {
  const sqld = backend === 'libSQL' ? await startSqld({ directory: temporaryDirectory() }) : undefined
  const worker = await startBareWorker({ vars: sqld ? { LIBSQL_URL: sqld.url } : {} })
  const stop = () => Promise.all([worker.stop(), sqld?.stop()])
  try {
    await read(worker, '/settings')
    const importSeconds = await importUntilSearchable(worker, catalog)
    const listed = await walk(worker, catalog.length, 'newest', catalog.length > 1000 ? 250 : 24)
    return { ...worker, ...listed, catalog, importSeconds, pids: [worker.pid, ...(sqld ? [sqld.pid] : [])], stop }
  } catch (error) {
    await stop()
    throw error
  }
}
