import { hash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { parseEnv } from 'node:util'
import { build } from 'esbuild'
import { beforeAll, describe, expect, it } from 'vitest'
import { ROOT } from '../support/built-worker.mjs'
import { launch, mustRun, npmStart, writeFiles } from '../support/commands.mjs'
import { freePort } from '../support/processes.mjs'
import { releasedCalls, releases } from './released-calls.mjs'
import { examplesOf, gitUrl, initProject, installProject, tarball } from './sources.mjs'

const PAGES = ['forms', 'client', 'routes', 'pages', 'languages', 'tables', 'payment-providers']

// The project keeps its own routes, so the manual's are only type-checked, under another name.
const { 'src/routes.tsx': manualRoutes, ...examples } = Object.assign(
  {},
  ...PAGES.map((page) => examplesOf(`docs/developers/${page}.md`)),
)

// A plain Node or browser project: no bundler's resolution and none of Cloudflare's types.
const PLAIN_TSC = '--no -- tsc --ignoreConfig --strict --skipLibCheck --module nodenext --target es2022'.split(' ')

/** The files and packages that are evaluated when `entry` is, leaving out what it imports on demand. */
async function loadedAtOnce(cwd, entry) {
  const options = { bundle: true, write: false, metafile: true, format: 'esm', external: ['cloudflare:*', 'node:*'] }
  const { inputs } = (await build({ ...options, absWorkingDir: cwd, entryPoints: [entry] })).metafile
  const reached = new Set([entry])
  for (const file of reached) {
    for (const { path, kind } of inputs[file]?.imports ?? []) if (kind !== 'dynamic-import') reached.add(path)
  }
  return { atOnce: [...reached].join('\n'), inAll: Object.keys(inputs).join('\n') }
}

function digestsOf(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile())
  const own = files.filter((name) => !name.startsWith('node_modules'))
  return Object.fromEntries(own.map((name) => [name, hash('sha1', readFileSync(join(folder, name)))]))
}

describe('a project made from a tarball', () => {
  let source, cwd, command, shop, key
  const read = (name) => readFileSync(join(cwd, name), 'utf8')
  const page = async (path) => (await fetch(shop.url + path)).text()

  beforeAll(async () => {
    source = await tarball()
    ;({ project: cwd, command } = await installProject(source))
    key = parseEnv(read('.dev.vars')).ADMIN_API_KEY
    writeFiles(cwd, { ...examples, 'src/manual-routes.tsx': manualRoutes })
    const mounted = `${read('src/routes.tsx')}\nimport { stockCheck } from './stock-check'\nroutes.route('/stock-check', stockCheck)\n`
    writeFiles(cwd, { 'src/routes.tsx': mounted })
    shop = await npmStart(cwd, ['--port', String(await freePort())])
    return () => shop.stop()
  })

  it('depends on the package from there, which has its migrations and none of our secrets', () => {
    expect(JSON.parse(read('package.json')).dependencies['edge-webstore']).toBe(source)
    expect(existsSync(join(cwd, 'node_modules/edge-webstore/drizzle/0000_tables.sql'))).toBe(true)
    expect(existsSync(join(cwd, 'node_modules/edge-webstore/.dev.vars'))).toBe(false)
  })

  it('would get the very same package from a git URL, and go on depending on that', async () => {
    const url = await gitUrl()
    const fromGit = await initProject(url)
    expect(JSON.parse(readFileSync(join(fromGit.project, 'package.json'))).dependencies['edge-webstore']).toBe(url)
    expect(digestsOf(fromGit.installed)).toEqual(digestsOf(join(cwd, 'node_modules/edge-webstore')))
  })

  it('serves the demo shop in its own layout, with every stylesheet', async () => {
    const html = await page('/market/products?q=iphone')
    expect(html).toMatch(/class="announcement".*iPhone 6s/s)
    const sheets = [...html.matchAll(/rel="stylesheet" href="([^"]+)"/g)].map(([, href]) => page(href))
    expect((await Promise.all(sheets)).join('')).toMatch(/\.site-header.*\.announcement/s)
    expect(await page('/admin')).toContain('name="key"')
  })

  it("serves its own page, and the manual's form", async () => {
    expect(await page('/new-arrivals')).toMatch(/<h1>New arrivals<\/h1><ul><li><a href="\/market\/product\//)
    const post = (id) =>
      fetch(`${shop.url}/stock-check`, { method: 'POST', body: new URLSearchParams({ id }), redirect: 'manual' })
    expect((await post('')).status).toBe(422)
    const headers = { Cookie: (await post('P1234')).headers.get('Set-Cookie').split(';')[0] }
    expect(await (await fetch(`${shop.url}/stock-check`, { headers })).text()).toContain('iPhone 6s: 450 available')
  })

  it("type-checks with the manual's examples, and builds for deployment", async () => {
    await mustRun('npm', ['run', 'typecheck'], { cwd })
    expect(await mustRun('npm', ['run', 'deploy', '--', '--dry-run'], { cwd })).toContain('env.SHOP')
  })

  it("compiles and runs the manual's client example", async () => {
    await mustRun(
      'npx',
      [...PLAIN_TSC, '--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types'), 'restock.ts'],
      { cwd },
    )
    const env = { WEBSTORE_URL: shop.url, WEBSTORE_KEY: key }
    expect(await mustRun('node', ['restock.js'], { cwd, env })).toBe('Dell Inspiron: 1000\n404 not_found\n')
  })

  it('still compiles a call to each route of each release', async () => {
    const programs = Object.fromEntries(releases.map((version) => [`released-${version}.ts`, releasedCalls(version)]))
    writeFiles(cwd, programs)
    await mustRun('npx', [...PLAIN_TSC, '--noEmit', ...Object.keys(programs)], { cwd })
  })

  it("rejects a wrong use of the client's types", async () => {
    const wrong = `import { createClient } from 'edge-webstore/client'
      const reply = await createClient({ url: '' }).products.$post({ json: { name: 5, variants: [] } })
      console.log((await reply.json()).price)`
    writeFiles(cwd, { 'wrong.ts': wrong })
    const { stdout } = await launch('npx', [...PLAIN_TSC, '--noEmit', 'wrong.ts'], { cwd }).ended
    expect(stdout).toMatch(/'number' is not assignable to type 'string'.*Property 'price' does not exist/s)
  })

  it('loads neither the areas nor the Worker before they are needed', async () => {
    const worker = await loadedAtOnce(cwd, 'node_modules/edge-webstore/dist/index.js')
    for (const name of ['@hono/zod-openapi', 'papaparse', 'stripe']) {
      expect(worker.inAll).toContain(`node_modules/${name}/`)
      expect(worker.atOnce).not.toContain(`node_modules/${name}/`)
    }
    const client = 'node_modules/edge-webstore/dist/client.js'
    expect((await loadedAtOnce(cwd, client)).inAll).toBe(client)
  })

  it("imports, exports and backs up on the machine's own Node", async () => {
    writeFiles(cwd, { 'lamps.csv': 'name,price,stock\nDesk lamp,25.00,3\n' })
    await mustRun(command, ['import', 'lamps.csv'], { cwd })
    expect(await mustRun(command, ['export', 'products', '-'], { cwd })).toContain('Desk lamp')
    expect(await mustRun(command, ['backup', 'shop.ndjson'], { cwd })).toContain('Saved')
  })
})
