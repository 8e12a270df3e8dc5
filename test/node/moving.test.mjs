import { describe, expect, it, onTestFinished } from 'vitest'
import { startWorker, temporaryDirectory } from '../support/built-worker.mjs'
import {
  answersOf,
  digestsOf,
  expectToTrade,
  FILLED_SHOP_VARS,
  restoreInto,
  startFilledShop,
} from '../support/filled-shop.mjs'
import { listAll } from '../support/node-api.mjs'
import { sqldBinary, startSqld } from '../support/sqld.mjs'
import { startStandIns } from '../support/stand-ins/server'

async function start(vars) {
  const shop = await startWorker({ vars: { ...FILLED_SHOP_VARS, ...vars } })
  onTestFinished(shop.stop)
  return shop
}

describe.runIf(sqldBinary)('a shop with orders', () => {
  it('goes from embedded to sqld and back with the same answers, and trades on each', async () => {
    const sqld = await startSqld({ directory: temporaryDirectory() })
    onTestFinished(sqld.stop)
    const standIns = await startStandIns()
    let { shop, paths, files } = await startFilledShop(standIns.url).finally(standIns.stop)
    onTestFinished(shop.stop)

    for (const [database, vars] of [
      ['libsql', { LIBSQL_URL: sqld.url }],
      ['embedded', {}],
    ]) {
      const next = await start(vars)
      await restoreInto(next, (await shop.api('/backup')).body)
      expect(await (await fetch(`${next.url}/info/health`)).json()).toMatchObject({ database })
      expect(await answersOf(next, paths)).toEqual(await answersOf(shop, paths))
      expect(await digestsOf(next, files)).toEqual(await digestsOf(shop, files))
      const [restored, ...history] = await listAll(next, '/audit')
      expect([restored.action, history]).toEqual(['backup.restored', await listAll(shop, '/audit')])
      await expectToTrade(next)
      shop = next
    }
  })
})
