import { beforeEach, describe, expect, it } from 'vitest'
import { documentsOf, forgetBooks, salesByDay, totalSales } from '../../support/books'
import { buy, buyAndPay, expectIntegrity, pay, refusalOf, reloadOrder } from '../../support/buying'
import { drain } from '../../support/outbox'
import { times, travel } from '../../support/shop'
import { buyAndPayByCard, buyByCard, newCardShop } from '../../support/stripe'

let shop, lamp
beforeEach(async () => {
  shop = await newCardShop()
  lamp = await shop.addProduct({ unitPrice: 2500, unitsInStock: 100 })
})

const some = (order, quantity = 1) => ({ lines: [{ lineId: order.lines[0].id, quantity }] })
const ship = (order, body = some(order)) => shop.create(`/orders/${order.id}/fulfillments`, body)
const refund = (order, body) => shop.create(`/orders/${order.id}/refunds`, body)
const cancel = (order, body = {}) => shop.create(`/orders/${order.id}/cancel`, body)
const balanceOf = async (order) => {
  const { amountDue, amountOwed } = await reloadOrder(shop, order)
  return [amountDue, amountOwed]
}

describe('an order that is canceled after one of two units has shipped', () => {
  it.each(['amount', 'lines'])('owes one unit, and is settled by a refund of its %s', async (by) => {
    const order = await buyAndPay(shop, [[lamp, 2]])
    await ship(order)

    expect(await cancel(order)).toMatchObject({ amountDue: 0, amountOwed: 2500 })
    await refund(order, by === 'amount' ? { amount: 2500 } : some(order))

    expect([await balanceOf(order), await totalSales(shop)]).toEqual([[0, 0], 2500])
    expect(await documentsOf(shop, order)).toEqual([
      ['invoice', 1, 5000],
      ['credit_note', 1, 2500],
    ])
    await expectIntegrity(shop)
  })

  it('is still to be paid for that unit on delivery', async () => {
    const order = await buy(shop, [[lamp, 2]])
    await ship(order)
    expect(await cancel(order)).toMatchObject({ amountDue: 2500, amountOwed: 0 })

    expect(refusalOf(await shop.api.post(`/orders/${order.id}/payments`, { amount: 2501 }))).toEqual([
      409,
      'overpayment',
    ])
    await pay(shop, order, 2500)

    expect(await reloadOrder(shop, order)).toMatchObject({ status: 'canceled', paymentStatus: 'paid', amountDue: 0 })
    await expectIntegrity(shop)
  })

  it('cannot refund the canceled unit again once its amount has been paid back', async () => {
    const order = await buyAndPay(shop, [
      [lamp, 2],
      [await shop.addProduct({ unitPrice: 9000 }), 1],
    ])
    await ship(order, { lines: order.lines.map(({ id }) => ({ lineId: id, quantity: 1 })) })
    await cancel(order)
    await refund(order, { amount: 2500 })

    await refund(order, some(order))

    expect(refusalOf(await shop.api.post(`/orders/${order.id}/refunds`, some(order)))).toEqual([
      409,
      'already_refunded',
    ])
    const credited = await shop.sql(`SELECT product_id, units, net FROM book_entries WHERE kind = 'line' AND net < 0`)
    expect([credited, await balanceOf(order)]).toEqual([times(2, () => [lamp.id, -1, -2500]), [0, 0]])
  })

  it('keeps a goodwill refund as a gift', async () => {
    const order = await buyAndPay(shop, [[lamp, 2]])
    await ship(order)
    await refund(order, { amount: 500 })
    expect(await balanceOf(order)).toEqual([0, 0])

    await cancel(order)

    expect([await balanceOf(order), await totalSales(shop)]).toEqual([[0, 2500], 2000])
  })
})

it('reverses no sale for a second payment that is handed back', async () => {
  const order = await buyByCard(shop, [[lamp, 2]])
  const session = await shop.stripe.pay(order)
  await pay(shop, order)

  await shop.stripe.tell('checkout.session.completed', session)
  await drain(shop)

  expect(await reloadOrder(shop, order)).toMatchObject({ amountPaid: 10_000, amountRefunded: 5000, amountOwed: 0 })
  expect([await totalSales(shop), await documentsOf(shop, order)]).toEqual([5000, [['invoice', 1, 5000]]])
})

