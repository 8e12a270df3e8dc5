import assert from 'node:assert/strict'
import { call, listAll } from '../support/node-api.mjs'
import { sum } from '../support/sum.mjs'
import { DISCOUNT_USES } from './traffic.mjs'

const byNumber = (a, b) => a.number - b.number
const essence = ({ id, number, totals, lines }, paid, refunded) => ({
  id,
  number,
  total: totals.total,
  lines: lines.length,
  paid,
  refunded,
})

/** Nothing ships, so the sales are the orders that were paid in full. Each of them was refunded twice. */
async function checkReports(shop, sales, client) {
  const sold = sales.filter(({ order, paid }) => paid === order.totals.total)
  assert(sold.length > 0, 'No order was edited and refunded')
  const report = await call(shop, '/reports/sales?from=2020-01-01')
  assert.deepEqual([report.orders, report.total], [sold.length, sum(sold, ({ paid, refunded }) => paid - refunded)])
  const [{ payments, refunds }] = (await call(shop, '/reports/payments?from=2020-01-01')).data
  assert.deepEqual(payments, {
    count: sales.filter(({ paid }) => paid > 0).length,
    amount: sum(sales, ({ paid }) => paid),
  })
  assert.deepEqual(refunds, { count: 2 * sold.length, amount: sum(sold, ({ refunded }) => refunded) })
  for (const { order, paid, refunded } of client.random.shuffle(sold).slice(0, 50)) {
    const [invoice, ...credits] = (await call(shop, `/orders/${order.id}/documents`)).data
    assert.deepEqual([invoice.total, credits.length, sum(credits, ({ total }) => total)], [paid, 2, refunded])
  }
}

/** Compares the shop with what its clients were told. Every request was retried to its end, so the two must be equal. */
export async function checkBooks({ shop, sales, supplied }, client) {
  const orders = await listAll(shop, '/orders')
  assert.deepEqual(
    orders.map((order) => essence(order, order.amountPaid, order.amountRefunded)).sort(byNumber),
    sales.map(({ order, paid, refunded }) => essence(order, paid, refunded)).sort(byNumber),
    'The orders are not exactly those that were acknowledged',
  )

  const lines = orders.flatMap((order) => order.lines)
  for (const [id, units] of supplied) {
    const sold = sum(
      lines.filter(({ variantId }) => variantId === id).map((line) => line.quantity - line.refundedQuantity),
    )
    const { unitsInStock, unitsInOrder } = await call(shop, `/variants/${id}`)
    assert.deepEqual({ unitsInStock, unitsInOrder }, { unitsInStock: units, unitsInOrder: sold })
    assert(sold <= units, `${sold} units were sold of ${units}`)
  }
  assert(orders.filter(({ totals }) => totals.discount > 0).length <= DISCOUNT_USES, 'The discount was overused')

  for (const { order, path, fields, key } of client.random.shuffle(sales).slice(0, 50)) {
    const again = await client.post(path, fields, { key })
    assert.deepEqual([again.body.id, again.headers['idempotent-replayed']], [order.id, 'true'])
  }
  await checkReports(shop, sales, client)
  assert.deepEqual(await call(shop, '/integrity'), { ok: true, problems: [] })
}
