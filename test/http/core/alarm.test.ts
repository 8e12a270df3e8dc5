import { runInDurableObject } from 'cloudflare:test'
import { expect, it } from 'vitest'
import { wakeBy } from '../../../src/platform/alarm'
import { newShop } from '../../support/shop'

it('keeps the soonest of the times that jobs ask for at once', async () => {
  const shop = await newShop()
  const soon = Date.now() + 3_600_000
  const planned = await runInDurableObject(shop.stub, async (_, { storage }) => {
    await storage.deleteAlarm()
    await Promise.all([soon + 1000, soon, soon + 2000].map((time) => wakeBy(storage, time)))
    return storage.getAlarm()
  })
  expect(planned).toBe(soon)
})