it('counts a sale at full payment or the first shipment, and numbers invoices in that order', async () => {
  const [first, second, never] = [await buy(shop, [lamp]), await buy(shop, [lamp]), await buy(shop, [lamp])]
  await pay(shop, first, 2499)
  await cancel(never)
  expect(await totalSales(shop)).toBe(0)

  await ship(second)
  await pay(shop, first, 1)
  await pay(shop, second)

  expect(await Promise.all([first, second, never].map((order) => documentsOf(shop, order)))).toEqual([
    [['invoice', 2, 2500]],
    [['invoice', 1, 2500]],
    [],
  ])
})

it('numbers simultaneous invoices without gaps, a free order’s too', async () => {
  const orders = await Promise.all(times(6, () => buy(shop, [lamp])))

  await Promise.all([...orders.map((order) => pay(shop, order)), buy(shop, [await shop.addProduct({ unitPrice: 0 })])])

  expect((await shop.sql('SELECT number FROM documents ORDER BY number')).flat()).toEqual([1, 2, 3, 4, 5, 6, 7])
})

it('enters a refund on its own day, and leaves the day of the sale', async () => {
  const order = await buyAndPay(shop, [[lamp, 4]])
  const before = await salesByDay(shop)
  travel({ days: 40 })

  await refund(order, { amount: 10_000 })

  expect(await salesByDay(shop)).toEqual({ ...before, [new Date().toISOString().slice(0, 10)]: -10_000 })
  expect(await shop.sql(`SELECT count, net FROM book_sums WHERE kind = 'sales' ORDER BY day`)).toEqual([
    [1, 10_000],
    [1, 0],
  ])
})

it('owes nothing twice when a dropped refund was made again at Stripe', async () => {
  const order = await buyAndPayByCard(shop, [[lamp, 2]])
  await shop.stripe.set({ health: 'down' })
  const own = await refund(order, some(order))
  await drain(shop)
  await shop.stripe.set({ health: 'up' })
  await shop.stripe.tell('refund.created', await shop.stripe.refundInDashboard(order.session, 2500))
  travel({ minutes: 1 })
  await drain(shop)

  await shop.create(`/orders/${order.id}/refunds/${own.id}/drop`, {})

  expect([await balanceOf(order), await totalSales(shop)]).toEqual([[0, 0], 2500])
})

it.each([
  'UPDATE book_entries SET net = 0',
  'DELETE FROM book_entries',
  'UPDATE documents SET total = 0',
  'DELETE FROM documents',
])('refuses %s', async (statement) => {
  await buyAndPay(shop, [lamp])
  await expect(shop.sql(statement)).rejects.toThrow(/append-only|never change/)
})

describe('orders from before the books', () => {
  const entries = () =>
    shop.sql('SELECT order_id, day, kind, units, net, tax, tax_name FROM book_entries ORDER BY 1, 2, 3, 4, 5')
  const sums = () => shop.sql('SELECT * FROM book_sums ORDER BY 1, 2, 3')

  it('get the entries and sums that they would have had, and their numbers as invoice numbers', async () => {
    await shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 8.875 })
    await shop.api.patch('/shipping-methods/ship_0', { price: 499 })
    const [first, second] = [await buyAndPay(shop, [[lamp, 3]]), await buy(shop, [[lamp, 2]])]
    for (const step of [
      () => ship(first),
      () => refund(first, { amount: 333 }),
      () => ship(second),
      () => cancel(first),
      () => refund(first, { amount: 1000 }),
    ]) {
      travel({ days: 1 })
      await step()
    }
    const expected = [await entries(), await sums(), await balanceOf(first)]
    await forgetBooks(shop)
    expect(await balanceOf(first)).toEqual(expected[2])

    await shop.runAlarm()

    expect([await entries(), await sums(), await balanceOf(first)]).toEqual(expected)
    expect([(await documentsOf(shop, first))[0][1], (await documentsOf(shop, second))[0][1]]).toEqual([1001, 1002])
    await expectIntegrity(shop)
  })

  it('are entered once if they change first, and new invoices follow their numbers', async () => {
    const [paid, unpaid] = [await buyAndPay(shop, [[lamp, 2]]), await buy(shop, [lamp])]
    await drain(shop)
    await forgetBooks(shop)

    const fresh = await buyAndPay(shop, [lamp])
    await Promise.all([refund(paid, some(paid)), shop.runAlarm()])
    await pay(shop, unpaid)

    expect(await Promise.all([paid, unpaid, fresh].map((order) => documentsOf(shop, order)))).toEqual([
      [
        ['invoice', 1001, 5000],
        ['credit_note', 1, 2500],
      ],
      [['invoice', 1002, 2500]],
      [['invoice', 1003, 2500]],
    ])
    expect(await totalSales(shop)).toBe(7500)
  })
})
