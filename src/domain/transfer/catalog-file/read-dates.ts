import { addDays, fromWallTime } from '../../core/zoned-time'
import type { RowReader } from './row-reader'
import { quote } from './types'

const WITH_OFFSET = /^\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d)$/
const DATE_AND_TIME = /^(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})(?:[T ]+(\d\d?):(\d\d)(:\d\d)?\s*([ap]m)?)?$/i

const padded = (number: string | number): string => String(number).padStart(2, '0')

/** Undefined where the day and the month could be either way around. Only slashes are written both ways. */
function toDay(first: string, separator: string, second: string, third: string): string | undefined {
  if (first.length === 4) return `${first}-${padded(second)}-${padded(third)}`
  const isDayFirst = separator === '.' || Number(first) > 12 || Number(first) === Number(second)
  if (!isDayFirst && Number(second) <= 12) return undefined
  const [day, month] = isDayFirst ? [first, second] : [second, first]
  return `${third}-${padded(month)}-${padded(day)}`
}

function toInstant(cell: string, isEnd: boolean, timeZone: string): number | null {
  if (WITH_OFFSET.test(cell)) return Date.parse(cell) || null
  const [, first, separator = '', second = '', third = '', hour, minute, seconds = '', half] =
    cell.match(DATE_AND_TIME) ?? []
  const day = first && toDay(first, separator, second, third)
  if (!day || fromWallTime(day, timeZone) === null) return null
  // A sale that ends on a day includes it.
  if (!hour) return fromWallTime(isEnd ? addDays(day, 1) : day, timeZone)
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour
  return fromWallTime(`${day}T${padded(hours)}:${minute}${seconds}`, timeZone)
}

/** Null for a blank cell or no column, and undefined after an error. */
export function readDate(reader: RowReader, field: 'saleStarts' | 'saleEnds'): number | null | undefined {
  const cell = reader.cell(field)
  if (!cell) return null
  return (
    toInstant(cell, field === 'saleEnds', reader.reading.timeZone ?? 'UTC') ??
    reader.error(field, `${quote(cell)} is not a date that can be read in only one way. Write it as 2027-02-28.`)
  )
}
