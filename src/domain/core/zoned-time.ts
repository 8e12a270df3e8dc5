import { DAY_MS, MINUTE_MS } from './durations'
import { memoize } from './memoize'

// Swedish writes dates and times in ISO order.
const wallClock = memoize(
  (timeZone: string) => new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' }),
)

/** What a clock in the zone shows at that instant, as `2027-02-28T09:00:00`. */
export function toWallTime(instant: number, timeZone: string): string {
  return wallClock(timeZone).format(instant).replace(' ', 'T')
}

/** ISO 8601 on the zone's clock, as `2027-02-28T09:00:00.000-05:00`. No offset is written as `Z`. */
export function toOffsetTime(instant: number, timeZone: string): string {
  const minutes = Math.round((Date.parse(`${toWallTime(instant, timeZone)}Z`) - instant) / MINUTE_MS)
  const onClock = new Date(instant + minutes * MINUTE_MS).toISOString()
  const offset = new Date(Math.abs(minutes) * MINUTE_MS).toISOString().slice(11, 16)
  return minutes === 0 ? onClock : onClock.replace('Z', (minutes < 0 ? '-' : '+') + offset)
}

/**
 * The instant at which a clock in the zone shows `2027-02-28` or `2027-02-28T09:00`. Null if there is no such date.
 * A time that occurs twice means the first; one that the clocks skip means the same time after the change.
 */
export function fromWallTime(text: string, timeZone: string): number | null {
  const [, date, time = '00:00', seconds = ':00'] =
    /^([12]\d{3}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?)?$/.exec(text) ?? []
  const wall = `${date}T${time}${seconds}`
  const asUtc = Date.parse(`${wall}Z`)
  if (Number.isNaN(asUtc) || !new Date(asUtc).toISOString().startsWith(wall)) return null
  const withOffsetAt = (probe: number): number => asUtc - (Date.parse(`${toWallTime(probe, timeZone)}Z`) - probe)
  const candidates = [withOffsetAt(asUtc - DAY_MS), withOffsetAt(asUtc + DAY_MS)] as const
  return candidates.find((instant) => toWallTime(instant, timeZone) === wall) ?? candidates[0]
}

export function isDay(text: string): boolean {
  return text.length === 10 && fromWallTime(text, 'UTC') !== null
}

/** Counts on the calendar, from a day such as `2027-02-28`. */
export function addDays(day: string, count: number): string {
  return new Date(Date.parse(day) + count * DAY_MS).toISOString().slice(0, 10)
}
