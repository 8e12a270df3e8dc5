import { limits } from '../../core/limits'
import { currencyExponent } from '../../core/money'
import { type DecimalMark, scaleDecimal } from '../../core/typed-number'
import { isInMinorUnits } from './header-units'
import {
  type Decimal,
  gramsPer,
  isCurrencySign,
  isSignOf,
  isWholeOnly,
  MONEY_FIELDS,
  type MoneyField,
  type NumberCell,
  type NumberField,
  PIECES,
  readingsOf,
  roundDecimal,
  splitNumberCell,
} from './numbers'
import type { RowReader } from './row-reader'
import type { Survey } from './table'
import { quote } from './types'

/** How a spreadsheet's accounting format shows nothing. */
const DASH = /^\p{Sc}?\s*[-−–—]\s*\p{Sc}?$/u

/** The mark that the rest of the column uses or, where it shows none, the one that the prices use. */
function decimalMarkFor(field: NumberField, { marks }: Survey): DecimalMark | undefined {
  const shown = marks[field] ?? [...new Set(MONEY_FIELDS.flatMap((money) => marks[money] ?? []))]
  return shown.length === 1 ? shown[0] : undefined
}

function vendorMark(reader: RowReader, field: NumberField, digits: string): string | undefined {
  const { decimalMark } = reader.habits
  const takesThreeDecimals = field === 'weight' || (field !== 'stock' && currencyExponent(reader.reading.currency) >= 3)
  if (!decimalMark || !takesThreeDecimals) return undefined
  if (field === 'weight' && gramsInHeader(reader) === 1) return undefined
  return digits.match(decimalMark)?.[0]
}

/** Accountants write 0 as a dash and -3 as (3). */
function asCount(text: string): string {
  return DASH.test(text) ? '0' : text.replace(/^\((\d+)\)$/, '-$1')
}

/** Null for a blank cell. */
function readNumber(
  reader: RowReader,
  field: NumberField,
): (NumberCell & { number: Decimal; text: string }) | null | undefined {
  const text = reader.cell(field)
  if (!text) return text === '' ? null : undefined
  // A dash for the price itself stays an error, or the product would be given away.
  if (DASH.test(text) && field !== 'price' && field !== 'stock') return null
  const { survey, currency, decimalMark } = reader.reading
  const cell = splitNumberCell(field === 'stock' ? asCount(text) : text)
  const readings = cell ? readingsOf(cell.digits, !decimalMark && isWholeOnly(field, currency)) : []
  const [first, second] = readings
  if (!cell || !first) return reader.error(field, `${quote(text)} is not a number.`)
  if (!second) return { ...cell, number: first.number, text }
  const mark = decimalMark ?? decimalMarkFor(field, survey) ?? vendorMark(reader, field, cell.digits)
  const chosen = readings.find((reading) => reading.mark === mark)
  if (chosen) return { ...cell, number: chosen.number, text }
  const [whole, rest = ''] = cell.digits.split(/[.,]/)
  const meanings = `${whole}${rest} or ${Number(`${whole}.${rest}`)}`
  const cure = 'Write it without a thousands separator, or choose the decimal mark.'
  return reader.error(
    field,
    `${quote(text)} is ambiguous: it may mean ${meanings}, and the rest of the column does not show which. ${cure}`,
  )
}

