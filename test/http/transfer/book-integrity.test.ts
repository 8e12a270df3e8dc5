import { beforeEach, expect, it } from 'vitest'
import { behindTheTriggers } from '../../support/books'
import { buy, buyAndPay, expectIntegrity } from '../../support/buying'
import { newShop, travel } from '../../support/shop'

let shop, order
beforeEach(async () => {
  shop = await newShop()
  await shop.create('/tax-rates', { name: 'Tax "Ä"', country: 'US', percent: 10 })
  await shop.api.patch('/shipping-methods/ship_0', { price: 500 })
  const lamp = await shop.addProduct()
  order = await buyAndPay(shop, [[lamp, 3]])
  travel({ days: 1 })
  await shop.create(`/orders/${order.id}/refunds`, { lines: [{ lineId: order.lines[0].id, quantity: 1 }] })
  await buyAndPay(shop, [lamp])
  await buy(shop, [lamp])
})

async function expectToReport(code, damage) {
  await expectIntegrity(shop)
  await behindTheTriggers(shop, [damage])
  expect((await shop.api.get('/integrity')).body.problems.map((problem) => problem.code)).toContain(code)
}

const LAST_DAY = 'day = (SELECT max(day) FROM book_sums)'

it.each([
  ['order_balance', 'UPDATE orders SET balance = balance + 1 WHERE number = 1003'],
  ['order_balance', 'UPDATE refunds SET goodwill = 50'],
  ['book_sales', `UPDATE book_entries SET net = net + 1 WHERE kind = 'shipping'`],
  ['book_sales', `UPDATE book_entries SET units = 2 WHERE kind = 'line' AND units = 3`],
  ['book_sales', 'DELETE FROM book_entries WHERE document_id IS NOT NULL'],
  ['book_tax', `UPDATE book_entries SET net = net + 1, tax = tax - 1 WHERE kind = 'line'`],
  ['book_money', `DELETE FROM book_entries WHERE kind = 'refund'`],
  ['book_money', `UPDATE book_entries SET method = 'stripe' WHERE kind = 'payment'`],
  ['book_money', `UPDATE payments SET disputes = '[{"status":"lost","amount":5}]'`],
  ['book_documents', `DELETE FROM documents WHERE type = 'credit_note'`],
  ['book_documents', `UPDATE documents SET total = 1, content = json_set(content, '$.total', 1)`],
  ['book_documents', `UPDATE documents SET content = json_set(content, '$.tax', 1)`],
  ['document_numbers', 'UPDATE documents SET number = 3 WHERE number = 2'],
  ['document_numbers', `UPDATE documents SET number = 2 WHERE type = 'credit_note'`],
  ['document_numbers', 'UPDATE orders SET predates_books = 1'],
  ['book_sums', `UPDATE book_sums SET count = count + 1 WHERE kind = 'sales'`],
  ['book_sums', `UPDATE book_sums SET tax = tax + 1 WHERE kind = 'tax' AND ${LAST_DAY}`],
  ['book_sums', `UPDATE book_sums SET net = 0 WHERE kind = 'credits'`],
  ['book_sums', `DELETE FROM book_sums WHERE kind = 'payment' AND ${LAST_DAY}`],
  ['book_sums', `INSERT INTO book_sums VALUES ('product', 'ghost', '2020-01-01', 1, 1, 0)`],
  ['book_sums', `DELETE FROM book_keys WHERE kind = 'tax'`],
  ['book_sums', `UPDATE book_keys SET last_day = first_day WHERE kind = 'product'`],
])('reports %s after: %s', expectToReport)

it.each([
  ['order_returns', `UPDATE returns SET status = 'approved'`],
  ['order_returns', `UPDATE returns SET refund_id = 'ref_gone'`],
  ['order_returns', `UPDATE returns SET lines = json_set(lines, '$[0].restocked', 2)`],
  ['order_units', `UPDATE returns SET lines = json_set(lines, '$[0].received', 3, '$[0].quantity', 3)`],
  ['order_units', `UPDATE returns SET lines = json_set(lines, '$[0].exchanged.quantity', 3)`],
])('reports %s after an exchange and: %s', async (code, damage) => {
  const post = (path, body = {}) => shop.create(`/orders/${order.id}/${path}`, body)
  await post('fulfillments')
  const { id } = await post('returns', { lines: [{ lineId: order.lines[0].id, quantity: 1 }] })
  await post(`returns/${id}/receive`)
  await post(`returns/${id}/replace`)
  await expectToReport(code, damage)
})
