import { once } from 'node:events'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { startBareWorker } from '../test/support/bare-workerd.mjs'
import { freePort } from '../test/support/processes.mjs'
import { withInFront } from './in-front.mjs'
import { startShop } from './webstore.mjs'

export const ISOLATES = 4
export const ROUND_TRIP_MS = 100

/** One data center's Cache API. It never drops an item, which the real one may. */
async function startSharedCache() {
  const items = new Map()
  const server = createServer({ maxHeaderSize: 65_536 }, async (request, response) => {
    if (request.method === 'PUT')
      items.set(request.url, { label: request.headers['x-label'], body: await buffer(request) })
    const item = request.method === 'GET' && items.get(request.url)
    response.writeHead(item ? 200 : 204, item ? { 'X-Label': item.label } : {}).end(item ? item.body : undefined)
  })
  server.keepAliveTimeout = 0
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { url: `http://127.0.0.1:${server.address().port}`, stop: () => server.close().closeAllConnections() }
}

/** A filled shop behind several isolates, each at one of `urls`. `restart` replaces them, and keeps the Cache API. */
export async function startEdge(bundle, catalog) {
  const { directory, products, cursors, stop } = await startShop('embedded', catalog, { bundle })
  await stop()
  const cache = await startSharedCache()
  const options = {
    directory,
    bundle: withInFront('far-entry.js', bundle),
    vars: { CACHE_URL: cache.url, ROUND_TRIP_MS: String(ROUND_TRIP_MS) },
  }
  let worker
  const edge = {
    products,
    cursors,
    async restart() {
      await worker?.stop()
      const furtherPorts = []
      while (furtherPorts.length < ISOLATES - 1) furtherPorts.push(await freePort())
      worker = await startBareWorker({ ...options, furtherPorts })
      edge.api = worker.api
      edge.urls = [worker.port, ...furtherPorts].map((port) => `http://127.0.0.1:${port}`)
    },
    trips: async (url) => (await fetch(`${url}/trips`)).json(),
    stop: () => Promise.all([worker.stop(), cache.stop()]),
  }
  await edge.restart()
  return edge
}
