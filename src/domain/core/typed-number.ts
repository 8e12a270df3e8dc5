import { memoize } from './memoize'
import { currencyExponent, currencySigns, formatMoney, toDecimal } from './money'
import { normalized } from './unicode'

export type DecimalMark = '.' | ','
export type Parsed = { value: number } | { error: string }
type MoneySettings = { currency: string; locale: string }

export const decimalMarkOf = memoize((locale: string): DecimalMark => {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(1.5)
  return parts.some((part) => part.type === 'decimal' && part.value === ',') ? ',' : '.'
})

// Groups of three, or the Indian 12,34,567.
const GROUPED = /^[1-9]\d{0,2}(?:(?:_\d{3})+|(?:_\d{2})+_\d{3})$/

/** Reads unsigned digits with a known decimal mark. Null means that they are no number under that mark. */
export function splitDecimal(text: string, mark: DecimalMark): { whole: string; fraction: string } | null {
  const [whole = '', fraction = '', ...rest] = text.split(mark)
  if (rest.length > 0 || !/^\d*$/.test(fraction) || whole + fraction === '' || whole.includes('_')) return null
  const grouped = whole.replace(/[.,'’\s]/g, '_')
  return /^\d*$/.test(whole) || GROUPED.test(grouped) ? { whole: grouped.replaceAll('_', ''), fraction } : null
}

/** Shifts the decimal point without a float. Null means that digits would be lost. */
export function scaleDecimal(number: { whole: string; fraction: string }, exponent: number): number | null {
  const fraction = number.fraction.replace(/(?<!0)0+$/, '')
  return fraction.length > exponent ? null : Number(`0${number.whole}${fraction.padEnd(exponent, '0')}`)
}

/**
 * Reads a number as a person typed it, as an integer scaled by 10^exponent. Either decimal mark is accepted where
 * only one reading is possible. "1,299" is a thousand and more where the locale groups that way; elsewhere it is
 * refused, unless the value really has three decimals.
 */
export function parseTypedNumber(typed: string, exponent: number, locale: string): Parsed {
  const text = normalized(typed, 'NFKC').trim()
  if (/^[-−]/.test(text)) return { error: 'Cannot be negative.' }
  const mark = decimalMarkOf(locale)
  const local = splitDecimal(text, mark)
  const foreign = splitDecimal(text, mark === '.' ? ',' : '.')
  const number = local ?? foreign
  if (!number) return { error: `"${typed}" is not a number.` }
  if (local && foreign && local.whole !== foreign.whole) {
    const decimals = local.fraction !== ''
    if (decimals ? exponent < 3 : exponent >= 3) {
      const [whole, fraction] = text.split(/[.,]/)
      const example = exponent === 0 ? whole : `${whole}${mark}${fraction?.slice(0, exponent)}`
      return { error: `"${typed}" is ambiguous. Write ${whole}${fraction} or ${example}.` }
    }
  }
  const value = scaleDecimal(number, exponent)
  if (value !== null) return { value }
  return {
    error: exponent === 0 ? `"${typed}" must be a whole number.` : `"${typed}" has more than ${exponent} decimals.`,
  }
}

function signsOf({ currency, locale }: MoneySettings): string[] {
  return [currency, currency.toLowerCase(), ...currencySigns(currency, locale)]
}

/** Reads a price such as `129.99`, `$1,299.00` or `1.299,00 €` into minor units. */
export function parseTypedMoney(typed: string, settings: MoneySettings): Parsed {
  const text = normalized(typed, 'NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
  const sign = signsOf(settings).find((candidate) => text.startsWith(candidate) || text.endsWith(candidate))
  const digits = sign ? text.replace(sign, '').trim() : text
  if (/\p{Sc}/u.test(digits) && !sign)
    return { error: `"${typed}" is not in the shop's currency, ${settings.currency}.` }
  if (!/\d/.test(digits)) {
    return {
      error: `"${typed}" is not a price. Write it like ${formatMoney(129900, settings.currency, settings.locale)}.`,
    }
  }
  return parseTypedNumber(digits, currencyExponent(settings.currency), settings.locale)
}

/** An amount as a form field holds it, such that `parseTypedMoney` reads the same amount back. */
export function toTypedMoney(amount: number, { currency, locale }: MoneySettings): string {
  return toDecimal(amount, currency).replace('.', decimalMarkOf(locale))
}
