import { readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { cloudflareTest } from '@cloudflare/vitest-plugin'
import { defineConfig, type Plugin } from 'vitest/config'
import { sqldBinary } from './test/support/sqld.mjs'
import { hasCatalogs } from './test/support/with-catalogs.mjs'

// Otherwise the local runtime asks Cloudflare for sample request data.
process.env.CLOUDFLARE_CF_FETCH_ENABLED = 'false'

/** What the build's text loader does. The suffix keeps Vite from treating the file as a stylesheet or a script. */
const textModules: Plugin = {
  name: 'text-modules',
  enforce: 'pre',
  resolveId(source, importer) {
    if (source.endsWith('.as-text.js')) return source.startsWith('/src/') ? join(import.meta.dirname, source) : source
    if (!importer?.includes('/src/') || !/\.(?:css|svg|client\.js)$/.test(source)) return undefined
    return `${resolve(dirname(importer), source)}.as-text.js`
  },
  load(id) {
    if (!id.endsWith('.as-text.js')) return undefined
    const file = id.replace('.as-text.js', '')
    return `export default ${JSON.stringify(readFileSync(file, 'utf8'))}`
  },
}

const support = (path: string) => join(import.meta.dirname, 'test/support', path)
const CHEAP_HASHES = { './password-cost': support('password-cost.ts') }
const HTTP_TESTS = 'test/http/**/*.test.{ts,tsx}'

const httpSuite = (name: string, include: string[], ...setups: string[]) => ({
  name,
  include: hasCatalogs ? [...include, 'test/catalogs/*.test.ts'] : include,
  // Each test has a shop of its own, so the files can share a runtime, which loads the shop once.
  isolate: false,
  maxWorkers: 2,
  testTimeout: 60_000,
  hookTimeout: 60_000,
  globalSetup: [...(hasCatalogs ? ['with-catalogs.mjs'] : []), 'with-stand-ins.ts', ...setups].map(support),
})

const onServer = {
  plugins: [textModules],
  resolve: {
    alias: {
      ...CHEAP_HASHES,
      'cloudflare:workers': support('on-server/cloudflare-workers.ts'),
      'cloudflare:test': support('on-server/cloudflare-test.ts'),
    },
  },
  oxc: { jsx: { importSource: '#jsx' } },
  test: {
    ...httpSuite('server', [HTTP_TESTS], 'with-scratch.mjs'),
    exclude: ['test/http/cloudflare/**'],
    setupFiles: ['./src/platform/server/globals.ts'],
  },
}

function inWorkerd(name: 'embedded' | 'libsql', include: string[]) {
  return {
    plugins: [
      textModules,
      cloudflareTest({ main: './test/support/worker.ts', wrangler: { configPath: './wrangler.toml' }, verbose: false }),
    ],
    resolve: { alias: CHEAP_HASHES },
    oxc: { jsx: { importSource: '#jsx' } },
    test: httpSuite(name, include, ...(name === 'libsql' ? ['with-sqld.mjs'] : [])),
  }
}

if (!sqldBinary) {
  const message = `sqld has no binary for ${process.platform}-${process.arch}, so THE LIBSQL HALF OF THE TESTS CANNOT RUN.`
  if (process.env.CI) throw new Error(message)
  console.warn(`\n${'!'.repeat(100)}\n${message}\n${'!'.repeat(100)}\n`)
}

export default defineConfig({
  test: {
    projects: [
      inWorkerd('embedded', ['test/{domain,http}/**/*.test.{ts,tsx}']),
      ...(sqldBinary ? [inWorkerd('libsql', [HTTP_TESTS])] : []),
      onServer,
      {
        test: {
          name: 'node',
          include: ['test/node/**/*.test.{ts,mjs}'],
          globalSetup: ['./test/support/with-scratch.mjs', './test/support/with-bundle.mjs'],
          maxWorkers: 2,
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
})
