import { runInDurableObject } from 'cloudflare:test'
import { beforeEach, expect, it } from 'vitest'
import { buy, buyAndPay, expectIntegrity, pay, refusalOf, reloadOrder, stockOf } from '../../support/buying'
import { countByStatus, newShop, times, travel } from '../../support/shop'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct()
})

const post = (order, action, body = {}) => shop.api.post(`/orders/${order.id}/${action}`, body)
const units = (order, quantity) => [{ lineId: order.lines[0].id, quantity }]
const statuses = async (order) => {
  const { status, paymentStatus, fulfillmentStatus } = await reloadOrder(shop, order)
  return [status, paymentStatus, fulfillmentStatus]
}
const expire = async () => {
  travel({ days: 7, seconds: 1 })
  await shop.runAlarm()
}

it('sees an order through two payments and two parcels', async () => {
  await shop.api.patch('/settings', { paymentInstructions: 'Pay into account 12345.' })
  const order = await buy(shop, [[lamp, 3]])
  expect(order).toMatchObject({ number: 1001, amountDue: 3000, paymentInstructions: 'Pay into account 12345.' })
  expect(await stockOf(shop, lamp)).toEqual([10, 3])

  await pay(shop, order, 1000)
  await post(order, 'fulfillments', { lines: units(order, 1), trackingNumber: '1Z999' })
  expect(await statuses(order)).toEqual(['open', 'partially_paid', 'partial'])
  expect(await stockOf(shop, lamp)).toEqual([9, 2])

  await pay(shop, order, 2000)
  expect((await post(order, 'fulfillments')).body.lines).toEqual(units(order, 2))
  expect(await statuses(order)).toEqual(['completed', 'paid', 'fulfilled'])
  expect(await stockOf(shop, lamp)).toEqual([7, 0])
  await expectIntegrity(shop)
})

it('keeps a timeline with who did what, and hides notes from the buyer', async () => {
  const order = await buyAndPay(shop, [lamp])
  await post(order, 'notes', { note: 'Fragile' })
  await post(order, 'fulfillments', { trackingNumber: '1Z999' })
  expect((await shop.api.get(`/orders/${order.id}/timeline`)).body.data).toMatchObject([
    { type: 'created', details: { total: 1000 } },
    { type: 'paid', actor: 'Operator', details: { amount: 1000 } },
    { type: 'noted', details: { note: 'Fragile' } },
    { type: 'fulfilled', details: { units: 1, trackingNumber: '1Z999' } },
    { type: 'completed' },
  ])
  const seen = await shop.guest.get(`/orders/${order.id}?token=${order.token}`)
  expect(seen.body.fulfillments).toMatchObject([{ trackingNumber: '1Z999' }])
  expect(seen.text).not.toContain('Fragile')
})

it('refuses to record more than is due, even at the same moment', async () => {
  const order = await buy(shop, [lamp])
  expect((await post(order, 'payments', { amount: 1001 })).body).toMatchObject({ code: 'overpayment', amountDue: 1000 })
  expect(countByStatus(await Promise.all(times(5, () => post(order, 'payments', { amount: 400 }))))).toEqual({
    201: 2,
    409: 3,
  })
})

it('fulfills once when asked twice at the same moment', async () => {
  const order = await buy(shop, [[lamp, 2]])
  expect(countByStatus(await Promise.all(times(2, () => post(order, 'fulfillments'))))).toEqual({ 201: 1, 409: 1 })
  expect(await stockOf(shop, lamp)).toEqual([8, 0])
})

it("refuses to ship too many units, another order's line or a script for a tracking link", async () => {
  const [order, other] = [await buy(shop, [lamp]), await buy(shop, [lamp])]
  expect(refusalOf(await post(order, 'fulfillments', { lines: units(order, 2) }))).toEqual([409, 'already_fulfilled'])
  expect((await post(order, 'fulfillments', { lines: units(other, 1) })).body.errors[0].field).toBe('lines.0.lineId')
  expect((await post(order, 'fulfillments', { lines: [...units(order, 1), ...units(order, 1)] })).status).toBe(422)
  expect((await post(order, 'fulfillments', { trackingUrl: 'javascript:alert(1)' })).status).toBe(422)
  expect(await stockOf(shop, lamp)).toEqual([10, 2])
})

