// A small shop with every kind of record, and the answers by which to know it again.
// Those answers must hold at any later date, so nothing in the shop ends, expires or waits for the alarm.
import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { startWorker } from './built-worker.mjs'
import { until } from './filled-shop/basics.mjs'
import { cardVariables, tradeByCard } from './filled-shop/card-orders.mjs'
import { extendCatalog } from './filled-shop/catalog.mjs'
import { describingPaths, uploadedFiles } from './filled-shop/description.mjs'
import { OWNER, startTrading } from './filled-shop/first-trade.mjs'
import { importFiles } from './filled-shop/imports.mjs'
import { tradeFurther } from './filled-shop/orders.mjs'
import { addPeople } from './filled-shop/people.mjs'
import { takeReturns } from './filled-shop/returns.mjs'
import { addRules, startSale } from './filled-shop/rules.mjs'
import { arrangeStorefront } from './filled-shop/storefront.mjs'
import { call, listAll, placeOrder } from './node-api.mjs'

/** What a copy of the shop must be started with. Its webhook is switched off, so nothing is ever sent to it. */
export const FILLED_SHOP_VARS = { WEBHOOKS_ALLOW_LOOPBACK: 'true' }

async function keepBackup(shop) {
  const { id } = await call(shop, '/backup/kept', {})
  await until('kept a backup', async () => (await call(shop, `/backup/kept/${id}`)).status === 'done')
}

async function fill(shop, standIns) {
  const { tea, orders } = await startTrading(shop)
  const rules = await addRules(shop, tea)
  const goods = await extendCatalog(shop, tea)
  await arrangeStorefront(shop, goods)
  await importFiles(shop)
  await startSale(shop, goods.pot)
  const { wholesaler, secondFactorSecret } = await addPeople(shop, goods)
  await tradeByCard(shop, standIns, goods)
  const returned = await takeReturns(shop, goods)
  await tradeFurther(shop, { ...goods, ...rules, wholesaler })
  await keepBackup(shop)
  const paths = await describingPaths(shop, [...orders, returned])
  return { paths, files: await uploadedFiles(shop), secondFactorSecret }
}

/**
 * Takes the address of the stand-ins. Gives the running `shop`, the API `paths` whose answers describe it, and the
 * addresses of its uploaded `files`.
 */
export async function startFilledShop(standIns) {
  const vars = { ...FILLED_SHOP_VARS, ...cardVariables(standIns), VIES_API_URL: `${standIns}/vies/filled` }
  const shop = await startWorker({ vars, outside: standIns })
  try {
    return { shop, ...(await fill(shop, standIns)) }
  } catch (error) {
    await shop.stop()
    throw error
  }
}

/** By path, without the shop's own address. A path with a token is asked for as the buyer. */
export async function answersOf(shop, paths) {
  const answers = {}
  for (const path of paths) {
    const headers = path.includes('token=') ? { Authorization: '' } : {}
    answers[path] = JSON.parse(JSON.stringify(await call(shop, path, undefined, { headers })).replaceAll(shop.url, ''))
  }
  return answers
}

export async function digestsOf(shop, files) {
  const digests = {}
  for (const path of files) {
    const reply = await fetch(shop.url + path)
    if (!reply.ok) throw new Error(`${path} answered ${reply.status}`)
    digests[path] = createHash('sha256')
      .update(await reply.bytes())
      .digest('hex')
  }
  return digests
}

export function restoreInto(shop, body) {
  const headers = { 'Content-Type': 'application/x-ndjson' }
  return call(shop, '/restore', undefined, { method: 'POST', body, headers, duplex: 'half' })
}

/** The owner can sign in, and the next order takes the next number and leaves the books in order. */
export async function expectToTrade(shop) {
  const form = { method: 'POST', body: new URLSearchParams(OWNER), redirect: 'manual' }
  assert.equal((await fetch(`${shop.url}/admin/login`, form)).status, 303)
  const [latest] = await listAll(shop, '/orders')
  const order = await placeOrder(shop, [{ variantId: latest.lines[0].variantId, quantity: 1 }])
  assert.equal(order.number, latest.number + 1)
  assert.deepEqual(await call(shop, '/integrity'), { ok: true, problems: [] })
}
