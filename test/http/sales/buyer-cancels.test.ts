import { beforeEach, expect, it } from 'vitest'
import { buy, expectIntegrity, pay, refusalOf, reloadOrder, stockOf } from '../../support/buying'
import { subjectsTo } from '../../support/outbox'
import { buyInShop, textOf } from '../../support/shopper'
import { buyByCard, newCardShop } from '../../support/stripe'

let shop, lamp
beforeEach(async () => {
  shop = await newCardShop()
  lamp = await shop.addProduct()
})

const cancel = ({ id, token }) => shop.guest.post(`/orders/${id}/buyer-cancellation?token=${token}`)

it('frees the stock of an unpaid order, and tells the buyer and staff', async () => {
  const visitor = shop.visitor()
  const address = await buyInShop(visitor, lamp, { paymentMethod: 'manual' })
  expect(textOf(await visitor.get(address))).toContain('Cancel this order')

  const page = await visitor.follow(visitor.post(address.replace('?', '/cancel?')))

  expect([textOf(page), await stockOf(shop, lamp)]).toEqual([
    expect.stringContaining('You canceled this order'),
    [10, 0],
  ])
  expect(await subjectsTo(shop, 'ada@example.com')).toContain('Order #1001 was canceled')
  expect(await subjectsTo(shop, 'staff@example.com')).toContain('Order #1001 was canceled by the buyer')
  await expectIntegrity(shop)
})

it('closes the payment page, and changes nothing the second time', async () => {
  const order = await buyByCard(shop, [lamp])

  const [first, second] = [await cancel(order), await cancel(order)]

  expect(first.body).toMatchObject({ status: 'canceled', cancelReason: 'buyer', paymentUrl: null })
  expect([second.body, (await shop.stripe.sessionOf(order)).status]).toEqual([first.body, 'expired'])
})

it('keeps an order whose payment the shop had not heard of', async () => {
  const order = await buyByCard(shop, [lamp])
  await shop.stripe.pay(order)

  expect(refusalOf(await cancel(order))).toEqual([409, 'order_committed'])
  expect(await reloadOrder(shop, order)).toMatchObject({ status: 'open', paymentStatus: 'paid' })
})

it('refuses an order that is partly paid, shipped or someone else’s', async () => {
  const [paid, shipped, other] = [await buy(shop, [lamp]), await buy(shop, [lamp]), await buy(shop, [lamp])]
  await pay(shop, paid, 1)
  await shop.create(`/orders/${shipped.id}/fulfillments`, {})

  const replies = [await cancel(paid), await cancel(shipped), await cancel({ ...other, token: paid.token })]

  expect(replies.map(({ status }) => status)).toEqual([409, 409, 404])
})
