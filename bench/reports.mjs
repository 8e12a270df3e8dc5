// Times a year's reports over 1,000 and over 100,000 orders of the same catalog.
// Usage: node bench/reports.mjs
import assert from 'node:assert/strict'
import { globSync } from 'node:fs'
import { DatabaseSync } from 'node:sqlite'
import { startBareWorker } from '../test/support/bare-workerd.mjs'
import { temporaryDirectory } from '../test/support/built-worker.mjs'
import { call, placeOrder } from '../test/support/node-api.mjs'
import { median } from './load.mjs'
import { figure, printTable } from './report.mjs'

const SIZES = [1_000, 100_000]
const REAL_ORDERS = 50
const RUNS = 31
const DAY_MS = 86_400_000

/** Each order has two products of its own. */
async function trade(shop) {
  await call(shop, '/tax-rates', { name: 'Sales tax', country: 'US', percent: 8.875 })
  for (let index = 0; index < REAL_ORDERS; index++) {
    const lines = []
    for (const name of ['Lamp', 'Vase']) {
      const product = await call(shop, '/products', { name, variants: [{ unitPrice: 999 + index, trackStock: false }] })
      lines.push({ variantId: product.variants[0].id, quantity: 1 })
    }
    const order = await placeOrder(shop, lines)
    await call(shop, `/orders/${order.id}/payments`, { amount: order.totals.total })
    await call(shop, `/orders/${order.id}/fulfillments`, {})
  }
}

/** Spreads copies of the real orders over the past year, which is far quicker than placing them. */
function copyOrders(database, size) {
  database.exec(`CREATE TEMP TABLE copies AS
    WITH RECURSIVE counter (n) AS (SELECT ${REAL_ORDERS} UNION ALL SELECT n + 1 FROM counter WHERE n + 1 < ${size})
    SELECT n, o.id AS original, o.created_at - (${size} - n) * ${Math.floor((364 * DAY_MS) / size)} AS time
    FROM counter CROSS JOIN orders o ON o.number = 1001 + n % ${REAL_ORDERS}`)
  const copy = (table, key, own) => {
    const renamed = (column) => `t.${column} || '_' || n`
    const changes = { id: renamed('id'), order_id: renamed('order_id'), document_id: renamed('document_id'), ...own }
    const columns = database.prepare('SELECT name FROM pragma_table_info(?)').all(table)
    const values = columns.map(({ name }) => changes[name] ?? `t."${name}"`)
    database.exec(`INSERT INTO ${table} SELECT ${values} FROM copies CROSS JOIN ${table} t ON t.${key} = original`)
  }
  const day = `date(time / 1000, 'unixepoch')`
  copy('orders', 'id', { number: '1001 + n', created_at: 'time', updated_at: 'time' })
  copy('order_lines', 'order_id', { id: 't.id' })
  copy('payments', 'order_id')
  copy('fulfillments', 'order_id')
  copy('documents', 'order_id', { number: '1 + n', issued_at: 'time', day })
  copy('book_entries', 'order_id', { id: 'NULL', at: 'time', day })
}

function sumEntries(database) {
  const sums = [
    [`'sales'`, `''`, 'count(DISTINCT order_id)', `kind <> 'payment'`],
    [`'tax'`, `(SELECT "key" FROM book_keys WHERE kind = 'tax')`, '0', `kind <> 'payment'`],
    [`iif(kind = 'line', 'product', kind)`, `coalesce(product_id, method, '')`, 'sum(units)', 'true'],
  ]
  database.exec('DELETE FROM book_sums')
  for (const [kind, key, count, only] of sums) {
    database.exec(`INSERT INTO book_sums SELECT sort, subject, day, sum(count) OVER past, sum(net) OVER past, sum(tax) OVER past
      FROM (SELECT ${kind} AS sort, ${key} AS subject, day, ${count} AS count, sum(net) AS net, sum(tax) AS tax
        FROM book_entries WHERE ${only} GROUP BY 1, 2, 3)
      WINDOW past AS (PARTITION BY sort, subject ORDER BY day) ORDER BY day`)
  }
  database.exec(
    `UPDATE book_keys AS k SET first_day = (SELECT min(day) FROM book_sums WHERE kind = k.kind AND "key" = k."key")`,
  )
}

async function startWithOrders(size) {
  const directory = temporaryDirectory()
  const small = await startBareWorker({ directory })
  await trade(small).finally(small.stop)
  const files = globSync(`${directory}/data/ShopObject/*.sqlite`).filter((path) => !path.endsWith('metadata.sqlite'))
  const database = new DatabaseSync(files[0])
  database.exec('PRAGMA synchronous = OFF; PRAGMA cache_size = -500000; BEGIN')
  copyOrders(database, size)
  sumEntries(database)
  database.exec('COMMIT')
  database.close()
  return startBareWorker({ directory })
}

async function timeOf(shop, path) {
  const startedAt = performance.now()
  const reply = await fetch(shop.url + path, { headers: { Authorization: `Bearer ${shop.key}` } })
  const text = await reply.text()
  assert.equal(reply.status, 200, text)
  return performance.now() - startedAt
}

const year = `from=${new Date(Date.now() - 364 * DAY_MS).toISOString().slice(0, 10)}`
const JOBS = [
  ['Sales, JSON', `/api/v1/reports/sales?${year}`, RUNS],
  ['Tax, JSON', `/api/v1/reports/taxes?${year}`, RUNS],
  ['Payments, JSON', `/api/v1/reports/payments?${year}`, RUNS],
  ['The Reports page', `/admin/reports?${year}`, RUNS],
  ['The dashboard, 30 days', '/admin', RUNS],
  ['The dashboard, a year', `/admin?${year}`, RUNS],
  ["Ranking a year's customers", `/admin?${year}&rank=customers`, 3],
]

const shops = []
try {
  for (const size of SIZES) {
    shops.push(await startWithOrders(size))
    assert.equal((await call(shops.at(-1), `/reports/sales?${year}`)).orders, size)
  }
  // The copies are left out of the search index, which no report reads.
  const { problems } = await call(shops[0], '/integrity')
  assert.deepEqual(
    problems.filter(({ code }) => code !== 'order_search'),
    [],
  )
  const rows = []
  for (const [label, path, runs] of JOBS) {
    const times = shops.map(() => [])
    for (let run = 0; run < runs; run++) {
      for (const [index, shop] of shops.entries()) times[index].push(await timeOf(shop, path))
    }
    const [few, many] = times.map(median)
    rows.push([label, figure(few, 1), figure(many, 1), figure(many / few, 2)])
  }
  printTable('Reports', ['Median, ms', ...SIZES.map((size) => `${figure(size)} orders`), 'Ratio'], rows)
} finally {
  await Promise.all(shops.map((shop) => shop.stop()))
}