it('frees only what has not shipped when an order is canceled, and only once', async () => {
  const order = await buyAndPay(shop, [[lamp, 3]])
  await post(order, 'fulfillments', { lines: units(order, 1) })
  expect(countByStatus(await Promise.all(times(2, () => post(order, 'cancel'))))).toEqual({ 200: 1, 409: 1 })
  expect(await statuses(order)).toEqual(['canceled', 'paid', 'partial'])
  expect(await stockOf(shop, lamp)).toEqual([9, 0])
  expect(refusalOf(await post(order, 'fulfillments'))).toEqual([409, 'order_canceled'])
  expect(refusalOf(await post(order, 'payments', { amount: 1 }))).toEqual([409, 'order_canceled'])
})

it('cancels a parcel that was refused on delivery only once it has come back', async () => {
  const order = await buy(shop, [[lamp, 2]])
  await post(order, 'fulfillments')
  expect(refusalOf(await post(order, 'cancel'))).toEqual([409, 'already_fulfilled'])
  expect((await post(order, 'cancel', { restock: true })).body.cancelReason).toBe('returned')
  expect(await stockOf(shop, lamp)).toEqual([10, 0])
})

it('cancels unpaid orders when the hold runs out, and a second sweep changes nothing', async () => {
  const vase = await shop.addProduct({ unitsInStock: 3 })
  const untracked = await shop.addProduct({ unitsInStock: 0, trackStock: false })
  await buy(shop, [[vase, 2]])
  await buy(shop, [untracked])
  await expire()
  const orders = await shop.listAll('/orders')
  expect(orders).toMatchObject(times(2, () => ({ status: 'canceled', cancelReason: 'expired', amountDue: 0 })))
  await shop.runAlarm()
  expect(await shop.listAll('/orders')).toEqual(orders)
  expect([await stockOf(shop, vase), await stockOf(shop, untracked)]).toEqual([
    [3, 0],
    [0, 0],
  ])
})

it('sets the alarm for the end of the hold, and keeps the order until then', async () => {
  // A nightly backup would come sooner.
  await shop.api.patch('/settings', { backupsKept: 0 })
  const order = await buy(shop, [lamp])
  travel({ days: 6, hours: 23 })
  await runInDurableObject(shop.stub, (_object, state) => state.storage.deleteAlarm())
  await shop.runAlarm()
  expect(await statuses(order)).toEqual(['open', 'pending', 'unfulfilled'])
  const alarm = await runInDurableObject(shop.stub, (_object, state) => state.storage.getAlarm())
  expect(alarm).toBe(Date.parse(order.holdExpiresAt))
})

it('never expires an order that has been paid in part, or shipped', async () => {
  const [paid, shipped] = [await buy(shop, [lamp]), await buy(shop, [lamp])]
  await pay(shop, paid, 1)
  await post(shipped, 'fulfillments')
  await expire()
  expect(await shop.listAll('/orders?status=open')).toHaveLength(2)
})

it('reopens an expired order for a late payment, while its stock is still there', async () => {
  const [first, second] = [await buy(shop, [[lamp, 5]]), await buy(shop, [[lamp, 5]])]
  await expire()
  await buy(shop, [lamp])
  await pay(shop, first)
  expect(await statuses(first)).toEqual(['open', 'paid', 'unfulfilled'])
  expect(refusalOf(await post(second, 'payments', { amount: 5000 }))).toEqual([409, 'out_of_stock'])
  expect(await statuses(second)).toEqual(['canceled', 'pending', 'unfulfilled'])
  expect(await stockOf(shop, lamp)).toEqual([10, 6])
  await expectIntegrity(shop)
})

it('keeps an order as it was sold when its product is changed or deleted, and still ships it', async () => {
  const { token: _, ...order } = await buy(shop, [lamp])
  await shop.api.patch(`/variants/${lamp.variantId}`, { unitPrice: 5 })
  await shop.api.delete(`/products/${lamp.id}`)
  expect(await reloadOrder(shop, order)).toEqual(order)
  expect((await post(order, 'fulfillments')).status).toBe(201)
  await expectIntegrity(shop)
})
