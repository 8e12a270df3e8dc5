import { beforeEach, expect, it } from 'vitest'
import { saveCart } from '../../../src/services/sales/cart/edit-cart'
import { placeOrder } from '../../../src/services/sales/orders/place-order'
import { ADDRESS, buy, buyAndPay, cartOf, checkOut, expectIntegrity, linesOf, refusalOf } from '../../support/buying'
import { countByStatus, newShop, times, travel } from '../../support/shop'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct({ unitPrice: 5000, unitsInStock: 100, categories: ['Home > Lighting'] })
})

const CODE = { discountCode: 'save' }
const addDiscount = (fields) => shop.create('/discounts', { code: 'Save', type: 'percent', percent: 10, ...fields })
const usesOf = async ({ id }) => (await shop.api.get(`/discounts/${id}`)).body.uses
const tryCode = (fields) => shop.api.post('/carts', { lines: linesOf([lamp]), ...CODE, ...fields })

it('gives a code with 3 uses to exactly 3 of 20 simultaneous buyers', async () => {
  const discount = await addDiscount({ maxUses: 3 })
  const carts = await Promise.all(times(20, () => cartOf(shop, [lamp], CODE)))
  const replies = await Promise.all(carts.map((cart) => checkOut(shop, cart)))
  expect(replies.filter(({ body }) => body.code === 'discount_unavailable')).toHaveLength(17)
  expect(await shop.listAll('/orders')).toMatchObject(
    times(3, () => ({ discountCode: 'Save', totals: { total: 4500 } })),
  )
  expect(await usesOf(discount)).toBe(3)
  await expectIntegrity(shop)
})

it('makes the buyer who missed the last use confirm the full price', async () => {
  await addDiscount({ maxUses: 1 })
  const late = await cartOf(shop, [lamp], CODE)
  await buy(shop, [lamp], CODE)
  expect((await checkOut(shop, late)).body).toMatchObject({ code: 'discount_unavailable', total: 5000 })
  expect((await shop.api.get(`/carts/${late.id}`)).body).toMatchObject({
    discountProblem: 'used_up',
    totals: { total: 5000 },
  })
  expect((await checkOut(shop, late, { expectedTotal: 5000 })).body).toMatchObject({
    status: 'open',
    discountCode: null,
  })
  await expectIntegrity(shop)
})

it('gives the use back when an order is canceled unpaid, but not when it was paid or shipped', async () => {
  const discount = await addDiscount({ maxUses: 2, maxUsesPerCustomer: 2 })
  const cancel = (order) => shop.create(`/orders/${order.id}/cancel`)
  await cancel(await buy(shop, [lamp], CODE))
  await cancel(await buyAndPay(shop, [lamp], CODE))
  const shipped = await buy(shop, [[lamp, 2]], CODE)
  await shop.create(`/orders/${shipped.id}/fulfillments`, { lines: [{ lineId: shipped.lines[0].id, quantity: 1 }] })
  await cancel(shipped)
  expect(await usesOf(discount)).toBe(2)
  await expectIntegrity(shop)
})

it('does not reopen an expired order whose code someone else has since used up', async () => {
  await addDiscount({ maxUses: 1 })
  const expired = await buy(shop, [lamp], CODE)
  travel({ days: 8 })
  await shop.runAlarm()
  await buy(shop, [lamp], CODE)
  expect(refusalOf(await shop.api.post(`/orders/${expired.id}/payments`, { amount: 4500 }))).toEqual([
    409,
    'discount_unavailable',
  ])
})

it("keeps to a buyer's limit when they check out five carts at once", async () => {
  await addDiscount({ maxUsesPerCustomer: 1 })
  const carts = await Promise.all(times(5, () => cartOf(shop, [lamp], { ...CODE, email: null })))
  const replies = await Promise.all(carts.map((cart) => checkOut(shop, cart, { email: 'ADA@example.com' })))
  expect(countByStatus(replies)).toEqual({ 201: 1, 409: 4 })
  expect((await tryCode({ email: 'ada@example.com' })).body.discountProblem).toBe('already_used')
  expect((await buy(shop, [lamp], { ...CODE, email: 'bo@example.com' })).totals.discount).toBe(500)
})

it('knows a customer under another email address', async () => {
  await addDiscount({ maxUsesPerCustomer: 1 })
  const key = { customerId: 'cus_ada' }
  const fill = (email) =>
    saveCart(shop.context(), key, { lines: linesOf([lamp]), email, shippingAddress: ADDRESS, ...CODE }, 'client')
  await fill('one@example.com')
  await placeOrder(shop.context(), { key, input: { expectedTotal: 4500, paymentMethod: 'manual' }, client: 'client' })
  await expect(fill('two@example.com')).rejects.toThrow('already used')
})

