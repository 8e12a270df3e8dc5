import { beforeEach, expect, it } from 'vitest'
import { encodeCursor } from '../../../src/services/core/paging'
import { listOrders } from '../../../src/services/sales/orders/list-orders'
import { indexOldOrders } from '../../../src/services/sales/search/index-old-orders'
import { rowsOf, wordsOf } from '../../support/admin'
import { backupOf, restore } from '../../support/backups'
import { ADDRESS, buy, buyAndPay, copyLastOrder, expectIntegrity, linesOf } from '../../support/buying'
import { backend, newShop } from '../../support/shop'

let shop
let lamp

const buyer = (name, phone, email = 'someone@example.com') => ({ email, shippingAddress: { ...ADDRESS, name, phone } })
const found = async (query, from = shop) =>
  (await from.listAll(`/orders?limit=2&${new URLSearchParams(query)}`)).map(({ number }) => number)

beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ sku: 'LMP-42', trackStock: false })
})

it('finds orders by name, phone, product, SKU and tracking number, and still by number and email', async () => {
  const chair = await shop.addProduct({ name: 'Oak Chair' })
  await buy(shop, [lamp], buyer('Jörg Müller', '+49 (0)30 123-4567', 'jm@example.de'))
  const shipped = await buy(shop, [chair], buyer('王小明', '(555) 010.1001', 'mull@example.com'))
  await buy(shop, [lamp, chair], buyer("Ann O'Neil"))
  await shop.create(`/orders/${shipped.id}/fulfillments`, { trackingNumber: '1Z 999 AA1 01 2345 6784' })
  const expected = {
    muller: [1001],
    'MUELLER jorg': [1001],
    mull: [1002, 1001],
    小明: [1002],
    oneil: [1003],
    'ann chair': [1003],
    oak: [1003, 1002],
    'lmp-42': [1003, 1001],
    lmp42: [1003, 1001],
    '030/1234567': [1001],
    '0049 30 1234567': [1001],
    4567: [1001],
    '+1 555-010-1001': [1002],
    '5550101001': [1002],
    '1z999aa10123456784': [1002],
    '1Z999AA1 0123456784': [1002],
    // Another order's phone number ends like this.
    1001: [1001],
    '#4567': [],
    'jm@ex': [1001],
    example: [],
    'names: "oak" OR *': [],
  }
  for (const [q, numbers] of Object.entries(expected)) {
    expect.soft(await found({ q }), q).toEqual(numbers)
    expect.soft((await found({ q, updatedSince: '2020-01-01T00:00:00Z' })).sort().reverse(), q).toEqual(numbers)
  }
  expect(await found({ q: 'oak', fulfillmentStatus: 'fulfilled' })).toEqual([1002])
  expect(rowsOf(await shop.operator().get('/admin/orders?q=muller'))).toEqual(['#1001'])
  await expectIntegrity(shop)
})

it("finds orders by the days of the shop's time zone", async () => {
  await shop.api.patch('/settings', { timeZone: 'America/New_York' })
  await buy(shop, [lamp])
  await copyLastOrder(shop, 4)
  const times = [
    '2025-12-01T05:00Z',
    '2025-12-01T04:59Z',
    '2025-12-20T02:42Z',
    '2025-12-20T05:00Z',
    '2025-12-10T12:00Z',
  ]
  for (const [at, time] of times.entries()) {
    await shop.sql('UPDATE orders SET created_at = ? WHERE number = ?', Date.parse(time), 1001 + at)
  }
  await shop.sql('DELETE FROM order_search')
  await shop.runAlarm()
  const december = { from: '2025-12-01', to: '2025-12-19' }
  expect(await found(december)).toEqual([1003, 1005, 1001])
  expect(await found({ ...december, q: 'lamp' })).toEqual([1005, 1003, 1001])
  expect(await found({ ...december, status: 'open' })).toEqual([1005, 1003, 1001])
  expect(await found({ to: '2025-11-30' })).toEqual([1002])
  expect(await found({ from: '2025-12-20', q: 'ada' })).toEqual([1004])
  for (const query of ['from=2025-02-30', 'from=2025-12-02&to=2025-12-01']) {
    expect((await shop.api.get(`/orders?${query}`)).body.errors).toMatchObject([{ field: 'from' }])
  }
})

it('indexes existing orders in steps, newest first, while others are placed and changed', async () => {
  const oldest = await buy(shop, [lamp], buyer('Old Timer'))
  await copyLastOrder(shop, 1100)
  await shop.sql('DELETE FROM order_search')
  await buy(shop, [lamp], buyer('New Comer'))
  await shop.create(`/orders/${oldest.id}/fulfillments`, { trackingNumber: 'ABC123' })
  expect([await found({ q: 'comer' }), await found({ q: 'abc123' })]).toEqual([[2102], []])
  await shop.runAlarm()
  await shop.runAlarm()
  expect(await found({ q: 'abc123' })).toEqual([1001])
  expect(await shop.sql('SELECT count(*) FROM order_search')).toEqual([[1102]])
})

