// A large shop that passes `integrity`, made by copying a few real orders and one real picture with SQL.
import { randomBytes } from 'node:crypto'
import { globSync } from 'node:fs'
import { DatabaseSync } from 'node:sqlite'
import { call, placeOrder } from '../test/support/node-api.mjs'
import { png } from '../test/support/png.mjs'

export const REAL_ORDERS = 5
const DAYS = 200
const DAY_MS = 86_400_000
const PICTURES_PER_PRODUCT = 100
const PICTURES_PER_CALL = 250

export function openDatabase(directory) {
  const files = globSync(`${directory}/**/*ShopObject*/*.sqlite`)
  return new DatabaseSync(files.find((path) => !path.endsWith('metadata.sqlite')))
}

/** What must go through the running shop. */
export async function trade(shop, { pictures, pictureBytes }) {
  await call(shop, '/settings', { backupsKept: 0 }, { method: 'PATCH' })
  await call(shop, '/tax-rates', { name: 'Sales tax', country: 'US', percent: 8.875 })
  const products = []
  while (products.length < Math.max(2 * REAL_ORDERS, pictures / PICTURES_PER_PRODUCT)) {
    const variants = [{ unitPrice: 999 + products.length, trackStock: false }]
    products.push(await call(shop, '/products', { name: 'Lamp', variants }))
  }
  for (let index = 0; index < REAL_ORDERS; index++) {
    const lines = products
      .slice(2 * index, 2 * index + 2)
      .map(({ variants }) => ({ variantId: variants[0].id, quantity: 1 }))
    const order = await placeOrder(shop, lines)
    await call(shop, `/orders/${order.id}/payments`, { amount: order.totals.total })
    await call(shop, `/orders/${order.id}/fulfillments`, {})
  }
  const body = png(8, 8, randomBytes(pictureBytes))
  const upload = { method: 'POST', body, headers: { 'Content-Type': 'image/png' } }
  await call(shop, `/products/${products[0].id}/images`, undefined, upload)
  for (let from = 1; from < pictures; from += PICTURES_PER_CALL) {
    const to = Math.min(pictures, from + PICTURES_PER_CALL)
    const reply = await fetch(`${shop.url}/seed?from=${from}&to=${to}`, upload)
    if (!reply.ok) throw new Error(await reply.text())
  }
}

const counter = (from, below) =>
  `WITH RECURSIVE counter (n) AS (SELECT ${from} UNION ALL SELECT n + 1 FROM counter WHERE n + 1 < ${below})`

/** Copies the rows `t` of a table with every column that it has, except as `changes` says. */
function copy(database, table, changes, from) {
  const columns = database.prepare('SELECT name FROM pragma_table_info(?)').all(table)
  const names = [...new Set([...columns.map(({ name }) => name), ...('rowid' in changes ? ['rowid'] : [])])]
  const values = names.map((name) => changes[name] ?? `t."${name}"`)
  database.exec(`INSERT INTO ${table} (${names.map((name) => `"${name}"`)}) SELECT ${values} FROM ${from}`)
}

function copyOrders(database, orders) {
  const rounds = orders / REAL_ORDERS
  // Each round copies every real order into one of the days before today.
  database.exec(`CREATE TEMP TABLE copies AS ${counter(REAL_ORDERS, orders)}
    SELECT n, o.id AS original, o.number AS original_number,
      o.created_at - (${DAYS} - (n / ${REAL_ORDERS}) * ${DAYS} / ${rounds}) * ${DAY_MS} AS time
    FROM counter CROSS JOIN orders o ON o.number = 1001 + n % ${REAL_ORDERS}`)
  const renamed = (column) => `t.${column} || '_' || n`
  const day = `date(time / 1000, 'unixepoch')`
  const ofOrders = (table, key, own) =>
    copy(
      database,
      table,
      { id: renamed('id'), order_id: renamed('order_id'), document_id: renamed('document_id'), ...own },
      `copies CROSS JOIN ${table} t ON t.${key} = original`,
    )
  ofOrders('orders', 'id', { number: '1001 + n', created_at: 'time', updated_at: 'time' })
  ofOrders('order_lines', 'order_id', { id: 't.id' })
  ofOrders('payments', 'order_id')
  ofOrders('fulfillments', 'order_id')
  ofOrders('documents', 'order_id', { number: '1 + n', issued_at: 'time', day })
  ofOrders('book_entries', 'order_id', { id: 'NULL', at: 'time', day })
  database.exec('CREATE TEMP TABLE searched AS SELECT rowid AS number, * FROM order_search')
  copy(database, 'order_search', { rowid: '1001 + n' }, 'copies CROSS JOIN searched t ON t.number = original_number')

  // The sums run on from day to day, so each is the real one times the rounds so far.
  database.exec(`CREATE TEMP TABLE days AS SELECT day, sum(count(*) / ${REAL_ORDERS}) OVER (ORDER BY day) AS rounds
      FROM (SELECT date(created_at / 1000, 'unixepoch') AS day FROM orders) GROUP BY day;
    CREATE TEMP TABLE real_sums AS SELECT * FROM book_sums; DELETE FROM book_sums`)
  const amounts = database.prepare(`SELECT name FROM pragma_table_info('book_sums') WHERE type LIKE 'int%'`).all()
  const multiplied = Object.fromEntries(amounts.map(({ name }) => [name, `t."${name}" * rounds`]))
  copy(database, 'book_sums', { ...multiplied, day: 'days.day' }, 'days CROSS JOIN real_sums t')
  database.exec('UPDATE book_keys SET first_day = (SELECT min(day) FROM days)')
}

function copyPictures(database, pictures) {
  database.exec(`CREATE TEMP TABLE pictures AS ${counter(1, pictures)} SELECT n, p.id AS product
    FROM counter CROSS JOIN products p ON p.key = 1 + n / ${PICTURES_PER_PRODUCT}`)
  const changes = {
    id: `t.id || '_' || n`,
    product_id: 'product',
    position: `n % ${PICTURES_PER_PRODUCT}`,
    url: `'/images/copy' || n || '.png'`,
  }
  copy(database, 'product_images', changes, 'pictures CROSS JOIN product_images t')
  // The shop then writes their cards again.
  database.exec('UPDATE products SET index_version = 0')
}

/** For a shop that has been through `trade` and is now stopped. */
export function multiply(directory, { orders, pictures }) {
  const database = openDatabase(directory)
  database.exec('PRAGMA synchronous = OFF; PRAGMA cache_size = -500000; BEGIN')
  copyOrders(database, orders)
  copyPictures(database, pictures)
  database.exec('COMMIT')
  database.close()
}
