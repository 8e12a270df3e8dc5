import { beforeEach, expect, it } from 'vitest'
import { errorBeside, fillIn } from '../../support/admin'
import { cartOf, checkOut, reloadOrder, stockOf } from '../../support/buying'
import { newCardShop } from '../../support/stripe'

const FRONT = 'https://front.test'

let shop, lamp
beforeEach(async () => {
  shop = await newCardShop()
  lamp = await shop.addProduct()
  await shop.api.patch('/settings', { returnOrigins: [FRONT] })
})

const place = async (fields) => checkOut(shop, await cartOf(shop, [lamp]), { paymentMethod: 'stripe', ...fields })
const whereTo = async (address) => (await shop.visitor().get(address)).location

it('asks the provider on the way back, and then sends the buyer on without the token', async () => {
  const order = (await place({ returnUrl: `${FRONT}/thanks?a=1`, cancelUrl: `${FRONT}/cart` })).body
  expect(await whereTo((await shop.stripe.sessionOf(order)).cancel_url)).toBe(`${FRONT}/cart?orderId=${order.id}`)
  const { success_url } = await shop.stripe.pay(order)
  expect(await whereTo(success_url)).toBe(`${FRONT}/thanks?a=1&orderId=${order.id}`)
  expect((await reloadOrder(shop, order)).paymentStatus).toBe('paid')
  expect(await whereTo(success_url.split('?')[0])).toBeNull()
})

it('changes the address of the page that is still open', async () => {
  const order = (await place()).body
  const again = (body) => shop.guest.post(`/orders/${order.id}/payment-session?token=${order.token}`, body)
  expect((await again({ returnUrl: 'https://other.test/' })).status).toBe(422)
  expect((await again({ returnUrl: `${FRONT}/done` })).body.paymentUrl).toBe(order.paymentUrl)
  expect((await again()).status).toBe(200)
  expect(await whereTo((await shop.stripe.sessionOf(order)).cancel_url)).toBe(`${FRONT}/done?orderId=${order.id}`)
})

it('refuses any other address before it makes an order', async () => {
  const others = ['', '/thanks', '//front.test', 'http://front.test', `${FRONT}:8443`, `${FRONT}.other.test`]
  for (const address of [...others, `${FRONT}@other.test`, `blob:${FRONT}/1`, 'https://a:b@front.test/']) {
    expect((await place({ returnUrl: address })).body.errors, address).toMatchObject([{ field: 'returnUrl' }])
  }
  expect((await place({ cancelUrl: 'https://other.test' })).body.errors).toMatchObject([{ field: 'cancelUrl' }])
  expect([await shop.listAll('/orders'), await stockOf(shop, lamp)]).toEqual([[], [10, 0]])
})

it('keeps the buyer in the shop once the merchant has taken the origin off the Payments page', async () => {
  const order = (await place({ returnUrl: FRONT })).body
  const save = (returnOrigins) => fillIn(shop.operator(), '/admin/payments', { returnOrigins })
  for (const typed of [`${FRONT}/path`, 'http://front.test', 'https://*.front.test']) {
    expect(errorBeside(await save(typed), 'returnOrigins')).toContain('origin')
  }
  await save('https://App.test/\r\nhttp://localhost:3000')
  expect((await shop.api.get('/settings')).body.returnOrigins).toEqual(['https://app.test', 'http://localhost:3000'])
  expect(await whereTo((await shop.stripe.pay(order)).success_url)).toBe(`/orders/${order.id}?token=${order.token}`)
})
