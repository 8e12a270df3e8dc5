import { runInDurableObject } from 'cloudflare:test'
import { describe, expect, it, vi } from 'vitest'
import { wakeBy } from '../../../src/platform/alarm'
import { GuardedAlarm } from '../../../src/platform/guarded-alarm'
import { buy } from '../../support/buying'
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

it('would ring again soon if the jobs died after one of them had asked for a later time', async () => {
  const shop = await newShop()
  await buy(shop, [await shop.addProduct()])
  await shop.runAlarm()
  const times = await runInDurableObject(shop.stub, async (object, { storage }) => {
    await storage.deleteAlarm()
    const setAlarm = vi.spyOn(storage, 'setAlarm')
    await object.alarm()
    const asked = setAlarm.mock.calls.map(([time]) => time)
    setAlarm.mockRestore()
    return asked
  })
  expect(times[0]).toBeLessThan(Date.now() + 60_000)
})

describe('an alarm that is set while work runs', () => {
  const inHours = (hours) => Date.now() + hours * 3_600_000
  function newAlarm() {
    const real = {
      at: null,
      getAlarm: async () => real.at,
      setAlarm: async (time) => void Object.assign(real, { at: time }),
    }
    return { real, alarm: new GuardedAlarm(real) }
  }

  it('stands within a minute until the work has ended, and then at the soonest time that was asked for', async () => {
    const { real, alarm } = newAlarm()
    const times = [3, 1, 2].map(inHours)
    await alarm.guard(async () => {
      await Promise.all(times.map((time) => wakeBy(alarm, time)))
      expect(real.at).toBeLessThan(Date.now() + 60_000)
    })
    expect(real.at).toBe(times[1])
  })

  it('is not put off once something wants it at once', async () => {
    const { real, alarm } = newAlarm()
    const now = Date.now()
    await alarm.guard(() => Promise.all([inHours(2), now, inHours(1)].map((time) => wakeBy(alarm, time))))
    expect(real.at).toBe(now)
  })

  it('stays near when the work fails', async () => {
    const { real, alarm } = newAlarm()
    const failing = () => wakeBy(alarm, inHours(2)).then(() => Promise.reject(new Error('Broken')))
    await expect(alarm.guard(failing)).rejects.toThrow('Broken')
    await wakeBy(alarm, inHours(1))
    expect(real.at).toBeLessThan(Date.now() + 60_000)
  })
})
