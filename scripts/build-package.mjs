import { execFileSync } from 'node:child_process'
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'

const TYPES = 'dist/types'
const shared = { bundle: true, format: 'esm', logLevel: 'warning' }

/** Split at each dynamic import, so that the project's own bundle still loads an area on its first request. */
function buildLibrary() {
  return build({
    ...shared,
    entryPoints: {
      index: 'src/package/index.ts',
      services: 'src/package/services.ts',
      worker: 'src/index.ts',
      server: 'src/platform/server/main.ts',
      'workers-module': 'src/platform/server/workers-module.ts',
    },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    packages: 'external',
    external: ['cloudflare:*'],
    loader: { '.css': 'text', '.svg': 'text', '.client.js': 'text' },
  })
}

/** Each is one file that imports nothing but Node's own modules, and esbuild when it is needed. */
function buildStandalone() {
  const entryPoints = { client: 'src/package/client.ts', 'cli/main': 'src/cli/main.ts' }
  return build({ ...shared, entryPoints, outdir: 'dist', external: ['esbuild'], platform: 'node', target: 'node20' })
}

/** Node's module resolution, unlike a bundler's, finds no file without its extension. */
function withExtensions(file) {
  return readFileSync(file, 'utf8').replace(
    /(from |import |import\(|declare module )(['"])(\.\.?(?:\/[^'"]*)?)\2/g,
    (whole, lead, _, path) => {
      const ending = ['', '/index'].find((each) => existsSync(join(dirname(file), `${path}${each}.d.ts`)))
      return ending === undefined ? whole : `${lead}'${path}${ending}.js'`
    },
  )
}

function buildDeclarations() {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.package.json'], {
    stdio: 'inherit',
  })
  for (const name of readdirSync(TYPES, { recursive: true }).filter((each) => each.endsWith('.d.ts'))) {
    writeFileSync(join(TYPES, name), withExtensions(join(TYPES, name)))
  }
  copyFileSync('src/text-modules.d.ts', join(TYPES, 'text-modules.d.ts'))
}

rmSync('dist', { recursive: true, force: true })
await Promise.all([buildLibrary(), buildStandalone()])
buildDeclarations()
