import { beforeEach, expect, it } from 'vitest'
import { errorBeside, fillIn, formOn, rowsOf, wordsOf } from '../../support/admin'
import { buy, expectIntegrity, pay, reloadOrder, stockOf } from '../../support/buying'
import { drain } from '../../support/outbox'
import { newShop } from '../../support/shop'
import { buyAndPayByCard, newCardShop } from '../../support/stripe'

let shop
let staff
let lamp
let order
let address
let quantity
beforeEach(async () => {
  shop = await newShop()
  staff = shop.operator()
  lamp = await shop.addProduct()
  order = await buy(shop, [[lamp, 3]])
  address = `/admin/orders/${order.id}`
  quantity = `lines.${order.lines[0].id}.quantity`
})

const step = (name, changes) => fillIn(staff, `${address}/${name}`, changes)

it('sees an order through payment, two parcels and a refund', async () => {
  expect(wordsOf(await staff.follow(step('payment')))).toContain('A payment of $30.00 was recorded.')
  await step('fulfill', { [quantity]: '1', carrier: 'Post', trackingNumber: 'T-1' })
  await step('fulfill')
  const review = await step('refund', { [quantity]: '2', restock: 'true', note: 'Too dim' })
  const page = await staff.follow(staff.post(`${address}/refund`, await formOn(review, `${address}/refund`)))
  expect(await reloadOrder(shop, order)).toMatchObject({
    status: 'completed',
    paymentStatus: 'partially_refunded',
    amountRefunded: 2000,
  })
  expect(await stockOf(shop, lamp)).toEqual([9, 0])
  expect(wordsOf(page)).toMatch(
    /\$20.00 refunded, 2 units back in stock Too dim .*2 units shipped .*1 unit shipped: T-1 .*\$30.00 received .*Order placed/,
  )
  await expectIntegrity(shop)
})

it('records a part payment once when its form is sent twice', async () => {
  const fields = { ...(await formOn(await staff.get(`${address}/payment`), `${address}/payment`)), amount: '10' }
  await Promise.all([staff.post(`${address}/payment`, fields), staff.post(`${address}/payment`, fields)])
  expect((await reloadOrder(shop, order)).amountPaid).toBe(1000)
})

it('refunds an amount, and keeps one that is too large in the form', async () => {
  await pay(shop, order)
  const refused = await staff.post(`${address}/refund`, { amount: '31' })
  expect([refused.status, wordsOf(refused)]).toEqual([409, expect.stringContaining('$30.00 is left')])
  expect(refused.text).toContain('value="31"')
  await staff.post(`${address}/refund`, { amount: '4.50' })
  expect([(await reloadOrder(shop, order)).amountRefunded, await stockOf(shop, lamp)]).toEqual([450, [10, 3]])
})

it.each(['fulfill', 'refund'])('does not %s everything when every quantity is zero or wrong', async (name) => {
  await pay(shop, order)
  expect(wordsOf(await step(name, { [quantity]: '0' }))).toContain('Give a quantity for at least one item.')
  expect(errorBeside(await step(name, { [quantity]: '-1' }), quantity)).toBe('Cannot be negative.')
  expect((await step(name, { [quantity]: '4' })).status).toBe(409)
  expect(await reloadOrder(shop, order)).toMatchObject({ fulfillments: [], refunds: [] })
})

it('cancels an order, and shows that its payment is still to refund', async () => {
  await pay(shop, order)
  const page = await staff.follow(step('cancel', { note: 'Asked by phone' }))
  expect(wordsOf(page)).toMatch(/Refund owed Canceled .*Asked by phone/)
  expect(page.text).not.toContain('/cancel"')
  expect(await stockOf(shop, lamp)).toEqual([10, 0])
})

it('adds a note to the timeline', async () => {
  const page = await staff.follow(fillIn(staff, address, { note: 'Ring twice' }, `${address}/notes`))
  expect(wordsOf(page)).toContain('Note Ring twice')
})

it('lists orders by view, filter and search', async () => {
  await pay(shop, order)
  await buy(shop, [lamp], { email: 'bo@example.com' })
  await shop.create(`/orders/${(await buy(shop, [lamp])).id}/cancel`, {})
  const queries = [
    '',
    'view=to_ship',
    'view=unpaid',
    'view=canceled',
    'view=to_ship&paymentStatus=paid',
    'q=bo@',
    'q=%231001',
  ]
  expect(
    await Promise.all(queries.map(async (query) => rowsOf(await staff.get(`/admin/orders?${query}`)).join())),
  ).toEqual(['#1003,#1002,#1001', '#1002,#1001', '#1002', '#1003', '#1001', '#1002', '#1001'])
})

it("prints an invoice, and never shows the buyer's token", async () => {
  const pages = await Promise.all(
    ['/admin', '/admin/orders', address, `${address}/invoice`].map((path) => staff.get(path)),
  )
  expect(pages[3].text).toMatch(/Pro forma invoice.*Ada Byron.*\$30.00/s)
  for (const { text } of pages) expect(text).not.toContain(order.token)
})

it('sends the refund of a card payment to Stripe, unless staff pay it back themselves', async () => {
  const cardShop = await newCardShop()
  const paid = await buyAndPayByCard(cardShop, [await cardShop.addProduct()])
  const refund = `/admin/orders/${paid.id}/refund`
  const cardStaff = cardShop.operator()
  expect(wordsOf(await cardStaff.get(refund))).toContain("goes back to the buyer's card")
  await cardStaff.post(refund, { amount: '3', manual: 'true' })
  await cardStaff.post(refund, { amount: '2' })
  await drain(cardShop)
  expect((await cardShop.stripe.account()).refunds).toMatchObject([{ amount: 200 }])
  expect((await reloadOrder(cardShop, paid)).amountRefunded).toBe(500)
})