export function readMoney(reader: RowReader, field: MoneyField): number | null | undefined {
  const cell = readNumber(reader, field)
  if (!cell) return cell
  const { currency, survey } = reader.reading
  const refuse = (cause: string): undefined => reader.error(field, `${quote(cell.text)} ${cause}.`)
  if (cell.unit && !isCurrencySign(cell.unit) && !isSignOf(cell.unit, currency)) return refuse('is not a price')
  if (cell.unit && survey.signs.length > 1 && !isSignOf(cell.unit, currency)) {
    return refuse(`is not in ${currency}, the shop's currency, and the file mixes currencies`)
  }
  if (isInMinorUnits(reader.header(field) ?? '')) return refuse(`is in cents or the like, so write it in ${currency}`)
  if (cell.isNegative && field !== 'surcharge') return refuse('is negative')
  const exponent = currencyExponent(currency)
  // A spreadsheet's arithmetic leaves dust such as 19.989999999999998.
  const isDust = /^(?:0{6}|9{6})/.test(cell.number.fraction.slice(exponent))
  const exact = isDust ? roundDecimal(cell.number, exponent) : scaleDecimal(cell.number, exponent)
  // In a currency without decimals, unrounded prices betray a file in another one.
  const isRounded = exact === null && reader.habits.hasUnroundedPrices && exponent > 0
  if (isRounded) reader.warn(field, `${quote(cell.text)} is rounded to ${exponent} decimals.`)
  const amount = isRounded ? roundDecimal(cell.number, exponent) : exact
  if (amount === null) return refuse(`has more decimals than ${currency}, the shop's currency, which has ${exponent}`)
  if (amount > limits.amount) return refuse('is too large')
  return cell.isNegative ? -amount : amount
}

/** In millionths of the price. */
export function readDiscountRate(reader: RowReader): number | null | undefined {
  const cell = readNumber(reader, 'discount')
  if (!cell) return cell
  const rate = roundDecimal(cell.number, 4)
  const isPercentage = ['', '%'].includes(cell.unit) && !cell.isNegative && rate <= 1e6
  return isPercentage ? rate : reader.error('discount', `${quote(cell.text)} is not a percentage from 0 to 100.`)
}

export function readStock(reader: RowReader): number | null | undefined {
  const cell = readNumber(reader, 'stock')
  if (!cell) return cell
  const isAtLeast = /^(?:\+|>=?|≥)$/.test(cell.unit) && !cell.text.startsWith('+')
  const units = isAtLeast || PIECES.test(cell.unit) ? scaleDecimal(cell.number, 0) : null
  if (units === null) return reader.error('stock', `${quote(cell.text)} is not a whole number.`)
  if (isAtLeast) reader.warn('stock', `${quote(cell.text)} is taken as ${units}.`)
  const onShelf = (cell.isNegative ? -units : units) + readUnitsOnOrder(reader)
  if (onShelf < 0) return reader.warn('stock', `The negative stock ${cell.text} becomes 0.`) ?? 0
  return onShelf > limits.stock ? reader.error('stock', `${quote(cell.text)} is more than ${limits.stock}.`) : onShelf
}

/** The shop's own export gives the available units as the quantity, and these beside it. */
function readUnitsOnOrder(reader: RowReader): number {
  const cell = readNumber(reader, 'unitsOnOrder')
  if (!cell) return 0
  const units = PIECES.test(cell.unit) && !cell.isNegative ? scaleDecimal(cell.number, 0) : null
  return units ?? reader.error('unitsOnOrder', `${quote(cell.text)} is not a number of units.`) ?? 0
}

function gramsInHeader(reader: RowReader): number | undefined {
  const words =
    reader
      .header('weight')
      ?.replace(/([a-z])([A-Z])/g, '$1 $2')
      .match(/\p{L}+/gu) ?? []
  return words.map(gramsPer).findLast(Boolean)
}

export function readWeight(reader: RowReader): number | null | undefined {
  const cell = readNumber(reader, 'weight')
  if (!cell) return cell
  const factor = cell.unit ? gramsPer(cell.unit) : (gramsInHeader(reader) ?? gramsPer(reader.cell('weightUnit') ?? ''))
  if (!factor && !cell.unit) {
    return reader.warn('weight', 'A weight without a unit is not carried over. Name the column like "Weight (kg)".')
  }
  if (!factor || cell.isNegative)
    return reader.error('weight', `${quote(cell.text)} is not a weight in g, kg, lb or oz.`)
  const grams = Math.round((roundDecimal(cell.number, 6) * factor) / 1e6)
  return grams > limits.weightGrams ? reader.error('weight', `${quote(cell.text)} is too heavy.`) : grams
}
