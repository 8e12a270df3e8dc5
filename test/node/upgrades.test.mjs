import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createClient } from '@libsql/client/web'
import { describe, expect, it, onTestFinished } from 'vitest'
import { ROOT, startWorker, temporaryDirectory } from '../support/built-worker.mjs'
import { replaceEmbedded } from '../support/database-dump.mjs'
import { answersOf, digestsOf, expectToTrade, FILLED_SHOP_VARS, restoreInto } from '../support/filled-shop.mjs'
import { call } from '../support/node-api.mjs'
import { sqldBinary, startSqld } from '../support/sqld.mjs'

const RELEASES = join(ROOT, 'test/fixtures/releases')

async function start(vars, directory) {
  const shop = await startWorker({ vars: { ...FILLED_SHOP_VARS, ...vars }, directory })
  onTestFinished(shop.stop)
  return shop
}

/** Each starts this release on a database that holds the dump, or on an empty one. */
const OPEN = {
  async embedded(dump) {
    const shop = await start()
    if (!dump) return shop
    await call(shop, '/settings')
    await shop.stop()
    replaceEmbedded(shop.directory, dump)
    return start({}, shop.directory)
  },
  async libsql(dump) {
    const sqld = await startSqld({ directory: temporaryDirectory() })
    onTestFinished(sqld.stop)
    if (dump) await createClient({ url: sqld.url }).executeMultiple(dump)
    return start({ LIBSQL_URL: sqld.url })
  },
}

describe.each(readdirSync(RELEASES))('what release %s left', (release) => {
  const read = (name) => readFileSync(join(RELEASES, release, name), 'utf8')
  const { answers, files } = JSON.parse(read('expected.json'))
  const backends = sqldBinary ? ['embedded', 'libsql'] : ['embedded']

  // Answers may gain fields, but keep those that they had.
  it.each(backends)('opens as a database on %s', async (backend) => {
    const shop = await OPEN[backend](read('database.sql'))
    expect(await answersOf(shop, Object.keys(answers))).toMatchObject(answers)
    await expectToTrade(shop)
  })

  it.each(backends)('restores as a backup on %s', async (backend) => {
    const shop = await OPEN[backend]()
    await restoreInto(shop, read('backup.ndjson'))
    expect(await answersOf(shop, Object.keys(answers))).toMatchObject(answers)
    expect(await digestsOf(shop, Object.keys(files))).toEqual(files)
    await expectToTrade(shop)
  })
})
