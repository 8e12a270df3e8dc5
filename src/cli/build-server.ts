import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Failure } from './command.ts'
import { PACKAGE_ROOT } from './own-package.ts'

// These have native code, and so stay where npm put them.
const NATIVE = /^(?:libsql|sharp)$/

// For the CommonJS packages in the bundle.
const REQUIRE = `import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);`

/** A checkout's own shop is built from its source, and a project's from the package that it imports. */
function ownModules(entry: string): { main: string; workers: string } {
  const isOwnShop = !relative(join(PACKAGE_ROOT, 'src'), entry).startsWith('..')
  const [main = '', workers = ''] = isOwnShop
    ? ['src/platform/server/main.ts', 'src/platform/server/workers-module.ts']
    : ['dist/server.js', 'dist/workers-module.js']
  return { main: join(PACKAGE_ROOT, main), workers: join(PACKAGE_ROOT, workers) }
}

/** Builds the project and the server into one file in `folder`, named for its content, and gives its path. */
export async function buildServer(entry: string, folder: string): Promise<string> {
  const { build, stop } = await import('esbuild')
  const { main, workers } = ownModules(entry)
  const contents = `import { serverFor } from ${JSON.stringify(main)}
    import store from ${JSON.stringify(entry)}
    export const start = serverFor(store, import.meta.filename)`
  const own = createRequire(join(PACKAGE_ROOT, 'package.json'))
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: dirname(entry) },
    outdir: folder,
    bundle: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    minifySyntax: true,
    banner: { js: REQUIRE },
    alias: { 'cloudflare:workers': workers },
    loader: { '.css': 'text', '.svg': 'text', '.client.js': 'text' },
    plugins: [
      {
        name: 'native',
        setup: ({ onResolve }) =>
          onResolve({ filter: NATIVE }, ({ path }) => ({
            path: pathToFileURL(own.resolve(path)).href,
            external: true,
          })),
      },
    ],
    write: false,
  })
    .catch(() => {
      throw new Failure('The shop could not be built. The reason is above.')
    })
    .finally(stop)

  const [{ hash, contents: code }] = outputFiles as [(typeof outputFiles)[number]]
  const path = join(folder, `server-${Buffer.from(hash, 'base64').toString('hex')}.mjs`)
  if (!existsSync(path)) {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    writeFileSync(`${path}.${process.pid}`, code, { flush: true })
    renameSync(`${path}.${process.pid}`, path)
  }
  return path
}

/** For the server that holds the lock, since another may have been started from any of them. */
export function removeOtherBuilds(path: string): void {
  const others = readdirSync(dirname(path)).filter((name) => name !== basename(path))
  for (const name of others) rmSync(join(dirname(path), name), { force: true })
}
