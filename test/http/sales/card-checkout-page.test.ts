import { beforeEach, expect, it } from 'vitest'
import { BUYER, buyInShop, fieldsOf, openCheckout, sendCheckout, textOf } from '../../support/shopper'
import { buyByCard, newCardShop } from '../../support/stripe'

let shop, lamp, visitor
beforeEach(async () => {
  shop = await newCardShop()
  lamp = await shop.addProduct()
  visitor = shop.visitor()
})

it('sends the buyer to pay, and back to the same session at a second try', async () => {
  const paymentUrl = await buyInShop(visitor, lamp, { paymentMethod: 'stripe' })
  const address = (await shop.stripe.sessionOf({ paymentUrl })).cancel_url.replace('/back', '')

  expect(textOf(await visitor.get(address))).toContain('$10.00 to pay Pay now Change the order or pay another way')
  const payAgain = address.replace('?', '/pay?')
  expect((await visitor.post(payAgain)).location).toBe(paymentUrl)
  expect((await visitor.post(payAgain.split('?')[0])).status).toBe(404)

  await shop.stripe.tell('checkout.session.completed', await shop.stripe.pay({ paymentUrl }))
  expect(textOf(await visitor.follow(visitor.post(payAgain)))).toMatch(/Thank you.*Paid \$10\.00/)
})

it('keeps the cart and the form when Stripe is down, so that the buyer can pay another way', async () => {
  await shop.stripe.set({ health: 'down' })
  const page = await sendCheckout(visitor, await openCheckout(visitor, lamp), { ...BUYER, paymentMethod: 'stripe' })
  expect([page.status, textOf(page)]).toEqual([503, expect.stringContaining('nothing was charged')])
  expect(fieldsOf(page)).toMatchObject(BUYER)
  const order = await visitor.follow(sendCheckout(visitor, page, { paymentMethod: 'manual' }))
  expect(textOf(order)).toContain('Thank you')
})

it('does not ask again while a bank debit is on its way', async () => {
  const order = await buyByCard(shop, [lamp])
  await shop.stripe.tell('checkout.session.completed', await shop.stripe.pay(order, { delayed: true }))
  const text = textOf(await visitor.get(`/orders/${order.id}?token=${order.token}`))
  expect(text).toContain('being processed')
  expect(text).not.toContain('Pay now')
})
