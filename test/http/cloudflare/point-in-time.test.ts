import { runInDurableObject } from 'cloudflare:test'
import { expect, it } from 'vitest'
import { SCOPES } from '../../../src/domain/core/access'
import { backend, newShop } from '../../support/shop'

const PATH = '/restore/point-in-time'
const hoursAgo = (hours) => new Date(Date.now() - hours * 3_600_000).toISOString()

it('is for the operator alone', async () => {
  const shop = await newShop()
  const { secret } = await shop.create('/api-keys', { name: 'Everything', scopes: SCOPES })
  const { status } = await shop.client({ Authorization: `Bearer ${secret}` }).post(PATH, { time: hoursAgo(1) })
  expect(status).toBe(403)
})

it('takes one point in the last 30 days', async () => {
  const shop = await newShop()
  const times = [hoursAgo(-1), hoursAgo(31 * 24), 'yesterday'].map((time) => ({ time }))
  for (const body of [...times, {}, { time: hoursAgo(1), bookmark: 'a' }]) {
    expect((await shop.api.post(PATH, body)).body.errors, JSON.stringify(body)).toMatchObject([{ field: 'time' }])
  }
})

it('says that it cannot be done locally or on libSQL, and changes nothing', async () => {
  const shop = await newShop()
  await shop.addProduct()
  const { status, body } = await shop.api.post(PATH, { time: hoursAgo(1) })
  expect([status, body.code]).toEqual([409, 'recovery_unavailable'])
  expect(body.detail).toContain(backend === 'libsql' ? 'libSQL' : 'only on Cloudflare')
  expect(await shop.listAll('/products')).toHaveLength(1)
})

// Local workerd keeps no history. This shows the calls that Cloudflare asks for, and that the restart follows them.
it.runIf(backend === 'embedded').each([
  [{ time: '2 hours ago' }, (time) => `at-${Date.parse(time)}`],
  [{ bookmark: 'earlier-undo' }, () => 'earlier-undo'],
])('restarts the object at %j, and records how to undo that', async (point, bookmarkOf) => {
  const shop = await newShop({ LOG_LEVEL: 'silent' })
  const body = point.time ? { time: hoursAgo(2) } : point
  const restored = []
  await runInDurableObject(shop.stub, (object, { storage }) => {
    object.isFromBefore = true
    storage.getBookmarkForTime = async (time) => `at-${time}`
    storage.onNextSessionRestoreBookmark = async (bookmark) => restored.push(bookmark) && 'undo-1'
  })
  expect((await shop.api.post(PATH, body)).body).toEqual({ undoBookmark: 'undo-1' })
  expect(restored).toEqual([bookmarkOf(body.time)])
  expect(await runInDurableObject(shop.stub, (object) => object.isFromBefore)).toBeUndefined()
  expect(await shop.listAll('/audit')).toMatchObject([
    { action: 'backup.recovered', changes: { undoBookmark: { after: 'undo-1' } } },
  ])
})
