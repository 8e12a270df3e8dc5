import { beforeEach, expect, it } from 'vitest'
import { buy, buyAndPay, cartOf, expectIntegrity, linesOf, reloadOrder } from '../../support/buying'
import { emailsTo, withMailbox } from '../../support/outbox'
import { newShop } from '../../support/shop'
import { openCheckout, sendCheckout, textOf } from '../../support/shopper'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop(withMailbox())
  lamp = await shop.addProduct({ unitPrice: 10_000 })
})

const CODE = { discountCode: 'five' }
const BUY_2_GET_1 = { type: 'buy_x_get_y', buyQuantity: 2, getQuantity: 1 }
const addCode = (fields) => shop.create('/discounts', { code: 'FIVE', type: 'fixed', amount: 500, ...fields })
const addAutomatic = (fields) =>
  shop.create('/automatic-discounts', { name: 'Spring', type: 'percent', percent: 10, ...fields })
const usesOf = async ({ id }) => (await shop.api.get(`/discounts/${id}`)).body.uses

it('splits "buy 2, get 1 free" over the three lines, and refunds what was paid', async () => {
  await shop.create('/automatic-discounts', { name: '3 for 2', ...BUY_2_GET_1 })
  const items = await Promise.all([1000, 800, 600].map((unitPrice) => shop.addProduct({ unitPrice })))
  const order = await buyAndPay(shop, items)
  expect(order.lines.map(({ discount }) => discount)).toEqual([250, 200, 150])
  expect(order).toMatchObject({ discountCode: null, discounts: [{ name: '3 for 2', amount: 600 }] })
  const lines = [{ lineId: order.lines[2].id, quantity: 1 }]
  expect((await shop.create(`/orders/${order.id}/refunds`, { lines })).amount).toBe(450)
  await expectIntegrity(shop)
})

it('gives another product by code, once the cart has both', async () => {
  const bulb = await shop.addProduct({ unitPrice: 400 })
  const terms = { ...BUY_2_GET_1, percent: 50, productIds: [lamp.id], getProductIds: [bulb.id] }
  await shop.create('/discounts', { code: 'FIVE', ...terms })
  const tooFew = await shop.api.post('/carts', { lines: linesOf([lamp, [bulb, 5]]), ...CODE })
  expect(tooFew.body.discountProblem).toBe('too_few_items')
  expect(
    (
      await cartOf(
        shop,
        [
          [lamp, 5],
          [bulb, 5],
        ],
        CODE,
      )
    ).totals.discount,
  ).toBe(400)
})

it('takes 10% and then 500 off where both combine, and names each', async () => {
  await addCode({ combines: true })
  await addAutomatic({ combines: true })
  const order = await buy(shop, [lamp], CODE)
  expect(order.totals.total).toBe(8500)
  const texts = [
    textOf(await shop.request(`/orders/${order.id}?token=${order.token}`)),
    textOf(await shop.operator().get(`/admin/orders/${order.id}`)),
    (await emailsTo(shop, order.email))[0].text,
  ]
  for (const text of texts) expect(text).toMatch(/\(FIVE\)\W+5\.00.*\(Spring\)\W+10\.00/s)
  await expectIntegrity(shop)
})

it('keeps the better one where they do not combine, and tells the buyer why', async () => {
  const code = await addCode({ combines: true })
  const earlier = await cartOf(shop, [lamp], CODE)
  await addAutomatic()
  const reload = async () => (await shop.api.get(`/carts/${earlier.id}`)).body
  expect(await reload()).toMatchObject({ totals: { total: 9000 }, discountProblem: 'not_combinable' })

  const visitor = shop.visitor()
  const page = await sendCheckout(visitor, await openCheckout(visitor, lamp), { ...CODE, intent: 'update' })
  expect(textOf(page)).toMatch(/cannot be combined.*\$90\.00/s)

  await shop.api.patch(`/discounts/${code.id}`, { amount: 1500 })
  expect(await reload()).toMatchObject({ totals: { total: 8500 }, discounts: [{ name: 'FIVE' }] })
})

it('does not use up a code that takes nothing off', async () => {
  const code = await addCode({ combines: true, maxUses: 1 })
  await addAutomatic({ combines: true, percent: 100 })
  expect(await buy(shop, [lamp], CODE)).toMatchObject({ discountCode: null, totals: { total: 0 } })
  expect(await usesOf(code)).toBe(0)
  await expectIntegrity(shop)
})

it('applies to an order that staff make, and shrinks with an edit', async () => {
  await addAutomatic({ minSubtotal: 20_000 })
  expect((await cartOf(shop, [lamp])).discounts).toEqual([])
  const order = await shop.create('/orders', { lines: linesOf([[lamp, 2]]), email: 'ada@example.com' })
  expect(order.discounts).toMatchObject([{ name: 'Spring', amount: 2000 }])
  await shop.create(`/orders/${order.id}/edits`, { lines: linesOf([lamp]), expectedTotal: 9000 })
  expect((await reloadOrder(shop, order)).discounts).toMatchObject([{ amount: 1000 }])
  await expectIntegrity(shop)
})

it('is no code, under any name, and has no use limits', async () => {
  const { id, name } = await addAutomatic()
  expect(await shop.listAll('/discounts')).toEqual([])
  expect((await shop.api.delete(`/discounts/${id}`)).status).toBe(404)
  for (const discountCode of [id, name]) {
    expect((await shop.api.post('/carts', { lines: linesOf([lamp]), discountCode })).body.discountProblem).toBe(
      'unknown',
    )
  }
  expect((await shop.api.patch(`/automatic-discounts/${id}`, { maxUses: 1 })).status).toBe(422)
})