it.each([
  ['unknown', { code: 'Other' }],
  ['unknown', { active: false }],
  ['not_started', { startsAt: '2999-01-01T00:00:00Z' }],
  ['ended', { endsAt: '2001-01-01T00:00:00+02:00' }],
  ['below_minimum', { minSubtotal: 5001 }],
])('refuses a code as %s, given %j', async (discountProblem, fields) => {
  await addDiscount(fields)
  expect((await tryCode()).body).toMatchObject({ status: 422, discountProblem, errors: [{ field: 'discountCode' }] })
})

it('stops applying a code when the cart shrinks below its minimum, or when it ends', async () => {
  await addDiscount({ minSubtotal: 10_000, endsAt: new Date(Date.now() + 3_600_000).toISOString() })
  const cart = await cartOf(shop, [[lamp, 2]], CODE)
  const resize = async (quantity) =>
    (await shop.api.patch(`/carts/${cart.id}`, { lines: linesOf([[lamp, quantity]]), ...CODE })).body
  expect(await resize(1)).toMatchObject({ discountProblem: 'below_minimum', totals: { discount: 0 } })
  expect(await resize(2)).toMatchObject({ discountProblem: null, totals: { discount: 1000 } })
  travel({ hours: 1 })
  expect(refusalOf(await checkOut(shop, cart))).toEqual([409, 'discount_unavailable'])
})

it('covers only its products, and its categories with everything below them', async () => {
  const [vase, rug] = [await shop.addProduct(), await shop.addProduct()]
  const home = (await shop.listAll('/categories')).find(({ name }) => name === 'Home')
  const { id } = await addDiscount({ productIds: [vase.id], categoryIds: [home.id] })
  expect((await buy(shop, [lamp, vase, rug], CODE)).lines.map(({ discount }) => discount)).toEqual([500, 100, 0])
  expect((await tryCode({ lines: linesOf([rug]) })).body.discountProblem).toBe('not_applicable')
  await shop.api.delete(`/products/${vase.id}`)
  expect((await shop.api.patch(`/discounts/${id}`, { type: 'fixed', amount: 9999 })).body).toMatchObject({
    percent: null,
    uses: 1,
  })
  expect((await cartOf(shop, [lamp, rug], CODE)).totals.discount).toBe(5000)
})

it('takes off the shipping and its tax', async () => {
  await addDiscount({ type: 'free_shipping', percent: null })
  await shop.create('/tax-rates', { name: 'Tax', country: 'US', percent: 10 })
  await shop.api.patch('/shipping-methods/ship_0', { price: 700 })
  expect((await buy(shop, [lamp], CODE)).totals).toEqual({
    subtotal: 5000,
    discount: 0,
    shipping: 0,
    tax: 500,
    total: 5500,
  })
})

it.each([
  [{ code: 'SAVE' }, 'code'],
  [{ percent: null }, 'percent'],
  [{ percent: 101 }, 'percent'],
  [{ amount: 5 }, 'amount'],
  [{ type: 'fixed' }, 'amount'],
  [{ startsAt: '2027-02-30T00:00:00Z' }, 'startsAt'],
  [{ startsAt: '2027-02-02T00:00:00Z', endsAt: '2027-02-01T00:00:00Z' }, 'endsAt'],
  [{ productIds: ['nothing'] }, 'productIds'],
])('refuses the discount %j', async (fields, field) => {
  await addDiscount()
  const { body } = await shop.api.post('/discounts', { code: 'New', type: 'percent', percent: 5, ...fields })
  expect(body.errors[0].field).toBe(field)
})

it('cannot be limited to fewer uses than it has had, and leaves its orders whole when deleted', async () => {
  const { id } = await addDiscount()
  await addDiscount({ code: 'Other' })
  const [order] = [await buy(shop, [lamp], CODE), await buy(shop, [lamp], CODE)]
  expect((await shop.api.patch(`/discounts/${id}`, { maxUses: 1 })).body.errors[0].field).toBe('maxUses')
  expect(await shop.listAll('/discounts?q=av&limit=1')).toMatchObject([{ id }])
  expect((await shop.api.delete(`/discounts/${id}`)).status).toBe(204)
  expect((await shop.api.get(`/discounts/${id}`)).status).toBe(404)
  expect(await shop.create(`/orders/${order.id}/cancel`)).toMatchObject({
    discountCode: 'Save',
    totals: { discount: 500 },
  })
  await expectIntegrity(shop)
})
