import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createClient } from '@libsql/client/web'
import { describe, expect, it, onTestFinished } from 'vitest'
import { ROOT, startWorker, temporaryDirectory } from '../support/built-worker.mjs'
import { replaceEmbedded } from '../support/database-dump.mjs'
import { expectSecondFactor } from '../support/filled-shop/people.mjs'
import { answersOf, digestsOf, expectToTrade, FILLED_SHOP_VARS, restoreInto } from '../support/filled-shop.mjs'
import { call, listAll } from '../support/node-api.mjs'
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

/** Release 0.1.0 kept no books. Of its three orders, one was sold and partly refunded, and one has a deposit. */
async function expectBooksOfFirstRelease(shop) {
  const report = (name) => call(shop, `/reports/${name}?from=2026-01-01&to=2026-12-19`)
  expect(await report('sales')).toMatchObject({
    complete: true,
    days: [{ date: '2026-12-19', orders: 1, total: 16_191 - 1904 }],
    products: [
      { units: 3, total: 3808 + 9525 - 1904 },
      { name: 'Bowl', units: 2, total: 2858 },
    ],
  })
  expect((await report('taxes')).data).toMatchObject([{ country: 'US', percent: 8.875, net: 13_122, tax: 1320 - 155 }])
  expect((await report('payments')).data).toMatchObject([
    { method: 'manual', payments: { count: 2, amount: 16_191 + 500 }, refunds: { count: 1, amount: 1904 } },
  ])
  const [, deposit, sold] = await listAll(shop, '/orders')
  const documentsOf = async ({ id }) =>
    (await call(shop, `/orders/${id}/documents`)).data.map(({ type, number, total }) => `${type} ${number} ${total}`)
  expect(await documentsOf(sold)).toEqual(['invoice 1001 16191', 'credit_note 1 1904'])
  expect(await documentsOf(deposit)).toEqual([])
  await call(shop, `/orders/${deposit.id}/payments`, { amount: deposit.amountDue })
  expect(await documentsOf(deposit)).toEqual(['invoice 1002 4353'])
}

/** Release 0.1.0 could neither correct a word nor convert an amount. */
async function expectToBeReindexed(shop) {
  for (const q of ['crmee', '0.1kg']) {
    expect((await call(shop, `/products?q=${q}`)).data, q).toMatchObject([{ manufacturer: 'Uji' }])
  }
}

describe.each(readdirSync(RELEASES))('what release %s left', (release) => {
  const read = (name) => readFileSync(join(RELEASES, release, name), 'utf8')
  const { answers, files, secondFactorSecret } = JSON.parse(read('expected.json'))
  const backends = sqldBinary ? ['embedded', 'libsql'] : ['embedded']

  // Answers may gain fields, but keep those that they had.
  it.each(backends)('opens as a database on %s', async (backend) => {
    const shop = await OPEN[backend](read('database.sql'))
    expect(await answersOf(shop, Object.keys(answers))).toMatchObject(answers)
    if (release === '0.1.0') await expectBooksOfFirstRelease(shop)
    else await expectSecondFactor(shop, secondFactorSecret)
    await expectToBeReindexed(shop)
    await expectToTrade(shop)
  })

  it.each(backends)('restores as a backup on %s', async (backend) => {
    const shop = await OPEN[backend]()
    await restoreInto(shop, read('backup.ndjson'))
    expect(await answersOf(shop, Object.keys(answers))).toMatchObject(answers)
    expect(await digestsOf(shop, Object.keys(files))).toEqual(files)
    if (release === '0.1.0') await expectBooksOfFirstRelease(shop)
    else await expectSecondFactor(shop, secondFactorSecret)
    await expectToBeReindexed(shop)
    await expectToTrade(shop)
  })
})
