// The server's own parts, all in the test's thread, so that a test's clock and project reach its jobs and imports.
import { mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { DataFolder } from '../../../src/platform/server/data-folder'
import { HostedImports } from '../../../src/platform/server/hosted-imports'
import { HostedShop } from '../../../src/platform/server/hosted-shop'
import { ServerPlatform } from '../../../src/platform/server/server-platform'
import { envByShop, finishedShops, projectByShop } from '../shop-registry'

export const folder = new DataFolder(mkdtempSync(join(process.env.TEST_SCRATCH, 'server-')))

export const backstage = {
  // Copied, as on the way to another thread.
  run: async (host, batch, origin) => partsOf(host).shop.keeper.serve(structuredClone(batch), origin),
  perform: async (host, task) => structuredClone(await partsOf(host).shop.keeper.perform(structuredClone(task))),
  callImports: async (host, method, args) =>
    structuredClone(await importsOf(host).runner.call(method, structuredClone(args))),
}

class TestedShop extends HostedShop {
  constructor(hosting) {
    super(hosting)
    this.host = hosting.shopId
  }

  async runJobs() {
    if (!finishedShops.includes(this.host)) await super.runJobs()
  }
}

const hosted = new Map()
const everHosted = new Set()
export const hostedShops = () => [...everHosted]
const hostingOf = (host) => ({ env: envByShop.get(host), folder, shopId: host, project: projectByShop.get(host) })

export function partsOf(host) {
  if (!hosted.has(host)) {
    everHosted.add(host)
    void dropOldShops()
    hosted.set(host, { shop: new TestedShop(hostingOf(host)), platform: new ServerPlatform(backstage, folder) })
  }
  return hosted.get(host)
}

export function importsOf(host) {
  partsOf(host).imports ??= new HostedImports(hostingOf(host))
  return partsOf(host).imports
}

export async function stopShop(host) {
  const { shop, imports, platform } = hosted.get(host) ?? {}
  await imports?.stop()
  platform?.close()
  await shop?.stop()
  hosted.delete(host)
}

const dropped = new Set()

/** Each holds files open. The latest few stay, since their jobs may still be running. */
async function dropOldShops() {
  for (const host of finishedShops.slice(0, -20).filter((each) => !dropped.has(each))) {
    dropped.add(host)
    await stopShop(host)
    rmSync(join(folder.root, 'shops', host), { recursive: true, force: true })
  }
}
