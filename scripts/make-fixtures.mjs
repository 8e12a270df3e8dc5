// Records this release's database, backup, API answers and OpenAPI document, which tests hold later releases to.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { ROOT, temporaryDirectory } from '../test/support/built-worker.mjs'
import { dumpEmbedded } from '../test/support/database-dump.mjs'
import { answersOf, digestsOf, startFilledShop } from '../test/support/filled-shop.mjs'

/** They are TypeScript that Node cannot load as it is. */
async function loadStandIns() {
  const outfile = join(temporaryDirectory(), 'stand-ins.mjs')
  const entryPoints = [join(ROOT, 'test/support/stand-ins/server.ts')]
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm' })
  return import(pathToFileURL(outfile))
}

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
const folder = join(ROOT, 'test/fixtures/releases', version)

const standIns = await (await loadStandIns()).startStandIns()
const { shop, paths, files, secondFactorSecret } = await startFilledShop(standIns.url).finally(standIns.stop)
try {
  const backup = await (await shop.api('/backup')).text()
  const expected = { answers: await answersOf(shop, paths), files: await digestsOf(shop, files), secondFactorSecret }
  // A sentence for people may be reworded.
  for (const problem of expected.answers['/payments/problems'].data) delete problem.message
  const api = await (await shop.api('/openapi.json')).json()
  await shop.stop()

  const lines = backup.trimEnd().split('\n')
  const tables = lines.map((line) => JSON.parse(line)).filter((line) => line.table)
  const dump = dumpEmbedded(
    shop.directory,
    tables.map(({ table }) => table),
  )
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'database.sql'), dump)
  writeFileSync(join(folder, 'backup.ndjson'), backup)
  writeFileSync(join(folder, 'expected.json'), `${JSON.stringify(expected, null, 1)}\n`)
  writeFileSync(join(folder, 'openapi.json'), `${JSON.stringify(api, null, 1)}\n`)
  console.log(`Wrote ${folder}`)
  for (const { table } of tables.filter(({ rows }) => rows === 0)) {
    console.warn(`${table} has no rows. Give it some in test/support/filled-shop/.`)
  }
} finally {
  await shop.stop()
}