it('follows a correction, an edit and an erasure', async () => {
  const chair = await shop.addProduct({ name: 'Oak Chair' })
  const { id } = await buy(shop, [lamp], buyer('Jörg Müller', '030 1234567'))
  await shop.api.patch(`/orders/${id}`, { shippingAddress: { ...ADDRESS, name: 'Zebedee Quill' } })
  await shop.create(`/orders/${id}/edits`, { lines: linesOf([chair]), expectedTotal: 1000 })
  const counts = (...queries) => Promise.all(queries.map(async (q) => (await found({ q })).length))
  expect(await counts('muller', '1234567', 'lamp', 'zebedee', 'chair')).toEqual([0, 0, 0, 1, 1])

  const traces = async () =>
    (await shop.sql("SELECT id FROM order_search_data WHERE instr(block, CAST('bedee' AS BLOB))")).length
  expect(await traces()).toBeGreaterThan(0)
  await shop.create(`/orders/${id}/cancel`)
  await shop.create('/erasures', { email: 'someone@example.com' })
  expect([await counts('zebedee', 'chair'), await traces()]).toEqual([[0, 1], 0])
  expect(await shop.listAll('/customers?guests=only')).toEqual([])
  await expectIntegrity(shop)
})

// Only the embedded back end counts rows.
if (backend === 'embedded') {
  it('reads about as many rows for a search when ten times as many orders match', async () => {
    await buy(shop, [lamp], buyer('Jörg Müller', '030 1234567'))
    const queries = [{ q: 'muller' }, { q: 'lamp', cursor: encodeCursor([1050]) }, { q: '1234567' }, { balance: 'due' }]
    const rowsRead = async (query) => {
      const context = shop.context()
      expect((await listOrders(context, { ...query, limit: 24 })).data).toHaveLength(24)
      return context.db.usage.rowsRead
    }
    const afterGrowing = async (copies) => {
      await copyLastOrder(shop, copies)
      await shop.sql('DELETE FROM order_search')
      await indexOldOrders(shop.context())
      return Promise.all(queries.map(rowsRead))
    }
    const before = await afterGrowing(90)
    for (const [at, rows] of (await afterGrowing(900)).entries()) expect(rows).toBeLessThan(before[at] * 1.2)
  })
}

it('finds the orders of a restored backup', async () => {
  await buy(shop, [lamp], buyer('Jörg Müller'))
  const copy = await newShop()
  await restore(copy, await backupOf(shop))
  expect(await found({ q: 'muller' }, copy)).toEqual([1001])
})

it('reports entries of the index that are missing or out of date', async () => {
  const orders = [await buy(shop, [lamp]), await buy(shop, [lamp]), await buy(shop, [lamp])]
  await shop.sql("UPDATE order_search SET names = 'other' WHERE rowid = 1001")
  await shop.sql('DELETE FROM order_search WHERE rowid = 1003')
  const report = JSON.stringify((await shop.api.get('/integrity')).body)
  expect(orders.map(({ id }) => report.includes(id))).toEqual([true, false, true])
})

it('sorts orders into the tabs by what is due and what is owed', async () => {
  const staff = shop.operator()
  const tab = async (view) => rowsOf(await staff.get(`/admin/orders?view=${view}`))
  await buy(shop, [lamp])
  const halfShipped = await buy(shop, [[lamp, 2]])
  await shop.create(`/orders/${halfShipped.id}/fulfillments`, {
    lines: [{ lineId: halfShipped.lines[0].id, quantity: 1 }],
  })
  await shop.create(`/orders/${halfShipped.id}/cancel`)
  await shop.create(`/orders/${(await buyAndPay(shop, [lamp])).id}/refunds`, { amount: 1000 })
  await shop.create(`/orders/${(await buy(shop, [lamp])).id}/cancel`)
  const paid = await buyAndPay(shop, [lamp])
  expect([await tab('to_ship'), await tab('unpaid')]).toEqual([
    ['#1005', '#1001'],
    ['#1002', '#1001'],
  ])
  expect((await staff.get('/admin/orders')).text).not.toContain('view=refund_owed')

  await shop.create(`/orders/${paid.id}/cancel`)
  expect(wordsOf(await staff.get('/admin/orders'))).toContain('Unpaid Refund owed Completed')
  expect([await tab('refund_owed'), await found({ balance: 'owed', q: 'ada' })]).toEqual([['#1005'], [1005]])

  await shop.sql('UPDATE payments SET disputes = ? WHERE order_id = ?', '[{"status":"lost","amount":1000}]', paid.id)
  expect(await found({ balance: 'owed' })).toEqual([])
})
