import { expect, it } from 'vitest'
import { wordsOf } from '../../support/admin'
import { buy, buyAndPay } from '../../support/buying'
import { importFile } from '../../support/imports'
import { drain, withMailbox } from '../../support/outbox'
import { png, upload } from '../../support/pictures'
import { newShop, travel } from '../../support/shop'
import { buyAndPayByCard, newCardShop } from '../../support/stripe'

const itemsOf = async (shop, client = shop.api) => (await client.get('/attention')).body.data
const codesOf = async (shop, client) => (await itemsOf(shop, client)).map(({ code }) => code)
const failingWith = (code) => ({
  ...withMailbox(),
  EMAIL: { send: () => Promise.reject(Object.assign(new Error('Refused'), { code })) },
})

async function uploadPicture(shop, bytes) {
  return (await upload(shop, `/products/${(await shop.addProduct()).id}/images`, bytes)).body
}

it('shows nothing while all is well', async () => {
  const shop = await newShop(withMailbox())
  await shop.request(`${(await uploadPicture(shop, png(800, 400))).url}?width=320`)
  await buy(shop, [await shop.addProduct()])
  await drain(shop)
  expect(await itemsOf(shop)).toEqual([])
  expect(wordsOf(await shop.operator().get('/admin'))).not.toContain('Needs attention')
})

it.each([
  ['email_not_set_up', {}, '1 email is waiting, because no email provider is set up'],
  ['email_waiting', failingWith('E_SENDER_NOT_VERIFIED'), 'E_SENDER_NOT_VERIFIED'],
  ['email_failed', failingWith('E_RECIPIENT_SUPPRESSED'), '1 email could not be sent'],
])('shows %s, with a link to those emails', async (code, variables, words) => {
  travel({ days: 1 })
  const shop = await newShop(variables)
  await buy(shop, [await shop.addProduct()])
  await drain(shop)
  const items = await itemsOf(shop)
  expect(items).toMatchObject([{ code }])
  expect(wordsOf(await shop.operator().get('/admin'))).toContain(words)
  expect(wordsOf(await shop.operator().get(items[0].url))).toContain('ada@example.com')
})

it('shows that pictures cannot be resized without the binding, once there are any', async () => {
  const shop = await newShop({ IMAGES: undefined })
  expect(await codesOf(shop)).toEqual([])
  await uploadPicture(shop, png())
  expect(await itemsOf(shop)).toMatchObject([
    { code: 'pictures_not_resized', message: expect.stringContaining('IMAGES') },
  ])
})

it('shows a failed transformation for a day', async () => {
  const shop = await newShop()
  const { url } = await uploadPicture(shop, png(800, 400, Buffer.from('not pixels')))
  await shop.request(`${url}?width=320`)
  expect(await codesOf(shop)).toEqual(['pictures_not_resized'])
  travel({ hours: 25 })
  expect(await codesOf(shop)).toEqual([])
})

it('shows each item only to those who may act on it', async () => {
  const shop = await newShop()
  await importFile(shop, 'Name,Price,Image\nLamp,10,https://old.example.com/lamp.jpg\n')
  await shop.api.patch('/settings', { manualPayment: false })
  await shop.api.delete('/shipping-methods/ship_0')
  const seenWith = async (...scopes) => {
    const { secret } = await shop.create('/api-keys', { name: 'Key', scopes })
    return codesOf(shop, shop.client({ Authorization: `Bearer ${secret}` }))
  }
  expect(await seenWith('settings:write')).toEqual(['no_payment_method', 'no_shipping_method'])
  expect(await seenWith('catalog:write')).toEqual(['pictures_hosted_elsewhere'])
  expect(await seenWith('catalog:read', 'settings:read')).toEqual([])
  expect((await shop.guest.get('/attention')).status).toBe(401)
})

it('lets a program keep the free shipping that undercuts a rate', async () => {
  const shop = await newShop()
  await shop.create('/shipping-methods', { name: 'Express', price: 1500 })
  expect(await codesOf(shop)).toEqual(['shipping_undercut'])
  expect((await shop.api.delete('/attention/shipping_undercut')).status).toBe(204)
  expect(await codesOf(shop)).toEqual([])
})

it('shows an order on which a refund is owed, until it is refunded', async () => {
  const shop = await newShop(withMailbox())
  const order = await buyAndPay(shop, [await shop.addProduct()])
  await shop.create(`/orders/${order.id}/cancel`, {})
  expect(await itemsOf(shop)).toMatchObject([{ code: 'refund_owed', url: `/admin/orders/${order.id}` }])
  await shop.create(`/orders/${order.id}/refunds`, { amount: 1000 })
  expect(await codesOf(shop)).toEqual([])
})

it("asks for no refund of what the buyer's bank has taken back", async () => {
  const shop = await newCardShop()
  const order = await buyAndPayByCard(shop, [await shop.addProduct()])
  const dispute = await shop.stripe.dispute(order.session)
  await shop.stripe.tell('charge.dispute.closed', await shop.stripe.change(dispute, { status: 'lost' }))
  await shop.create(`/orders/${order.id}/cancel`, {})
  await shop.sql('UPDATE payment_problems SET resolved_at = 1')
  expect(await codesOf(shop)).toEqual([])
})

it("asks staff to cancel, rather than ship, an order that was refunded whole in Stripe's dashboard", async () => {
  const shop = await newCardShop()
  const order = await buyAndPayByCard(shop, [await shop.addProduct()])
  await shop.stripe.tell('refund.created', await shop.stripe.refundInDashboard(order.session, 1000))
  expect(await codesOf(shop)).toEqual(['refunded_not_canceled'])
  expect(wordsOf(await shop.operator().get('/admin'))).toContain('Orders to ship Nothing to ship')
  await shop.create(`/orders/${order.id}/cancel`, {})
  expect(await codesOf(shop)).toEqual([])
})
