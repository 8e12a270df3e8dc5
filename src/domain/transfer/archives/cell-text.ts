import { DAY_MS } from '../../core/durations'

/** What a cell's format says about the meaning of its number. `digits` is the width of a format such as 00000. */
export type NumberStyle = { isDate?: boolean; isPercent?: boolean; digits?: number }

const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) }
const LAST_DAY = 2_958_465
// A spreadsheet keeps 15 digits. Any more in the file are noise from binary fractions.
const DIGITS = 15

export type DateSystem = keyof typeof DAY_ZERO

export function styleOf(formatId: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    const within = (from: number, to: number): boolean => formatId >= from && formatId <= to
    return { isDate: within(14, 22) || within(27, 36) || within(50, 58), isPercent: within(9, 10) }
  }
  const [signs = ''] = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '').split(';')
  const digits = /^0[0 -]*0$/.test(signs) ? signs.replace(/\D/g, '').length : undefined
  return { isDate: /[dy]|mmm/i.test(signs), isPercent: signs.includes('%'), digits }
}

function plain(value: number): string {
  return String(Number(value.toPrecision(DIGITS)))
}

/** A number as a CSV file would best hold it: in full, without grouping, and with a decimal point. */
export function numberText(stored: string, { isDate, isPercent, digits = 0 }: NumberStyle, system: DateSystem): string {
  const value = Number(stored)
  if (stored === '' || !Number.isFinite(value)) return stored
  if (isDate && value >= 0 && value <= LAST_DAY) {
    const moment = new Date(DAY_ZERO[system] + Math.round((value * DAY_MS) / 1000) * 1000).toISOString()
    return Number.isInteger(value) ? moment.slice(0, 10) : moment.slice(0, 19).replace('T', ' ')
  }
  if (isPercent) return `${plain(value * 100)}%`
  if (Math.abs(value) < 10 ** DIGITS)
    return plain(value).padStart(Number.isInteger(value) && value >= 0 ? digits : 0, '0')
  // Digits past the fifteenth have been turned into zeros. As an exponent, such a code is known to be damaged.
  return /^\d+[1-9]$/.test(stored) ? stored : value.toExponential().toUpperCase()
}

/** A workbook writes a control character as `_x000D_`. */
export function cleanText(text: string): string {
  return text
    .replace(/_x([0-9A-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\t\n]/gu, '')
    .toWellFormed()
    .trim()
}
