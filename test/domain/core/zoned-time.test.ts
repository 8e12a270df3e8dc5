import { expect, it } from 'vitest'
import { fromWallTime } from '../../../src/domain/core/zoned-time'

it.each([
  ['2027-02-28', 'UTC', '2027-02-28T00:00:00.000Z'],
  ['2027-07-01T09:30', 'Europe/Berlin', '2027-07-01T07:30:00.000Z'],
  ['2027-03-28T02:30', 'Europe/Berlin', '2027-03-28T01:30:00.000Z'],
  ['2027-10-31T02:30', 'Europe/Berlin', '2027-10-31T00:30:00.000Z'],
  ['2027-01-01', 'Asia/Kolkata', '2026-12-31T18:30:00.000Z'],
])('places %s in %s', (text, zone, instant) => {
  expect(new Date(fromWallTime(text, zone)).toISOString()).toBe(instant)
})

it.each(['2027-02-30', '2027-13-01', '2027-01-01T24:00', '01/02/2027', ''])('refuses "%s"', (text) => {
  expect(fromWallTime(text, 'UTC')).toBeNull()
})
