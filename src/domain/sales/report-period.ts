import { DAY_MS, HOUR_MS } from '../core/durations'
import { invalid } from '../core/errors'
import { addDays, fromWallTime, toWallTime } from '../core/zoned-time'

export const PERIOD_PRESETS = ['today', '7d', '30d', '90d', '12m'] as const
export type PeriodPreset = (typeof PERIOD_PRESETS)[number]

/** From `start` up to, but not including, `end`. */
export type Span = { start: number; end: number }

/** The first and the last day, on the shop's calendar. */
export type Days = { from: string; to: string }

export type Period = Span &
  Days & {
    unit: 'hour' | 'day' | 'month'
    /** They fill the period exactly. A day has 23 or 25 hours when the clocks change. */
    buckets: Span[]
    /** As many days before it. While the period is still running, this one ends equally early. */
    previous: Span
  }

const MOST_DAILY = 92
const MOST_DAYS = 1_830

function firstOfMonth(day: string, monthsLater: number): string {
  const date = new Date(`${day.slice(0, 7)}-01`)
  date.setUTCMonth(date.getUTCMonth() + monthsLater)
  return date.toISOString().slice(0, 10)
}

function firstDayOf(preset: PeriodPreset, today: string): string {
  if (preset === '12m') return firstOfMonth(today, -11)
  return preset === 'today' ? today : addDays(today, 1 - Number.parseInt(preset, 10))
}

export function dayOf(instant: number, timeZone: string): string {
  return toWallTime(instant, timeZone).slice(0, 10)
}

function startOfDay(day: string, timeZone: string): number {
  return fromWallTime(day, timeZone) ?? Date.parse(day)
}

export function spanOf({ from, to }: Days, timeZone: string): Span {
  return { start: startOfDay(from, timeZone), end: startOfDay(addDays(to, 1), timeZone) }
}

/** Where a day is missing, a report ends today, and starts with the month in which it ends. */
export function reportDays(chosen: Partial<Days>, now: number, timeZone: string): Days {
  const { to = dayOf(now, timeZone), from = firstOfMonth(to, 0) } = chosen
  if (from > to) throw invalid('from', 'Must not be after the last day.')
  return { from, to }
}

/** The periods that an accountant asks for. */
export function calendarPeriods(today: string): (Days & { label: string })[] {
  const month = Number(today.slice(5, 7)) - 1
  const startOf = (months: number, back: number): string => firstOfMonth(today, -(month % months) - back * months)
  const last = (months: number): Days => ({ from: startOf(months, 1), to: addDays(startOf(months, 0), -1) })
  return [
    { label: 'This month', from: startOf(1, 0), to: today },
    { label: 'Last month', ...last(1) },
    { label: 'Last quarter', ...last(3) },
    { label: 'This year', from: startOf(12, 0), to: today },
    { label: 'Last year', ...last(12) },
  ]
}

/** `from` and `to` are real days. Where one is missing, the period ends today or is as long as the preset. */
export function reportPeriod(
  chosen: { period: PeriodPreset; from?: string; to?: string },
  now: number,
  timeZone: string,
): Period {
  const { to = dayOf(now, timeZone), from = firstDayOf(chosen.period, to) } = chosen
  const days = (Date.parse(to) - Date.parse(from)) / DAY_MS + 1
  if (days < 1) throw invalid('from', 'Must not be after the last day.')
  if (days > MOST_DAYS) throw invalid('from', 'A period can be five years long at most.')

  const startOf = (day: string): number => startOfDay(day, timeZone)
  const { start, end } = spanOf({ from, to }, timeZone)
  const longUnit = days <= MOST_DAILY ? 'day' : 'month'
  const unit = days === 1 ? 'hour' : longUnit
  const boundary = {
    hour: (index: number): number => start + index * HOUR_MS,
    day: (index: number): number => startOf(addDays(from, index)),
    month: (index: number): number => startOf(firstOfMonth(from, index)),
  }[unit]
  const buckets: Span[] = []
  for (let at = start; at < end; at = buckets.at(-1)?.end ?? end) {
    buckets.push({ start: at, end: Math.min(end, boundary(buckets.length + 1)) })
  }
  const previous = { start: startOf(addDays(from, -days)), end: start - Math.max(0, end - Math.max(now + 1, start)) }
  return { from, to, start, end, unit, buckets, previous }
}
