import { join } from 'node:path'
import { convertV4MiniflareOptions, fetch, Miniflare } from 'miniflare'
import { unstable_getMiniflareWorkerOptions } from 'wrangler'
import { modulesOf } from './built-worker.mjs'

const { bundle, bindings, directory, port, outside } = JSON.parse(process.argv[2])
const { modulesRules: _, ...worker } = unstable_getMiniflareWorkerOptions('wrangler.toml').workerOptions

function askStandIns(request) {
  const { pathname, search } = new URL(request.url)
  return fetch(outside + pathname + search, request)
}

const miniflare = new Miniflare(
  convertV4MiniflareOptions({
    ...worker,
    name: 'edge-webstore',
    host: '127.0.0.1',
    port,
    resourcePersistencePath: directory,
    // In place of wrangler's, which come from the developer's own .dev.vars.
    bindings,
    ...(outside && { outboundService: askStandIns }),
    modulesRoot: bundle,
    modules: modulesOf(bundle).map((name) => ({ type: 'ESModule', path: join(bundle, name) })),
  }),
)
await miniflare.ready
process.send('ready')
// A test that dies must not leave its runtime behind.
process.once('disconnect', () => miniflare.dispose().finally(() => process.exit()))
