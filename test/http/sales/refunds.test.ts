import { beforeEach, expect, it } from 'vitest'
import { buy, buyAndPay, expectIntegrity, pay, refusalOf, reloadOrder, stockOf } from '../../support/buying'
import { countByStatus, newShop, times } from '../../support/shop'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct()
})

const units = (order, quantity, line = 0) => ({ lines: [{ lineId: order.lines[line].id, quantity }] })
const refund = (order, body, headers) => shop.api.post(`/orders/${order.id}/refunds`, body, headers)
const amountOf = async (order, body) => (await refund(order, body)).body.amount
const ship = (order, body) => shop.create(`/orders/${order.id}/fulfillments`, body)

it('pays back what each line cost after its discount', async () => {
  await shop.create('/discounts', { code: 'TEN', type: 'percent', percent: 10 })
  const items = [await shop.addProduct({ unitPrice: 3000 }), await shop.addProduct({ unitPrice: 7000 })]
  const order = await buyAndPay(shop, items, { discountCode: 'TEN' })
  expect(await amountOf(order, units(order, 1, 0))).toBe(2700)
  expect(await reloadOrder(shop, order)).toMatchObject({ status: 'open', paymentStatus: 'partially_refunded' })
  expect(await amountOf(order, units(order, 1, 1))).toBe(6300)
  expect(await reloadOrder(shop, order)).toMatchObject({
    status: 'canceled',
    cancelReason: 'refunded',
    paymentStatus: 'refunded',
  })
  await expectIntegrity(shop)
})

it('ends exactly on the total, unit by unit and then the shipping, with their tax', async () => {
  await shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 20 })
  await shop.api.patch('/shipping-methods/ship_0', { price: 500 })
  const order = await buyAndPay(shop, [[await shop.addProduct({ unitPrice: 123 }), 3]])
  const amounts = []
  for (const body of [...times(3, () => units(order, 1)), { shipping: true }]) amounts.push(await amountOf(order, body))
  expect([amounts, order.totals.total]).toEqual([[148, 148, 147, 600], 1043])
  for (const body of [units(order, 1), { shipping: true }])
    expect(refusalOf(await refund(order, body))).toEqual([409, 'already_refunded'])
})

it('never pays back more than was paid, even at the same moment', async () => {
  const order = await buy(shop, [lamp])
  expect(refusalOf(await refund(order, units(order, 1)))).toEqual([409, 'refund_exceeds_payments'])
  await pay(shop, order, 700)
  expect(countByStatus(await Promise.all(times(6, () => refund(order, { amount: 300 }))))).toEqual({ 201: 2, 409: 4 })
  expect((await refund(order, { amount: 101 })).body.amountRefundable).toBe(100)
})

it('refunds once under one Idempotency-Key', async () => {
  const order = await buyAndPay(shop, [lamp])
  const [first, second] = await Promise.all(times(2, () => refund(order, { amount: 100 }, { 'Idempotency-Key': 'k' })))
  expect((await reloadOrder(shop, order)).refunds).toEqual([first.body])
  expect(second.body).toEqual(first.body)
})

it('restocks shipped units only when asked, and only once', async () => {
  const order = await buyAndPay(shop, [[lamp, 2]])
  await ship(order)
  await refund(order, units(order, 1))
  expect(await stockOf(shop, lamp)).toEqual([8, 0])
  const replies = await Promise.all(times(3, () => refund(order, { ...units(order, 1), restock: true })))
  expect([countByStatus(replies), await stockOf(shop, lamp)]).toEqual([{ 201: 1, 409: 2 }, [9, 0]])
})

it('takes unshipped units out of the order first, without inventing stock', async () => {
  const order = await buyAndPay(shop, [[lamp, 3]])
  await ship(order, units(order, 1))
  await refund(order, { ...units(order, 1), restock: true })
  expect(await stockOf(shop, lamp)).toEqual([9, 1])
  await refund(order, units(order, 1))
  expect(await reloadOrder(shop, order)).toMatchObject({ status: 'completed', fulfillmentStatus: 'fulfilled' })
  expect(await stockOf(shop, lamp)).toEqual([9, 0])
  await expectIntegrity(shop)
})

it('takes back a shipped unit and still ships the rest', async () => {
  const order = await buyAndPay(shop, [[lamp, 3]])
  await ship(order, units(order, 1))
  await refund(order, { ...units(order, 1), shipped: true, restock: true })
  expect(await stockOf(shop, lamp)).toEqual([10, 2])
})

it('refunds a canceled order without freeing its stock a second time', async () => {
  const order = await buyAndPay(shop, [[lamp, 3]])
  await ship(order, units(order, 1))
  await shop.create(`/orders/${order.id}/cancel`)
  expect(await amountOf(order, { ...units(order, 2), restock: true })).toBe(2000)
  expect(await stockOf(shop, lamp)).toEqual([9, 0])
  await refund(order, { ...units(order, 1), restock: true })
  expect(await stockOf(shop, lamp)).toEqual([10, 0])
  await expectIntegrity(shop)
})

it('restocks with an amount only when that is all that is left', async () => {
  const order = await buyAndPay(shop, [[lamp, 2]])
  await ship(order)
  await refund(order, { amount: 300 })
  expect(refusalOf(await refund(order, units(order, 2)))).toEqual([409, 'refund_exceeds_payments'])
  expect((await refund(order, { amount: 1000, restock: true })).body.errors[0].field).toBe('restock')
  expect(await amountOf(order, { amount: 1700, restock: true })).toBe(1700)
  expect(await stockOf(shop, lamp)).toEqual([10, 0])
  await expectIntegrity(shop)
})

it.each([{}, { amount: 0 }, { amount: 1.5 }, { lines: [] }, { amount: 1, shipping: true }])(
  'refuses the refund %j',
  async (body) => {
    expect((await refund(await buyAndPay(shop, [lamp]), body)).status).toBe(422)
  },
)
