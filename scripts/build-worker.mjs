// wrangler.toml runs this, in the checkout and in projects made by `webstore init`. wrangler's own bundler makes a
// single file, all of which a starting Worker must compile. This one splits at each dynamic import instead.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { build } from 'esbuild'

const OUTPUT = '.wrangler/worker'

const { outputFiles } = await build({
  entryPoints: { index: process.argv[2] },
  outdir: OUTPUT,
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  // `wrangler dev` would list every module on each reload, and gains nothing from them.
  splitting: process.env.WRANGLER_COMMAND !== 'dev',
  format: 'esm',
  minify: true,
  sourcemap: true,
  conditions: ['workerd', 'worker', 'browser'],
  external: ['cloudflare:*', 'node:*'],
  loader: { '.css': 'text', '.svg': 'text', '.client.js': 'text' },
  write: false,
}).catch(() => process.exit(1))

// The Cache API outlasts a deployment, so its keys name the code that made each page.
const digest = createHash('sha256')
for (const { path, text } of outputFiles) if (path.endsWith('.js')) digest.update(text)
const naming = `globalThis.WEBSTORE_BUILD="${digest.digest('hex').slice(0, 32)}";\n`

// Only what differs is touched, and the entry last, because a running `wrangler dev` may be reading these files.
const isEntry = ({ path }) => path === resolve(OUTPUT, 'index.js')
for (const file of outputFiles.toSorted((a, b) => isEntry(a) - isEntry(b))) {
  const { path } = file
  const text = isEntry(file) ? file.text.replace(/(?=\/\/# sourceMappingURL=\S+\s*$)/, naming) : file.text
  mkdirSync(dirname(path), { recursive: true })
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text)
}
const current = new Set(outputFiles.map(({ path }) => path))
for (const name of readdirSync(OUTPUT, { recursive: true })) {
  const path = resolve(OUTPUT, name)
  if (name !== 'chunks' && !current.has(path)) rmSync(path, { force: true })
}
