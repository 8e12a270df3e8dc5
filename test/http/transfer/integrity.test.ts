import { beforeEach, expect, it } from 'vitest'
import { indexNewProducts, UNINDEXED_PRODUCTS } from '../../../src/services/catalog/products/reindex'
import { checkIntegrity } from '../../../src/services/transfer/integrity/check-integrity'
import { buy, buyAndPay, copyLastOrder, expectIntegrity } from '../../support/buying'
import { newShop } from '../../support/shop'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ manufacturer: 'Lumo "Ä"', categories: ['Home > Lighting'] })
  await shop.create('/discounts', { code: 'TEN', type: 'percent', percent: 10 })
  const order = await buyAndPay(shop, [[lamp, 3]], { discountCode: 'TEN' })
  await shop.create(`/orders/${order.id}/fulfillments`, { lines: [{ lineId: order.lines[0].id, quantity: 1 }] })
  await shop.create(`/orders/${order.id}/refunds`, { amount: 100 })
})

it.each([
  ['stock_counters', 'UPDATE variants SET units_in_stock = 99'],
  ['units_in_order', `UPDATE orders SET status = 'canceled'`],
  ['order_totals', 'UPDATE orders SET total = total + 1'],
  ['order_totals', 'UPDATE order_lines SET discount = 0'],
  ['order_totals', 'DELETE FROM order_lines'],
  ['order_payments', 'UPDATE refunds SET amount = 9999'],
  ['order_payments', 'DELETE FROM payments'],
  ['order_refund_holds', `UPDATE refunds SET status = 'pending', obstacle = 'other_refund'`],
  ['order_refund_holds', `UPDATE refunds SET obstacle = 'dropped'`],
  ['order_units', `UPDATE fulfillments SET lines = json_set(lines, '$[0].quantity', 4)`],
  ['order_status', `UPDATE orders SET payment_status = 'paid'`],
  ['order_status', `UPDATE orders SET status = 'completed'`],
  ['order_search', `UPDATE order_lines SET name = 'Other'`],
  ['discount_uses', 'UPDATE discounts SET uses = 0'],
  ['product_card', `UPDATE products SET name = 'Changed'`],
  ['product_card', 'DELETE FROM product_cards'],
  ['listings', `DELETE FROM listings WHERE facet = '*'`],
  ['listings', 'UPDATE listings SET price = 1'],
  ['listings', `INSERT INTO listings SELECT 'm:other', status, product_key, price, sort_name FROM listings LIMIT 1`],
  ['facet_counts', `UPDATE facet_counts SET count = 2 WHERE facet = 's'`],
  ['facet_counts', `DELETE FROM facet_counts WHERE scope = '*'`],
  ['product_card', `UPDATE product_cards SET words = '[]'`],
  ['search_index', 'DELETE FROM search_words'],
  ['search_index', 'DELETE FROM product_search'],
  ['search_index', `UPDATE product_search SET name = 'other'`],
  ['search_index', `INSERT INTO product_search (rowid, name) VALUES (99, 'ghost')`],
])('reports %s after: %s', async (code, damage) => {
  await expectIntegrity(shop)
  await shop.sql(damage)
  const { body } = await shop.api.get('/integrity')
  expect(body.ok).toBe(false)
  expect(body.problems.map((problem) => problem.code)).toContain(code)
})

it('finds the damaged orders on both sides of the end of a stretch', async () => {
  await shop.create(`/orders/${(await buy(shop, [lamp])).id}/cancel`)
  await copyLastOrder(shop, 5010)
  await shop.sql(`INSERT OR REPLACE INTO order_search (rowid, names, email, goods)
    SELECT number, s.names, s.email, s.goods FROM order_search s, orders WHERE s.rowid = 1002 AND number > 1002`)
  const damaged = await shop.sql('UPDATE orders SET total = 1 WHERE number IN (6000, 6001) RETURNING id')
  expect((await shop.api.get('/integrity')).body.problems.map(({ subjectId }) => subjectId)).toEqual(
    damaged.flat().sort(),
  )
})

/** Copies the lamp without its stock or categories, behind the shop's back. */
async function copyLamp(copies) {
  const changes = {
    products: { key: 'n', id: `'copy' || n` },
    variants: { id: `'copy' || n`, product_id: `'copy' || n`, units_in_stock: 0, units_in_order: 0 },
  }
  for (const [table, changed] of Object.entries(changes)) {
    const columns = (await shop.sql(`SELECT name FROM pragma_table_info('${table}')`)).flat()
    await shop.sql(
      `WITH RECURSIVE copies (n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM copies WHERE n <= ${copies})
      INSERT INTO ${table} (${columns}) SELECT ${columns.map((name) => changed[name] ?? name)} FROM copies, ${table}`,
    )
  }
  await shop.context().db.write(indexNewProducts(UNINDEXED_PRODUCTS))
}

/** A service's context in which something happens after each read that counts a stretch of a list. */
function afterEachStretch(happen) {
  const context = shop.context()
  const read = context.db.read.bind(context.db)
  context.db.read = async (wanted) => {
    const value = await read(wanted)
    if (value?.[0]?.last) await happen(value)
    return value
  }
  return context
}

it('counts a long list in stretches, and tells a sale between them from a count that is off', async () => {
  await copyLamp(2600)
  const [[lastId]] = await shop.sql(`SELECT id FROM products ORDER BY key DESC LIMIT 1`)
  await shop.create('/stock/adjustments', { variantId: lastId, delta: 1, reason: 'Found' })
  const stretches = []
  const context = afterEachStretch(async (counts) => {
    stretches.push(counts.find(({ facet }) => facet === '*').count)
    if (stretches.length === 1) await buy(shop, [{ variantId: lastId }])
  })
  expect([await checkIntegrity(context), stretches]).toEqual([{ ok: true, problems: [] }, [2500, 101, 2500, 101]])

  await shop.sql(`UPDATE facet_counts SET count = count + 1 WHERE scope = '*' AND facet = 's'`)
  expect((await shop.api.get('/integrity')).body.problems).toMatchObject([{ code: 'facet_counts', subjectId: '*' }])
})
