import { runInDurableObject } from 'cloudflare:test'
import { beforeEach, expect, it } from 'vitest'
import { drain, newReceiver, subscribe, until } from '../../support/outbox'
import { backend, newShop, times, travel } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop({ WEBHOOKS_ALLOW_LOOPBACK: 'true' })
})

async function runLow(target) {
  await target.api.patch('/settings', { name: 'Ann\'s "Lamps"', email: 'staff@example.com' })
  const { variantId } = await target.addProduct({ name: '<b>Lamp</b>' })
  await target.create('/stock/adjustments', { variantId, delta: -6, reason: 'Lost' })
}

it('keeps other receivers and other jobs going while one receiver hangs', async () => {
  const slow = await subscribe(shop, ['product.created'], ...times(4, () => 'hang'))
  for (const _ of times(6, String)) await shop.addProduct()
  await until(async () => (await slow.received()).length === 4)

  const quick = await subscribe(shop, ['product.created'])
  await shop.sql("INSERT INTO sessions VALUES ('old', 'staff_1', 1)")
  await shop.addProduct()
  await until(async () => (await quick.received()).length === 1)
  await until(async () => (await shop.sql('SELECT 1 FROM sessions')).length === 0)
  expect(await shop.listAll(`/outbox?status=sending&webhookId=${slow.id}`)).toMatchObject(
    times(4, () => ({ attempts: 1 })),
  )

  await slow.answer()
  expect(await slow.events()).toHaveLength(7)
})

it('takes a message over when its sender never reports back', async () => {
  const hook = await subscribe(shop, ['product.created'], 'hang')
  await shop.addProduct()
  await until(async () => (await hook.received()).length === 1)
  travel({ minutes: 3 })
  await drain(shop)
  expect(await shop.listAll('/outbox')).toMatchObject([{ status: 'sent', attempts: 2 }])
})

it('gives up after ten attempts, shows why, and sends again when asked', async () => {
  const hook = await subscribe(shop, ['product.created'], ...times(10, () => 500))
  await shop.addProduct()
  for (const _ of times(11, String)) {
    await drain(shop)
    travel({ hours: 27 })
  }
  const [failed] = await shop.listAll('/outbox?status=failed')
  expect(failed).toMatchObject({ attempts: 10, lastError: 'The receiver answered 500.', nextAttemptAt: null })
  expect(await shop.create('/outbox/resend')).toEqual({ queued: 1 })
  expect(await hook.events()).toHaveLength(11)
  expect((await shop.api.get(`/outbox/${failed.id}`)).body.status).toBe('sent')
})

it('forgets a message after 30 days', async () => {
  await subscribe(shop, ['product.created'])
  await shop.addProduct()
  for (const [days, kept] of [
    [29, 1],
    [2, 0],
  ]) {
    await drain(shop)
    travel({ days })
    await shop.runAlarm()
    expect(await shop.listAll('/outbox')).toHaveLength(kept)
  }
})

it('sets no alarm for an event that no one has subscribed to', async () => {
  shop = await newShop({ FILES: undefined })
  await shop.addProduct()
  // With libSQL the object always sets one, in case it dies during the write.
  const alarm = await runInDurableObject(shop.stub, (_object, state) => state.storage.getAlarm())
  expect([alarm === null, await shop.listAll('/outbox')]).toEqual([backend !== 'libsql', []])
})

it('lets email wait while no provider is set up, and lets staff discard it', async () => {
  await runLow(shop)
  await shop.runAlarm()
  const [waiting] = await shop.listAll('/outbox?kind=email')
  expect(waiting).toMatchObject({ topic: 'low_stock', recipient: 'staff@example.com', status: 'pending', attempts: 0 })
  await shop.api.delete(`/outbox/${waiting.id}`)
  expect(await shop.listAll('/outbox')).toEqual([])
})

it('sends through Resend under one idempotency key, until staff send the email again', async () => {
  const resend = await newReceiver(429)
  const mailing = await newShop({ EMAIL_FROM: 'shop@example.com', RESEND_API_KEY: 're_1', RESEND_API_URL: resend.url })
  await runLow(mailing)
  await drain(mailing)
  travel({ seconds: 3 })
  await drain(mailing)
  await mailing.create(`/outbox/${(await mailing.listAll('/outbox'))[0].id}/resend`)
  await drain(mailing)

  const [first, retry, again] = await resend.received()
  expect(first).toMatchObject({ path: expect.stringMatching(/\/emails$/), headers: { authorization: 'Bearer re_1' } })
  expect(retry.headers['idempotency-key']).toBe(first.headers['idempotency-key'])
  expect(again.headers['idempotency-key']).not.toBe(first.headers['idempotency-key'])
  expect(JSON.parse(retry.body)).toMatchObject({
    from: `"Ann's Lamps" <shop@example.com>`,
    to: ['staff@example.com'],
    text: expect.stringContaining('<b>Lamp</b>: 4 available'),
    html: expect.stringContaining('&lt;b&gt;Lamp&lt;/b&gt;'),
  })
})
