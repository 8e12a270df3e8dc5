import { evictDurableObject, runDurableObjectAlarm, runInDurableObject } from 'cloudflare:test'
import { expect, it } from 'vitest'
import { buy } from '../../support/buying'
import { until, withMailbox } from '../../support/outbox'
import { backend, newShop, travel } from '../../support/shop'

const alarmOf = (shop) => runInDurableObject(shop.stub, (_object, { storage }) => storage.getAlarm())

/** Cloudflare evicts an object after ten idle seconds, so each alarm meets a new one. */
async function alarmsInAnHour(shop) {
  const end = Date.now() + 3_600_000
  let count = 0
  for (let at = await alarmOf(shop); at !== null && at < end && count < 5; at = await alarmOf(shop)) {
    await evictDurableObject(shop.stub)
    await runDurableObjectAlarm(shop.stub)
    count++
  }
  return count
}

it('sets no alarm while email is set up and nothing happens', async () => {
  const shop = await newShop(withMailbox())
  await shop.request('/info/health')
  // A libSQL database is looked through once, when it is first connected.
  expect(await alarmsInAnHour(shop)).toBe(backend === 'libsql' ? 1 : 0)
  await evictDurableObject(shop.stub)
  await shop.request('/info/health')
  expect(await alarmOf(shop)).toBeNull()
})

it('sends the email that was waiting for a provider', async () => {
  const shop = await newShop()
  await buy(shop, [await shop.addProduct()])
  await alarmsInAnHour(shop)
  const withEmail = await shop.redeploy(withMailbox())
  await withEmail.request('/info/health')
  expect(await alarmOf(shop)).toBeLessThan(Date.now() + 60_000)
  await runDurableObjectAlarm(shop.stub)
  await until(() => withEmail.env.EMAIL.sent.length > 0)
})

it.runIf(backend === 'libsql')('finds the holds that came with a database', async () => {
  const former = await newShop()
  const order = await buy(former, [await former.addProduct()])
  await former.sql('DELETE FROM database_owner')
  const shop = await newShop()
  await shop.request('/info/health')
  await alarmsInAnHour(shop)
  const LIBSQL_URL = former.env.LIBSQL_URL.replace('{shop}', former.host.replaceAll('.', '-'))
  const moved = await shop.redeploy({ LIBSQL_URL })
  await moved.request('/info/health')
  expect(await alarmsInAnHour(shop)).toBe(1)
  expect(await alarmOf(shop)).toBeLessThanOrEqual(Date.parse(order.holdExpiresAt))
})

it.runIf(backend === 'libsql')('looks through a libSQL database again when it is used a day later', async () => {
  const shop = await newShop()
  await shop.request('/info/health')
  await alarmsInAnHour(shop)
  await evictDurableObject(shop.stub)
  travel({ hours: 25 })
  await shop.request('/info/health')
  expect(await alarmsInAnHour(shop)).toBe(1)
})
