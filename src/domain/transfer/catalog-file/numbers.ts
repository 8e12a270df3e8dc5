import { memoize } from '../../core/memoize'
import { currencyExponent, currencySigns, isCurrency } from '../../core/money'
import { type DecimalMark, splitDecimal } from '../../core/typed-number'

export const MONEY_FIELDS = ['price', 'salePrice', 'compareAtPrice', 'surcharge', 'discount'] as const
export const NUMBER_FIELDS = [...MONEY_FIELDS, 'stock', 'unitsOnOrder', 'weight'] as const
export type MoneyField = (typeof MONEY_FIELDS)[number]
export type NumberField = (typeof NUMBER_FIELDS)[number]

export function isWholeOnly(field: NumberField, currency: string): boolean {
  return field === 'stock' || field === 'unitsOnOrder' || (field !== 'weight' && currencyExponent(currency) === 0)
}

export const PIECES = /^(?:|pcs?|pieces?|units?|items?|stk|stück|шт)\.?$/i

export type Decimal = { whole: string; fraction: string }

/** A number cell taken apart. `unit` is the text around the digits: a currency sign, or a unit such as kg. */
export type NumberCell = { isNegative: boolean; unit: string; digits: string }

const NUMBER_CELL =
  /^([-−–]?)([^\d\-−–]*?)\s*([-−–]?)([.,]?\d(?:[\d.,'’\s]*\d)?)(?:[.,][-−–]{1,2}|[.,]$)?\s*([^\d\-−–]*)$/

/** 1.999E+01 is 19.99. Where the exponent outruns the digits, a spreadsheet has rounded the number away. */
function fromScientific(text: string): NumberCell | null {
  const [, minus, first, rest = '', power] = text.match(/^(-?)(\d)(?:[.,](\d+))?E([+-]?\d{1,2})$/i) ?? []
  const shift = Number(power)
  if (!first || shift > rest.length) return null
  const [whole, fraction] =
    shift < 0 ? ['0', '0'.repeat(-shift - 1) + first + rest] : [first + rest.slice(0, shift), rest.slice(shift)]
  // Four decimals cannot be taken for a group of thousands.
  return { isNegative: minus === '-', unit: '', digits: `${whole}.${fraction.padEnd(4, '0')}` }
}

export function splitNumberCell(cell: string): NumberCell | null {
  if (cell.length > 60) return null
  const text = cell.normalize('NFKC').replace(/\p{Cf}/gu, '')
  // The point of "Rs.50" belongs to the sign.
  const match = text.replace(/^(\p{L}+)\.(?=\d)/u, '$1 ').match(NUMBER_CELL)
  if (!match) return fromScientific(text)
  const [, minus, before = '', innerMinus, digits = '', after = ''] = match
  return { isNegative: Boolean(minus || innerMinus), unit: `${before} ${after}`.trim(), digits }
}

/** What the digits mean under each decimal mark that fits them. Digits without a separator give one reading. */
export function readingsOf(digits: string, wholeOnly: boolean): { mark?: DecimalMark; number: Decimal }[] {
  if (!/[.,]/.test(digits)) {
    const number = splitDecimal(digits, '.')
    return number ? [{ number }] : []
  }
  const readings = (['.', ','] as const).flatMap((mark) => {
    const number = splitDecimal(digits, mark)
    return number ? [{ mark, number }] : []
  })
  // "1,250" pieces or yen cannot be one and a quarter.
  return wholeOnly && readings.length > 1 ? readings.filter(({ number }) => !/[1-9]/.test(number.fraction)) : readings
}

export function roundDecimal({ whole, fraction }: Decimal, exponent: number): number {
  const kept = Number(`0${whole}${fraction.slice(0, exponent).padEnd(exponent, '0')}`)
  return (fraction[exponent] ?? '0') >= '5' ? kept + 1 : kept
}

const CURRENCY_WORDS =
  /^(?:kr|zł|zl|kč|ft|lei|лв|руб|р|грн|rs|rp|rm|r|fr|sfr|tl|đ|vnđ|円|元|원|euros?|dollars?|s\/)\.?$/i

export function isCurrencySign(unit: string): boolean {
  if (/^(?:[A-Z]{0,3}\s?(?!¢)\p{Sc}|\p{Sc}\s*[A-Z]{2,3})$/u.test(unit) || CURRENCY_WORDS.test(unit)) return true
  return /^[a-z]{3}$/i.test(unit) && isCurrencyCode(unit.toUpperCase())
}

const isCurrencyCode = memoize(isCurrency)

const signsOf = memoize((currency: string): string[] => currencySigns(currency, 'en'))

export function isSignOf(unit: string, currency: string): boolean {
  const sign = unit.replace(/\.$/, '').toUpperCase()
  const own = signsOf(currency).flatMap((known) => [known.toUpperCase(), `${currency.slice(0, 2)}${known}`])
  return sign.includes(currency) || own.includes(sign)
}

const GRAMS: [unit: RegExp, grams: number][] = [
  [/^(?:g|gr|grams?|г)$/i, 1],
  [/^(?:kgs?|kilos?|kilograms?|кг|公斤)$/i, 1000],
  [/^(?:lbs?|pounds?)$/i, 453.59237],
  [/^(?:oz|ounces?)$/i, 28.349523125],
]

export function gramsPer(unit: string): number | undefined {
  return GRAMS.find(([pattern]) => pattern.test(unit.replace(/\.$/, '')))?.[1]
}
