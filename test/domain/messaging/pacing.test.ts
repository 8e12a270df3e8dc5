import { expect, it } from 'vitest'
import { slowDown, waitOf } from '../../../src/domain/core/pacing'

it.each([
  ['2', 2000],
  ['Thu, 01 Jan 1970 00:01:00 GMT', 50_000],
  ['Thu, 01 Jan 1970 00:00:00 GMT', 0],
  ['99999999999999999999', 86_400_000],
  ['soon', undefined],
  [null, undefined],
])('reads Retry-After: %s', (header, waitMs) => {
  expect(waitOf(header, 10_000)).toBe(waitMs)
})

it('asks a receiver that never relents once an hour', () => {
  let pace = slowDown(undefined, 1000, 0)
  expect(pace.notBefore).toBe(1000)
  for (let refusals = 0; refusals < 2000; refusals++) pace = slowDown(pace, 1000, 0)
  expect(pace).toMatchObject({ notBefore: 3_600_000, gapMs: 550 })
})

it('widens the gap when messages that kept it still came too fast', () => {
  const slowed = slowDown(undefined, 1000, 0)
  expect(slowDown({ ...slowed, refusals: 0 }, 1000, 0).gapMs).toBeGreaterThan(slowed.gapMs)
})
