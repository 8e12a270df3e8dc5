// `cloudflare:workers`, when the HTTP tests run on the server's platform.
import { serverEnv } from '../../../src/platform/server/server-env'
import { backstage, folder, importsOf, partsOf } from './hosting'

export { DurableObject } from '../../../src/platform/server/workers-module'

const { env: real } = serverEnv({}, folder, backstage)

export const env = {
  ...real,
  PLATFORM: { connect: (shop) => partsOf(shop.id).platform.connect(shop) },
  // Pictures come from a stand-in for `fetch`, as on workerd. Webhooks go to loopback by the server's own way.
  PUBLIC_FETCH: (allowing) => (allowing.loopback ? real.PUBLIC_FETCH(allowing) : undefined),
  // What tests reach for behind the shop's back.
  SHOP: {
    getByName: (host) => ({
      host,
      serve: (batch, { origin }) => backstage.run(host, batch, origin),
      alarm: () => partsOf(host).shop.runJobs(),
      timer: () => partsOf(host).shop.alarm,
      openBackend: () => partsOf(host).shop.openBackend(),
    }),
  },
  IMPORTS: {
    getByName: (host) => ({
      host,
      call: (method, args) => backstage.callImports(host, method, args),
      alarm: () => importsOf(host).runner.runSteps(),
      timer: () => importsOf(host).alarm,
    }),
  },
}
