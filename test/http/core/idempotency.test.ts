import { beforeEach, expect, it } from 'vitest'
import { buy } from '../../support/buying'
import { countByStatus, newShop, times, travel } from '../../support/shop'

let shop
beforeEach(async () => {
  shop = await newShop()
})

const key = { 'Idempotency-Key': 'first' }
const lamp = { name: 'Lamp', variants: [{ unitPrice: 100 }] }

it('acts once, and answers alike, however many copies of a request arrive together or later', async () => {
  const replies = await Promise.all(times(5, () => shop.api.post('/products', lamp, key)))
  replies.push(await shop.api.post('/products', lamp, key))
  expect(countByStatus(replies)).toEqual({ 201: 6 })
  expect(new Set(replies.map(({ text }) => text)).size).toBe(1)
  expect(await shop.listAll('/products')).toHaveLength(1)
})

it('replays a result that only the database knew', async () => {
  await shop.addProduct()
  await shop.api.post('/stock/replenish', { amount: 1 }, key)
  const again = await shop.api.post('/stock/replenish', { amount: 1 }, key)
  expect([again.status, again.body, again.headers.get('Idempotent-Replayed')]).toEqual([200, { updated: 1 }, 'true'])
  expect((await shop.listAll('/products'))[0].variants[0].unitsInStock).toBe(11)
})

it('refuses the same key with another body', async () => {
  await shop.api.post('/products', lamp, key)
  const reply = await shop.api.post('/products', { ...lamp, name: 'Chair' }, key)
  expect([reply.status, reply.body.code]).toEqual([422, 'idempotency_key_reused'])
})

it("does not replay to a caller who lacks the first request's token", async () => {
  const order = await buy(shop, [await shop.addProduct()])
  const resume = (token) => shop.guest.post(`/orders/${order.id}/payment-session?token=${token}`, undefined, key)
  expect((await resume(order.token)).status).toBe(200)
  expect((await resume('wrong')).body.code).toBe('idempotency_key_reused')
})

it('keeps keys apart by caller and by path', async () => {
  const { secret } = await shop.create('/api-keys', { name: 'Other', scopes: ['catalog:write'] })
  await shop.api.post('/products', lamp, key)
  await shop.client({ Authorization: `Bearer ${secret}` }).post('/products', lamp, key)
  expect((await shop.api.post('/categories', { name: 'Light' }, key)).status).toBe(201)
  expect(await shop.listAll('/products')).toHaveLength(2)
})

it('does not record a refusal', async () => {
  const { variantId } = await shop.addProduct({ unitsInStock: 0 })
  const takeOne = () => shop.api.post('/stock/adjustments', { variantId, delta: -1, reason: 'Sample' }, key)
  expect((await takeOne()).status).toBe(409)
  await shop.create('/stock/replenish')
  expect((await takeOne()).status).toBe(201)
})

it('never replays or stores a secret', async () => {
  const create = () => shop.api.post('/api-keys', { name: 'Feed', scopes: ['catalog:read'] }, key)
  const { secret, ...rest } = (await create()).body
  expect((await create()).body).toEqual(rest)
  expect(JSON.stringify(await shop.sql('SELECT * FROM idempotency_keys, api_keys, audit_entries'))).not.toContain(
    secret,
  )
})

it('forgets a key after 24 hours, and sweeps it', async () => {
  await shop.api.post('/products', lamp, key)
  travel({ hours: 24, seconds: 1 })
  await shop.api.post('/products', lamp, key)
  expect(await shop.listAll('/products')).toHaveLength(2)
  travel({ days: 2 })
  await shop.runAlarm()
  expect(await shop.sql('SELECT count(*) FROM idempotency_keys')).toEqual([[0]])
})
