import { beforeEach, expect, it } from 'vitest'
import { saveCart, setCartLines } from '../../../src/services/sales/cart/edit-cart'
import { findCart } from '../../../src/services/sales/cart/get-cart'
import { mergeCarts } from '../../../src/services/sales/cart/merge-carts'
import { cartOf, checkOut, linesOf, refusalOf, stockOf } from '../../support/buying'
import { countByStatus, newShop, times, travel } from '../../support/shop'

let shop
let lamp
let vase
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct()
  vase = await shop.addProduct({ name: 'Vase', unitPrice: 500 })
})

const ADA = { customerId: 'cus_ada' }
const quantitiesIn = (cart) => cart.lines.map(({ name, quantity }) => [name, quantity])
const saveAs = (key, items) => saveCart(shop.context(), key, { lines: linesOf(items) }, shop.newAddress())

it('lets a guest fill a cart, one line for each variant, without holding stock', async () => {
  const { status, body } = await shop.guest.post('/carts', { lines: linesOf([lamp, vase, [lamp, 2]]) })
  expect([status, quantitiesIn(body), body.totals.total]).toEqual([
    201,
    [
      ['Lamp', 3],
      ['Vase', 1],
    ],
    3500,
  ])
  expect((await shop.guest.get(`/carts/${body.id}`)).body).toEqual(body)
  expect(await stockOf(shop, lamp)).toEqual([10, 0])
})

it('changes only the fields that are sent, and clears one with null', async () => {
  const { id } = await cartOf(shop, [lamp, vase], { note: 'Ring twice' })
  const { body } = await shop.guest.patch(`/carts/${id}`, {
    lines: linesOf([
      [vase, 2],
      [lamp, 0],
    ]),
    note: null,
  })
  expect(body).toMatchObject({ email: 'ada@example.com', note: null, lines: [{ name: 'Vase', quantity: 2 }] })
})

it('names the line that cannot be added, and treats a draft as unknown', async () => {
  const draft = await shop.addProduct({ status: 'draft' })
  const errorFor = async (items) => (await shop.guest.post('/carts', { lines: linesOf(items) })).body.errors[0]
  expect(await errorFor([lamp, draft])).toEqual(await errorFor([lamp, { variantId: 'nothing' }]))
  expect((await errorFor([lamp, draft])).field).toBe('lines.1.variantId')
  for (const quantity of [-1, 1.5, 10_001]) expect((await errorFor([[lamp, quantity]])).field).toBe('lines.0.quantity')
  expect((await errorFor([[lamp, 10_000], lamp])).field).toBe('lines.0.quantity')
})

it('shows what is short and what has been withdrawn, and can still be changed', async () => {
  const { id } = await cartOf(shop, [[lamp, 11], vase])
  await shop.api.delete(`/products/${vase.id}`)
  expect((await shop.guest.patch(`/carts/${id}`, { lines: linesOf([[lamp, 12], vase]) })).body.lines).toMatchObject([
    { problem: 'out_of_stock', available: 10 },
    { problem: 'not_for_sale', name: 'Vase', total: 0, url: null },
  ])
})

it('keeps every one of several simultaneous changes', async () => {
  const { id } = await shop.create('/carts', {})
  const add = (item) => setCartLines(shop.context(), { id }, linesOf([item]), shop.newAddress())
  await Promise.all([add(lamp), add(vase), shop.guest.patch(`/carts/${id}`, { email: 'bo@example.com' })])
  const { body } = await shop.guest.get(`/carts/${id}`)
  expect([body.totals.total, body.email]).toEqual([1500, 'bo@example.com'])
})

it('cannot be changed once it is an order', async () => {
  const cart = await cartOf(shop, [lamp])
  const order = (await checkOut(shop, cart)).body
  expect(refusalOf(await shop.guest.patch(`/carts/${cart.id}`, { lines: [] }))).toEqual([409, 'cart_checked_out'])
  expect((await shop.guest.get(`/carts/${cart.id}`)).body.orderId).toBe(order.id)
  expect((await saveAs({ id: cart.id }, [vase])).id).not.toBe(cart.id)
})

it("adds a guest's cart to the saved one at sign-in, once", async () => {
  await saveAs(ADA, [lamp, vase])
  const guest = await cartOf(shop, [[lamp, 2]])
  const signIn = () => mergeCarts(shop.context(), guest.id, ADA.customerId)
  await Promise.all(times(2, signIn))
  await signIn()
  expect(quantitiesIn(await findCart(shop.context(), ADA))).toEqual([
    ['Lamp', 3],
    ['Vase', 1],
  ])
  expect((await shop.guest.get(`/carts/${guest.id}`)).status).toBe(404)
})

it("keeps a customer's one cart from everyone else, even with its id", async () => {
  const [{ id }, twin] = await Promise.all(times(2, () => saveAs(ADA, [lamp])))
  expect(twin.id).toBe(id)
  expect((await shop.guest.get(`/carts/${id}`)).status).toBe(404)
  expect(await findCart(shop.context(), { id, customerId: 'cus_bo' })).toBeUndefined()
  await mergeCarts(shop.context(), id, 'cus_bo')
  expect(await findCart(shop.context(), { customerId: 'cus_bo' })).toBeUndefined()
})

it("sweeps a guest's cart 30 days after its last change", async () => {
  const [abandoned, touched, saved] = [
    await cartOf(shop, [lamp]),
    await cartOf(shop, [lamp]),
    await saveAs(ADA, [lamp]),
  ]
  travel({ days: 20 })
  await shop.api.patch(`/carts/${touched.id}`, { note: 'Still here' })
  travel({ days: 11 })
  await shop.runAlarm()
  expect((await shop.sql('SELECT id FROM carts')).flat().sort()).toEqual([touched.id, saved.id].sort())
  expect((await shop.guest.get(`/carts/${abandoned.id}`)).status).toBe(404)
})

// The limiter's minute may end during a burst, so each burst is more than twice the limit.
it.each([
  ['new carts', 241, () => ['/carts', {}]],
  ['guesses at a code', 41, (index) => ['/carts', { discountCode: `GUESS${index}` }]],
  ['checkouts', 41, () => ['/carts/nothing/checkout', { expectedTotal: 0, paymentMethod: 'manual' }]],
])('limits the %s of one client, but not of others or of a key', async (_, count, request) => {
  const replies = await Promise.all(times(count, (index) => shop.guest.post(...request(index))))
  expect(replies.find(({ status }) => status === 429).headers.get('Retry-After')).toBe('60')
  expect((await shop.guest.post(...request(0), { 'CF-Connecting-IP': shop.newAddress() })).status).not.toBe(429)
  expect(countByStatus(await Promise.all(times(41, (index) => shop.api.post(...request(index)))))[429]).toBeUndefined()
})
