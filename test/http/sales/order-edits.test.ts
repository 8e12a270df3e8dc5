import { beforeEach, expect, it } from 'vitest'
import { formOn, wordsOf } from '../../support/admin'
import { documentsOf, totalSales } from '../../support/books'
import { buy, buyAndPay, expectIntegrity, linesOf, pay, refusalOf, reloadOrder, stockOf } from '../../support/buying'
import { subjectsTo, subscribe, withMailbox } from '../../support/outbox'
import { countByStatus, newShop } from '../../support/shop'

let shop
let lamp
let book
beforeEach(async () => {
  shop = await newShop({ ...withMailbox(), WEBHOOKS_ALLOW_LOOPBACK: 'true' })
  lamp = await shop.addProduct({ unitPrice: 2000, unitsInStock: 5 })
  book = await shop.addProduct({ name: 'Book', sku: 'BK-1', unitPrice: 450, unitsInStock: 3 })
})

const edit = (order, items, fields = {}, query = '') =>
  shop.api.post(`/orders/${order.id}/edits${query}`, { lines: items && linesOf(items), ...fields })
const amountsOf = ({ lines }) => lines.map((line) => [line.quantity, line.unitPrice, line.discount, line.tax])

async function confirm(order, items, fields = {}) {
  const preview = await edit(order, items, fields, '?dryRun=true')
  expect(preview.status, preview.text).toBe(200)
  const saved = await edit(order, items, { ...fields, expectedTotal: preview.body.totals.total })
  expect(saved.status, saved.text).toBe(201)
  await expectIntegrity(shop)
  return saved.body
}

it('previews without changing anything, then swaps items, moves stock and books the difference', async () => {
  const order = await buyAndPay(shop, [[lamp, 2]])
  const hook = await subscribe(shop, ['order.updated'])
  await shop.api.patch(`/variants/${lamp.variantId}`, { unitPrice: 9000 })
  await shop.api.patch(`/variants/${book.variantId}`, { unitPrice: 500 })
  const before = await reloadOrder(shop, order)
  const preview = await edit(order, [lamp, [book, 2]], {}, '?dryRun=true')
  expect(preview.body).toMatchObject({ previousTotal: 4000, totals: { total: 3000 }, amountOwed: 1000 })
  expect(await reloadOrder(shop, order)).toEqual(before)

  await confirm(order, [lamp, [book, 2]])
  expect([await stockOf(shop, lamp), await stockOf(shop, book)]).toEqual([
    [5, 1],
    [3, 2],
  ])
  await shop.create(`/orders/${order.id}/refunds`, { amount: 1000 })
  expect(await reloadOrder(shop, order)).toMatchObject({ paymentStatus: 'paid', amountDue: 0, amountOwed: 0 })
  expect((await documentsOf(shop, order)).map(([type, , total]) => [type, total])).toEqual([
    ['invoice', 4000],
    ['credit_note', 2000],
    ['invoice', 1000],
  ])
  expect(await totalSales(shop)).toBe(3000)
  expect(await hook.events()).toHaveLength(1)
  expect(await subjectsTo(shop, order.email)).toContain('Order #1001 was updated')
})

it('keeps the share of the discount, gives none to added units, and levies each rate once', async () => {
  await shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 19 })
  await shop.create('/discounts', { code: 'TEN', type: 'percent', percent: 10 })
  const order = await buy(shop, [[lamp, 2]], { discountCode: 'TEN' })
  const grown = await confirm(order, [[lamp, 3], book], { notify: false })
  expect(amountsOf(grown)).toEqual([
    [2, 2000, 400, 684],
    [1, 2000, 0, 380],
    [1, 450, 0, 86],
  ])
  expect((await confirm(order, [[lamp, 2]], { notify: false })).totals).toEqual(order.totals)
  expect(amountsOf(await confirm(order, [lamp], { notify: false }))).toEqual([[1, 2000, 200, 342]])
  expect(await subjectsTo(shop, order.email)).toEqual(['Order #1001 is confirmed'])
})

it.each([false, true])('edits around shipments and refunds (prices include tax: %s)', async (pricesIncludeTax) => {
  await shop.api.patch('/settings', { pricesIncludeTax })
  await shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 8.875 })
  await shop.create('/discounts', { code: 'OFF', type: 'fixed', amount: 333 })
  const order = await buyAndPay(shop, [[lamp, 4], book], { discountCode: 'OFF' })
  const [lamps, books] = order.lines
  await shop.create(`/orders/${order.id}/fulfillments`, {
    lines: [lamps, books].map(({ id }) => ({ lineId: id, quantity: 1 })),
  })
  await shop.create(`/orders/${order.id}/refunds`, { lines: [{ lineId: lamps.id, quantity: 1 }] })
  expect(refusalOf(await edit(order, [[lamp, 4]], { expectedTotal: 0 }))).toEqual([409, 'already_fulfilled'])
  expect(refusalOf(await edit(order, [lamp, book], { expectedTotal: 0 }))).toEqual([409, 'already_refunded'])

  const edited = await confirm(order, [[lamp, 2], book])
  expect(edited).toMatchObject({ status: 'completed', lines: [{ quantity: 2 }, { total: books.total }] })
  expect(Math.abs(edited.amountOwed - lamps.total / 2)).toBeLessThanOrEqual(1)
  expect(await totalSales(shop)).toBe(edited.amountPaid - edited.amountRefunded - edited.amountOwed)
  expect(await stockOf(shop, lamp)).toEqual([4, 0])
  expect(refusalOf(await edit(order, [[lamp, 3], book], { expectedTotal: 0 }))).toEqual([409, 'order_completed'])
})

