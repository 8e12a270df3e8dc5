import { Webhook } from 'standardwebhooks'
import { beforeEach, expect, it } from 'vitest'
import { importFile, lines } from '../../support/imports'
import { drain, newReceiver, subscribe, until } from '../../support/outbox'
import { newShop, travel } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop({ WEBHOOKS_ALLOW_LOOPBACK: 'true' })
})

it('delivers a signed event to a receiver that fails twice and then recovers', async () => {
  const hook = await subscribe(shop, ['product.created'], 500, 503)
  const { variantId: _, ...product } = await shop.addProduct({ name: 'Crème 抹茶' })
  for (const seconds of [3, 12]) {
    await drain(shop)
    travel({ seconds })
  }
  await drain(shop)
  const received = await hook.received()
  expect(received.map(({ headers }) => headers['webhook-id'])).toEqual(Array(3).fill(received[0].headers['webhook-id']))
  expect(new Webhook(hook.secret).verify(received[2].body, received[2].headers)).toEqual({
    type: 'product.created',
    timestamp: expect.any(String),
    data: product,
  })
  expect(await shop.listAll('/outbox')).toMatchObject([{ status: 'sent', attempts: 3, lastError: null }])
})

it('sends by itself, with no one running the alarm', async () => {
  const hook = await subscribe(shop, ['order.created'])
  await shop.create(`/webhooks/${hook.id}/test`)
  expect(await until(async () => (await hook.bodies())[0])).toMatchObject({ type: 'webhook.test' })
})

it('shows the secret once, and keeps it and the path out of the audit log and the outbox', async () => {
  const { url } = await newReceiver()
  const post = () => shop.api.post('/webhooks', { url, events: ['product.created'] }, { 'Idempotency-Key': 'a' })
  const [first, replay] = [await post(), await post()]
  await shop.addProduct()
  await drain(shop)
  expect([first.status, replay.status, first.body.secret]).toEqual([201, 201, expect.stringMatching(/^whsec_/)])
  expect(replay.text + (await shop.api.get('/webhooks')).text).not.toContain('whsec_')
  expect((await shop.api.get('/audit')).text + (await shop.api.get('/outbox')).text).not.toMatch(/whsec_|receivers/)
})

it('refuses a loopback address unless the shop allows it, on saving and again on sending', async () => {
  const strict = await newShop()
  const { url, received } = await newReceiver()
  const refusal = await strict.api.post('/webhooks', { url, events: ['product.created'] })
  expect([refusal.status, refusal.body.errors[0].field]).toEqual([422, 'url'])
  await strict.sql(`INSERT INTO webhooks VALUES ('hook_1', ?, '["product.created"]', 1, 'whsec_AAAA', 0)`, url)
  await strict.addProduct()
  await drain(strict)
  expect(await strict.listAll('/outbox')).toMatchObject([{ status: 'failed' }])
  expect(await received()).toEqual([])
})

it('does not follow a redirect', async () => {
  const hook = await subscribe(shop, ['product.created'], 307)
  await shop.addProduct()
  await drain(shop)
  expect((await hook.received()).filter(({ path }) => path.endsWith('/moved'))).toEqual([])
  expect((await shop.listAll('/outbox'))[0].lastError).toContain('Redirects are not followed')
})

it('tells of each change to a product, and only those who subscribed', async () => {
  const hook = await subscribe(shop, ['product.updated', 'product.deleted'])
  const { id, variantId } = await shop.addProduct()
  await shop.api.patch(`/products/${id}`, { name: 'Torch' })
  await drain(shop)
  await shop.api.patch(`/variants/${variantId}`, { unitPrice: 5 })
  await drain(shop)
  await shop.api.delete(`/products/${id}`)
  expect(await hook.events()).toMatchObject([
    { type: 'product.updated', data: { name: 'Torch', variants: [{ unitPrice: 1000 }] } },
    { type: 'product.updated', data: { variants: [{ unitPrice: 5 }] } },
    { type: 'product.deleted', data: { id } },
  ])
})

it('tells of each stock change, once of running low, and once of a whole replenishment', async () => {
  const hook = await subscribe(shop, ['stock.changed', 'stock.low', 'stock.replenished'])
  const { variantId } = await shop.addProduct({ unitsInStock: 7 })
  await shop.addProduct()
  for (const delta of [-1, -1, -1, -9]) await shop.api.post('/stock/adjustments', { variantId, delta, reason: 'Lost' })
  for (const _ of [1, 2]) await shop.create('/stock/replenish', {})
  const events = await hook.events()
  const dataOf = (type) => events.filter((event) => event.type === type).map(({ data }) => data)
  const levels = dataOf('stock.changed').map(({ variants }) => variants[0].available)
  expect(levels.sort()).toEqual([4, 5, 6])
  expect(dataOf('stock.low')).toMatchObject([{ variants: [{ id: variantId, available: 5 }] }])
  expect(dataOf('stock.replenished')).toEqual([{ threshold: 500, amount: 1000, updated: 2 }])
})

it('tells of an import once, and not of a dry run', async () => {
  const hook = await subscribe(shop, ['product.created', 'product.imported'])
  const file = lines('Name,Price', 'Lamp,10', 'Mug,5')
  await importFile(shop, file, { dryRun: true })
  const { id } = await importFile(shop, file)
  expect(await hook.events()).toMatchObject([{ type: 'product.imported', data: { importId: id } }])
})

it('queues nothing for a webhook that is turned off, and drops the messages of a deleted one', async () => {
  const [off, gone] = [await subscribe(shop, ['product.created']), await subscribe(shop, ['product.created'], 410)]
  await shop.api.patch(`/webhooks/${off.id}`, { enabled: false })
  await shop.addProduct()
  await drain(shop)
  expect(await shop.listAll('/outbox')).toMatchObject([{ webhookId: gone.id, status: 'failed' }])
  await shop.api.delete(`/webhooks/${gone.id}`)
  expect(await shop.listAll('/outbox')).toEqual([])
})

it('lets a key subscribe only to what it may read', async () => {
  const { secret } = await shop.create('/api-keys', { name: 'Sync', scopes: ['webhooks:write', 'catalog:read'] })
  const { url } = await newReceiver()
  const post = (events) => shop.client({ Authorization: `Bearer ${secret}` }).post('/webhooks', { url, events })
  expect([(await post(['product.created'])).status, (await post(['order.paid'])).status]).toEqual([201, 403])
})
