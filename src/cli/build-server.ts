import { hash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Plugin } from 'esbuild'
import { Failure } from './command.ts'
import { PACKAGE_ROOT, readJson } from './own-package.ts'

const SOURCES = 'sources.json'

// What decides how imports are found and compiled, beside the files themselves.
const SETTINGS = ['package.json', 'package-lock.json', 'tsconfig.json']

// For the CommonJS packages in the bundle.
const REQUIRE = `import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);`

/** These have native code, and so stay where npm put them. */
const nativePackages: Plugin = {
  name: 'native',
  setup({ onResolve }) {
    const own = createRequire(join(PACKAGE_ROOT, 'package.json'))
    onResolve({ filter: /^(?:libsql|sharp)$/ }, ({ path }) => ({
      path: pathToFileURL(own.resolve(path)).href,
      external: true,
    }))
  },
}

/** A checkout's own shop is built from its source, and a project's from the package that it imports. */
function ownModules(entry: string): { main: string; workers: string } {
  const isOwnShop = !relative(join(PACKAGE_ROOT, 'src'), entry).startsWith('..')
  const [main = '', workers = ''] = isOwnShop
    ? ['src/platform/server/main.ts', 'src/platform/server/workers-module.ts']
    : ['dist/server.js', 'dist/workers-module.js']
  return { main: join(PACKAGE_ROOT, main), workers: join(PACKAGE_ROOT, workers) }
}

async function bundle(entry: string): Promise<{ code: Uint8Array; sources: string[] }> {
  const { build, stop } = await import('esbuild')
  const { main, workers } = ownModules(entry)
  const contents = `import { serverFor } from ${JSON.stringify(main)}
    import store from ${JSON.stringify(entry)}
    export const start = serverFor(store, import.meta.filename)`
  try {
    const { outputFiles, metafile } = await build({
      stdin: { contents, resolveDir: dirname(entry) },
      bundle: true,
      format: 'esm',
      platform: 'node',
      mainFields: ['module', 'main'],
      banner: { js: REQUIRE },
      alias: { 'cloudflare:workers': workers },
      loader: { '.css': 'text', '.svg': 'text', '.client.js': 'text' },
      plugins: [nativePackages],
      metafile: true,
      write: false,
    })
    return {
      code: outputFiles[0]?.contents as Uint8Array,
      sources: Object.keys(metafile.inputs).map((name) => resolve(name)),
    }
  } catch {
    throw new Failure('The shop could not be built. The reason is above.')
  } finally {
    await stop()
  }
}

/** Another name as soon as any of the files has been touched. */
function nameFor(entry: string, files: string[]): string {
  const times = files.map((file) => statSync(file, { throwIfNoEntry: false })?.ctimeMs)
  return `server-${hash('sha1', JSON.stringify([entry, files, times]))}.mjs`
}

function writeWhole(path: string, content: Uint8Array | string): void {
  writeFileSync(`${path}.${process.pid}`, content, { flush: true })
  renameSync(`${path}.${process.pid}`, path)
}

/** Builds the project and the server into one file in `folder`, unless it is there already, and gives its path. */
export async function buildServer(root: string, entry: string, folder: string): Promise<string> {
  const latest = join(folder, nameFor(entry, readJson<string[]>(join(folder, SOURCES)) ?? []))
  if (existsSync(latest)) return latest
  const { code, sources } = await bundle(entry)
  const files = [...sources, import.meta.filename, ...SETTINGS.map((name) => join(root, name))]
  const path = join(folder, nameFor(entry, files))
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  writeWhole(path, code)
  writeWhole(join(folder, SOURCES), JSON.stringify(files))
  return path
}

/** For the server that holds the lock, since another may have been started from any of them. */
export function removeOtherBuilds(path: string): void {
  const others = readdirSync(dirname(path)).filter((name) => ![basename(path), SOURCES].includes(name))
  for (const name of others) rmSync(join(dirname(path), name), { force: true })
}