it('changes the shipping method or its price, with tax', async () => {
  await shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 10 })
  const express = await shop.create('/shipping-methods', { name: 'Express', price: 900 })
  const order = await buyAndPay(shop, [lamp])
  expect(await confirm(order, undefined, { shippingMethodId: express.id })).toMatchObject({
    shippingMethod: { name: 'Express', total: 990 },
    amountDue: 990,
  })
  expect((await confirm(order, undefined, { shippingPrice: 300 })).amountDue).toBe(330)
  expect((await confirm(order, [lamp, book])).shippingMethod.total).toBe(330)
  expect(await totalSales(shop)).toBe(3025)
})

it('refuses bad edits by name, and changes nothing', async () => {
  const order = await buy(shop, [lamp])
  const before = await reloadOrder(shop, order)
  const short = await edit(order, [[book, 4]], { expectedTotal: 1800 })
  expect([...refusalOf(short), short.body.detail]).toEqual([409, 'out_of_stock', '"Book" has only 3 more in stock.'])
  expect((await edit(order, [book], { expectedTotal: 1 })).body).toMatchObject({ code: 'total_changed', total: 450 })
  expect(refusalOf(await edit(order, [], { expectedTotal: 0 }))).toEqual([409, 'nothing_left'])
  for (const [items, fields, field] of [
    [[book], {}, 'expectedTotal'],
    [[{ variantId: 'var_none' }], { expectedTotal: 0 }, 'lines.0.variantId'],
    [[lamp], { expectedTotal: 0, shippingMethodId: 'none' }, 'shippingMethodId'],
  ]) {
    expect((await edit(order, items, fields)).body.errors).toMatchObject([{ field }])
  }
  expect(await reloadOrder(shop, order)).toEqual(before)
  expect(await stockOf(shop, book)).toEqual([3, 0])
})

it('tells the second of two editors, and gives the last units to one of two orders', async () => {
  const [order, other] = [await buy(shop, [lamp]), await buy(shop, [lamp])]
  const replies = await Promise.all(
    [2, 3].map((n) => edit(order, [[lamp, n]], { expectedTotal: n * 2000, expectedVersion: order.version })),
  )
  expect(replies.map(refusalOf).sort()).toEqual([
    [201, undefined],
    [409, 'order_changed'],
  ])
  const racing = await Promise.all([order, other].map((one) => edit(one, [[book, 2]], { expectedTotal: 900 })))
  expect(countByStatus(racing)).toEqual({ 201: 1, 409: 1 })
  await expectIntegrity(shop)
})

it('keeps a custom line unless it is named', async () => {
  const order = await shop.create('/orders', {
    lines: [...linesOf([lamp]), { name: 'Engraving', unitPrice: 700, quantity: 1 }],
  })
  expect((await confirm(order, [book])).lines.map(({ name }) => name)).toEqual(['Engraving', 'Book'])
  const lines = [...linesOf([book]), { lineId: order.lines[1].id, quantity: 0 }]
  expect((await confirm(order, undefined, { lines })).totals.total).toBe(450)
})

it('finds, adds, previews and saves in the admin without JavaScript', async () => {
  const order = await buy(shop, [lamp])
  await pay(shop, order)
  const staff = shop.operator()
  const path = `/admin/orders/${order.id}/edit`
  const send = async (page, fields) => staff.post(path, { ...(await formOn(page, path)), ...fields })
  const opened = await staff.get(path)
  const found = await send(opened, { q: 'bk-1' })
  expect(wordsOf(found)).toContain('Book · BK-1 $4.50 3 available')
  const added = await send(found, { add: book.variantId })
  expect(wordsOf(added)).toContain('The buyer has $4.50 to pay.')
  const unseen = await send(added, { save: 'true', [`quantity.${book.variantId}`]: '2' })
  expect([unseen.status, (await reloadOrder(shop, order)).totals.total]).toEqual([409, 2000])
  expect(wordsOf(await staff.follow(send(unseen, { save: 'true' })))).toContain('The buyer has $9.00 to pay.')

  const late = await send(added, { save: 'true' })
  expect(wordsOf(late)).toContain('This order has changed since you opened it')
  expect((await formOn(late, path))[`quantity.${book.variantId}`]).toBe('2')
})
