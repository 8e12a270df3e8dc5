import { beforeEach, expect, it } from 'vitest'
import { fillIn, wordsOf } from '../../support/admin'
import { buy, buyAndPay, copyLastOrder, expectIntegrity, stockOf } from '../../support/buying'
import { newShop, times } from '../../support/shop'

let shop
let lamp
let unpaid
let paid
let shipped
beforeEach(async () => {
  shop = await newShop()
  lamp = await shop.addProduct()
  unpaid = await buy(shop, [[lamp, 3]])
  paid = await buyAndPay(shop, [lamp])
  shipped = await buyAndPay(shop, [lamp])
  await shop.create(`/orders/${shipped.id}/fulfillments`)
})

it('cancels the orders that it can, once, and names the others', async () => {
  const ids = [unpaid.id, shipped.id, 'ord_unknown', paid.id, unpaid.id]
  const send = () => shop.api.post('/orders/cancel', { ids, note: 'Spam' }, { 'Idempotency-Key': 'one' })
  const { body } = await send()
  expect(body).toMatchObject({
    canceled: [
      { number: 1001, amountKept: 0 },
      { number: 1002, amountKept: 1000 },
    ],
    refused: [
      { number: 1003, code: 'order_completed' },
      { id: 'ord_unknown', number: null, code: 'not_found' },
    ],
  })
  expect((await send()).body).toEqual(body)
  expect(await stockOf(shop, lamp)).toEqual([9, 0])
  expect((await shop.listAll(`/orders/${unpaid.id}/timeline`)).at(-1).details).toMatchObject({ note: 'Spam' })
  await expectIntegrity(shop)
})

it('takes 100 orders at once, and names that limit', async () => {
  await buy(shop, [await shop.addProduct({ trackStock: false })])
  await copyLastOrder(shop, 100)
  await shop.sql('UPDATE variants SET units_in_order = units_in_order + 100 WHERE NOT track_stock')
  const ids = times(100, (index) => `ord_copy${1005 + index}`)
  expect((await shop.api.post('/orders/cancel', { ids: [...ids, unpaid.id] })).body.detail).toContain('at most 100')
  expect((await shop.create('/orders/cancel', { ids })).canceled).toHaveLength(100)
})

it('says which of the ticked orders are paid before it cancels them, and afterward which need more', async () => {
  const staff = shop.operator()
  const review = (...orders) => `/admin/orders/cancel?${orders.map(({ id }) => `ids=${id}`).join('&')}`
  const afterRedirect = async ({ location }) => wordsOf(await staff.get(location))
  expect((await staff.get('/admin/orders')).text).toContain(`name="ids" value="${unpaid.id}"`)
  expect(await afterRedirect(await staff.get(review()))).toContain('Select at least one order.')
  expect(wordsOf(await staff.get(review(unpaid, paid, shipped)))).toMatch(
    /1 order is paid: #1002\..*#1003 Left out\..*completed\..*You will owe the buyer \$10\.00\. Cancel 2 orders/,
  )
  const confirmed = await fillIn(staff, review(unpaid), {}, '/admin/orders/cancel')
  expect(await afterRedirect(confirmed)).toContain('1 order was canceled.')
  expect(wordsOf(await staff.post('/admin/orders/cancel', { ids: [unpaid.id, paid.id, shipped.id] }))).toMatch(
    /#1001 Not canceled\..*it is canceled\. #1003 Not canceled\..*completed\. #1002 Canceled\. \$10\.00 was paid/,
  )
})
