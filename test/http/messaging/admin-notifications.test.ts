import { beforeEach, expect, it } from 'vitest'
import { drain, newReceiver, subscribe } from '../../support/outbox'
import { newShop } from '../../support/shop'

let shop
let staff
beforeEach(async () => {
  shop = await newShop({ WEBHOOKS_ALLOW_LOOPBACK: 'true' })
  staff = shop.operator()
})

it('adds a webhook once, shows its secret once, and tests, edits and deletes it', async () => {
  const receiver = await newReceiver()
  const form = { _once: 'a', url: receiver.url, events: ['order.paid', 'stock.low'], enabled: 'true' }
  expect((await staff.post('/admin/webhooks/new', form)).text).toContain('whsec_')
  expect((await staff.post('/admin/webhooks/new', form)).text).not.toContain('whsec_')
  const [{ id }] = await shop.listAll('/webhooks')
  await staff.post(`/admin/webhooks/${id}/test`)
  await drain(shop)
  expect((await staff.get(`/admin/webhooks/${id}`)).text).toContain('webhook.test')
  await staff.post(`/admin/webhooks/${id}`, { url: receiver.url, events: 'order.paid' })
  expect(await shop.listAll('/webhooks')).toMatchObject([{ events: ['order.paid'], enabled: false }])
  expect((await staff.follow(staff.post(`/admin/webhooks/${id}/delete`))).text).toContain('No webhooks')
})

it('gives a wrong webhook form back as it was typed', async () => {
  const { status, text } = await staff.post('/admin/webhooks/new', { url: 'not an address', events: 'order.paid' })
  expect([status, text.includes('value="not an address"'), text.includes('Must be a full address')]).toEqual([
    422,
    true,
    true,
  ])
})

it('shows what failed and why, and sends it again', async () => {
  const hook = await subscribe(shop, ['product.created'], 410)
  await shop.addProduct()
  await drain(shop)
  expect((await staff.get('/admin/outbox?status=failed')).text).toContain('The receiver answered 410.')
  await staff.post(`/admin/outbox/${(await shop.listAll('/outbox'))[0].id}/resend`)
  expect(await hook.events()).toHaveLength(2)
  expect((await staff.get('/admin/outbox?status=failed')).text).toContain('No messages')
})

it("hands the inviter an invitation's link while email is not set up", async () => {
  const { text } = await staff.post('/admin/staff/invite', { email: 'ann@example.com', role: 'manager' })
  const [, link] = /<code>([^<]+)/.exec(text)
  expect((await shop.visitor().get(link)).text).toContain('ann@example.com')
})
