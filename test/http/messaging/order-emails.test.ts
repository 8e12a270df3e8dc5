import { beforeEach, expect, it } from 'vitest'
import { ADDRESS, buy, buyAndPay, cartOf, checkOut, pay } from '../../support/buying'
import { drain, emailsTo, linkIn, subjectsTo, subscribe, withMailbox } from '../../support/outbox'
import { newShop, times, travel } from '../../support/shop'

const ADA = 'ada@example.com'

let shop
let lamp
beforeEach(async () => {
  shop = await newShop({ ...withMailbox(), WEBHOOKS_ALLOW_LOOPBACK: 'true', BASE_PATH: '/webstore' })
  await shop.api.patch('/settings', { email: 'staff@example.com', paymentInstructions: 'Pay to IBAN 123.' })
  lamp = await shop.addProduct({ unitsInStock: 100 })
})

it('confirms an order with its totals, how to pay and a link, and tells staff', async () => {
  await shop.create('/tax-rates', { name: 'VAT', country: 'US', percent: 20 })
  const order = await buy(shop, [[lamp, 2]])
  const [email] = await emailsTo(shop, ADA)
  expect(email).toMatchObject({ subject: 'Order #1001 is confirmed', replyTo: 'staff@example.com' })
  for (const part of ['2 × Lamp: $20.00', 'VAT 20%: $4.00', 'Total: $24.00', 'IBAN 123'])
    expect(email.text).toContain(part)
  expect(linkIn(email)).toBe(`${shop.origin}/webstore/orders/${order.id}?token=${order.token}`)
  expect(await subjectsTo(shop, 'staff@example.com')).toEqual(['New order #1001 for $24.00'])
})

it('writes in the language of the checkout', async () => {
  await checkOut(shop, await cartOf(shop, [lamp]), { language: 'zh' })
  expect(await subjectsTo(shop, ADA)).toEqual(['订单 #1001 已确认'])
})

it('keeps markup as text', async () => {
  const markup = '<img src=x onerror=alert(1)>'
  await shop.api.patch('/settings', { name: markup, address: markup, paymentInstructions: markup })
  const fields = { note: markup, shippingAddress: { ...ADDRESS, name: markup } }
  const order = await buy(shop, [await shop.addProduct({ name: markup, unitsInStock: 6 })], fields)
  await shop.create(`/orders/${order.id}/fulfillments`, {
    trackingNumber: markup,
    trackingUrl: `https://example.com/">${markup}`,
  })
  await drain(shop)
  expect(shop.env.EMAIL.sent.map(({ html }) => [html.includes('&lt;img'), html.includes('<img')])).toEqual(
    times(4, () => [true, false]),
  )
})

it('sends one email for two "fulfill" requests at once', async () => {
  const order = await buyAndPay(shop, [lamp])
  await Promise.all(times(2, () => shop.api.post(`/orders/${order.id}/fulfillments`, { trackingNumber: 'AB12' })))
  const shipped = (await emailsTo(shop, ADA)).filter(({ subject }) => subject.includes('on its way'))
  expect(shipped).toMatchObject([{ text: expect.stringContaining('Tracking: AB12') }])
})

it('tells the buyer of a refund, a cancellation and a hold that ran out', async () => {
  const order = await buyAndPay(shop, [lamp])
  await shop.create(`/orders/${order.id}/refunds`, { amount: 250 })
  await shop.create(`/orders/${order.id}/cancel`)
  await buy(shop, [lamp])
  await drain(shop)
  travel({ days: 8 })
  const texts = (await emailsTo(shop, ADA)).map(({ text }) => text).join()
  for (const part of ['refunded $2.50', 'We have canceled', 'did not receive your payment'])
    expect(texts).toContain(part)
})

it('sends nothing for a checkout that is refused', async () => {
  await checkOut(shop, await cartOf(shop, [lamp]), { expectedTotal: 1 })
  expect(await shop.listAll('/outbox')).toEqual([])
})

it("posts each step of an order's life as it then was, never with its token", async () => {
  const hook = await subscribe(shop, [
    'order.created',
    'order.paid',
    'order.fulfilled',
    'order.refunded',
    'order.canceled',
  ])
  const { token, ...order } = await buy(shop, [[lamp, 2]])
  await pay(shop, order)
  await shop.create(`/orders/${order.id}/fulfillments`, { lines: [{ lineId: order.lines[0].id, quantity: 1 }] })
  await shop.create(`/orders/${order.id}/refunds`, { amount: 100 })
  await shop.create(`/orders/${order.id}/cancel`)
  const events = await hook.events()
  expect(events).toHaveLength(5)
  expect(Object.fromEntries(events.map(({ type, data }) => [type, data]))).toMatchObject({
    'order.created': order,
    'order.paid': { paymentStatus: 'paid', fulfillmentStatus: 'unfulfilled' },
    'order.fulfilled': { fulfillmentStatus: 'partial' },
    'order.refunded': { amountRefunded: 100 },
    'order.canceled': { status: 'canceled' },
  })
  expect(JSON.stringify(events)).not.toContain(token)
})

it('checks out while a receiver hangs', async () => {
  const slow = await subscribe(shop, ['order.created'], ...times(3, () => 'hang'))
  for (const _ of times(3, String)) await buy(shop, [lamp])
  expect(await shop.listAll('/outbox?kind=webhook&status=sent')).toEqual([])
  await slow.answer()
  expect(await slow.events()).toHaveLength(3)
})
