import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { startBareWorker } from '../test/support/bare-workerd.mjs'
import { temporaryDirectory } from '../test/support/built-worker.mjs'
import { startServer } from '../test/support/server.mjs'
import { startSqld } from '../test/support/sqld.mjs'
import { toShopifyCsv } from './catalog-files.mjs'

/** The least that a Worker can be. It answers with what was last `PUT` at an address, and else with two bytes. */
export async function startEmptyWorker(unusedFiles) {
  const bundle = temporaryDirectory()
  if (unusedFiles) cpSync(unusedFiles, bundle, { recursive: true })
  const source = `const answers = new Map()
    async function keep(request) {
      const headers = new Headers(JSON.parse(request.headers.get('Answer-Headers')))
      answers.set(request.url, { body: await request.bytes(), headers })
      return new Response()
    }
    export default {
      fetch(request) {
        if (request.method === 'PUT') return keep(request)
        const answer = answers.get(request.url)
        return answer ? new Response(answer.body, { headers: answer.headers }) : new Response('ok')
      },
    }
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

export async function requireIntegrity(shop) {
  const report = await read(shop, '/integrity')
  if (!report.ok) throw new Error(`The shop lost its integrity: ${JSON.stringify(report).slice(0, 1000)}`)
}

export async function importUntilSearchable(shop, catalog) {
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

const MOST_SAMPLED = 20_000

/** A page of 24 for each cursor, and last the one that ends the list. Also gives an even sample of the products. */
export async function walk(shop, size, sort = 'newest', step = 24) {
  const cursors = ['']
  const products = []
  const stride = Math.ceil(size / MOST_SAMPLED)
  for (let passed = 0; passed < size; ) {
    const limit = Math.min(step, size - 24 - passed) || 24
    const { data, next } = await read(shop, `/products?sort=${sort}&limit=${limit}&cursor=${cursors.at(-1)}`)
    for (const { id, url, name, variants } of data) {
      if (passed++ % stride === 0) products.push({ id, url, name, variantId: variants[0].id })
    }
    if (!next && passed < size) throw new Error(`The shop has ${passed} products, and not ${size}`)
    if (next) cursors.push(next)
  }
  return { cursors, products }
}

export const HOMES = ['embedded', 'libSQL', 'node', 'deno', 'bun']

/** A shop in one of `HOMES`: the production bundle on bare workerd with either database, or `webstore serve`. */
export async function startEmptyShop(home, options = {}) {
  const sqld = home === 'libSQL' ? await startSqld({ directory: temporaryDirectory() }) : undefined
  const server = ['embedded', 'libSQL'].includes(home)
    ? await startBareWorker({ ...options, vars: sqld ? { LIBSQL_URL: sqld.url } : {} })
    : await startServer({ ...options, runtime: home, vars: { TRUSTED_PROXIES: '127.0.0.1' } })
  const stop = () => Promise.all([server.stop(), sqld?.stop()])
  return { ...server, pids: [server.pid, ...(sqld ? [sqld.pid] : [])], stop }
}

/** With the catalog imported. */
export async function startShop(home, catalog, options) {
  const shop = await startEmptyShop(home, options)
  try {
    await read(shop, '/settings')
    const importSeconds = await importUntilSearchable(shop, catalog)
    const listed = await walk(shop, catalog.length)
    return { ...shop, ...listed, catalog, importSeconds }
  } catch (error) {
    await shop.stop()
    throw error
  }
}
