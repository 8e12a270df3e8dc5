import { beforeEach, expect, it } from 'vitest'
import { backupOf, restore, stagedIn } from '../../support/backups'
import { buy, cartOf, checkOut, expectIntegrity, reloadOrder, stockOf } from '../../support/buying'
import { png, storedKeys, upload } from '../../support/pictures'
import { newShop, times } from '../../support/shop'

let source
let lamp
beforeEach(async () => {
  source = await newShop()
  lamp = await source.addProduct({ unitsInStock: 100_000 })
})

async function copyFrom(backup) {
  const copy = await newShop()
  expect((await restore(copy, backup)).status).toBe(200)
  return copy
}

it('takes consistent backups while orders arrive', async () => {
  await source.create('/discounts', { code: 'TEN', type: 'percent', percent: 10 })
  let isOpen = true
  const buyers = times(6, async () => {
    while (isOpen) await buy(source, [[lamp, 2]], { discountCode: 'TEN' })
  })
  const backups = []
  for (const _ of times(3, String)) {
    await buy(source, [[lamp, 2]])
    backups.push(await backupOf(source))
  }
  isOpen = false
  await Promise.all(buyers)

  const counts = []
  for (const backup of backups) {
    const copy = await copyFrom(backup)
    counts.push((await copy.listAll('/orders')).length)
    expect(await stockOf(copy, lamp)).toEqual([100_000, counts.at(-1) * 2])
    await expectIntegrity(copy)
  }
  expect(counts[2] - counts[0]).toBeGreaterThan(2)
})

it('answers a checkout that is retried after the move with the same order', async () => {
  const cart = await cartOf(source, [lamp])
  const key = { 'Idempotency-Key': 'checkout-1' }
  const first = await checkOut(source, cart, {}, key)
  const again = await checkOut(await copyFrom(await backupOf(source)), cart, {}, key)
  expect([again.body.id, again.headers.get('Idempotent-Replayed')]).toEqual([first.body.id, 'true'])
})

it('wakes the alarm, which releases a hold that ran out meanwhile', async () => {
  const order = await buy(source, [lamp])
  const backup = await backupOf(source)
  await source.sql('UPDATE orders SET hold_expires_at = 1')
  const [current, lapsed] = [await copyFrom(backup), await copyFrom(await backupOf(source))]
  await expect.poll(async () => (await reloadOrder(lapsed, order)).status, { timeout: 20_000 }).toBe('canceled')
  expect((await reloadOrder(current, order)).status).toBe('open')
})

it("moves uploads to the new shop's own folder, and none from a backup that is refused", async () => {
  const picture = png(
    8,
    8,
    new Uint8Array(1_000_000).map((_, index) => index * 7),
  )
  const { url } = (await upload(source, `/products/${lamp.id}/images`, picture)).body
  const backup = await backupOf(source)
  const target = await newShop()

  expect((await restore(target, backup.slice(0, -2))).status).toBe(422)
  expect(await storedKeys(target)).toEqual([])
  expect((await restore(target, backup)).body.files).toBe(1)
  const served = await target.request(new URL(url, source.origin).pathname)
  expect(served.headers.get('Content-Type')).toBe('image/png')
  expect(Buffer.from(served.bytes).equals(Buffer.from(picture))).toBe(true)
  expect(await stagedIn(target)).toEqual([])
})
