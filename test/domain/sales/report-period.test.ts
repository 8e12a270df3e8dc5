import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { calendarPeriods, PERIOD_PRESETS, reportPeriod } from '../../../src/domain/sales/report-period'

const HOUR = 3_600_000

it('fills every period exactly with buckets, and holds the present moment', async () => {
  const zones = fc.constantFrom(
    'UTC',
    'America/Santiago',
    'Europe/Berlin',
    'Australia/Lord_Howe',
    'Asia/Kathmandu',
    'Pacific/Kiritimati',
  )
  const moments = fc.integer({ min: Date.UTC(2024, 0), max: Date.UTC(2030, 0) })
  await fc.assert(
    fc.property(fc.constantFrom(...PERIOD_PRESETS), moments, zones, (period, now, zone) => {
      const { start, end, buckets, previous } = reportPeriod({ period }, now, zone)
      expect([start, ...buckets.map((bucket) => bucket.end)]).toEqual([...buckets.map((bucket) => bucket.start), end])
      expect(buckets.every((bucket) => bucket.start < bucket.end)).toBe(true)
      expect([start <= now, now < end, previous.end <= start]).toEqual([true, true, true])
    }),
    { seed: 5, numRuns: 100 },
  )
})

it.each([
  ['2027-03-28', 23],
  ['2027-10-31', 25],
])('gives %s in Berlin its %i hours', (day, hours) => {
  expect(reportPeriod({ period: '30d', from: day, to: day }, 0, 'Europe/Berlin').buckets).toHaveLength(hours)
})

it('compares a morning with the morning before, not with the whole day', () => {
  const now = Date.UTC(2027, 0, 2, 9)
  expect(reportPeriod({ period: 'today' }, now, 'UTC').previous).toEqual({
    start: now - 33 * HOUR,
    end: now - 24 * HOUR + 1,
  })
})

it('gives the months, the quarter and the years around a day', () => {
  expect(calendarPeriods('2028-03-31').map(({ from, to }) => `${from} ${to}`)).toEqual([
    '2028-03-01 2028-03-31',
    '2028-02-01 2028-02-29',
    '2027-10-01 2027-12-31',
    '2028-01-01 2028-03-31',
    '2027-01-01 2027-12-31',
  ])
})
