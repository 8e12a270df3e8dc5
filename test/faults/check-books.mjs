import assert from 'node:assert/strict'
import { call, listAll } from '../support/node-api.mjs'
import { sum } from '../support/sum.mjs'
import { DISCOUNT_USES } from './traffic.mjs'

const byNumber = (a, b) => a.number - b.number
const essence = ({ id, number, totals, lines }, paid) => ({
  id,
  number,
  total: totals.total,
  lines: lines.length,
  paid,
})

/** Compares the shop with what its clients were told. Every request was retried to its end, so the two must be equal. */
export async function checkBooks({ shop, sales, supplied }, client) {
  const orders = await listAll(shop, '/orders')
  assert.deepEqual(
    orders.map((order) => essence(order, order.amountPaid)).sort(byNumber),
    sales.map(({ order, paid }) => essence(order, paid)).sort(byNumber),
    'The orders are not exactly those that were acknowledged',
  )

  const lines = orders.flatMap((order) => order.lines)
  for (const [id, units] of supplied) {
    const sold = sum(lines.filter(({ variantId }) => variantId === id).map(({ quantity }) => quantity))
    const { unitsInStock, unitsInOrder } = await call(shop, `/variants/${id}`)
    assert.deepEqual({ unitsInStock, unitsInOrder }, { unitsInStock: units, unitsInOrder: sold })
    assert(sold <= units, `${sold} units were sold of ${units}`)
  }
  assert(orders.filter(({ totals }) => totals.discount > 0).length <= DISCOUNT_USES, 'The discount was overused')

  for (const { order, path, fields, key } of client.random.shuffle(sales).slice(0, 50)) {
    const again = await client.post(path, fields, { key })
    assert.deepEqual([again.body.id, again.headers['idempotent-replayed']], [order.id, 'true'])
  }
  assert.deepEqual(await call(shop, '/integrity'), { ok: true, problems: [] })
}
