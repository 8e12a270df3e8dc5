import { limits } from '../../core/limits'
import { currencyExponent } from '../../core/money'
import { scaleDecimal } from '../../core/typed-number'
import { isInMinorUnits } from './header-units'
import {
  type Decimal,
  gramsPer,
  isCurrencySign,
  isSignOf,
  type NumberCell,
  PIECES,
  readingsOf,
  roundDecimal,
  splitNumberCell,
} from './numbers'
import type { RowReader } from './row-reader'
import { decimalMarkFor, isWholeOnly, type MoneyField, type NumberField } from './survey'
import { quote } from './types'

/** Shopify and WooCommerce never group digits, so where three decimals make sense, they are decimals. */
function vendorMark(reader: RowReader, field: NumberField, digits: string): string | undefined {
  const { layout, currency } = reader.reading
  const takesThreeDecimals = field === 'weight' || (field !== 'stock' && currencyExponent(currency) >= 3)
  if (layout.format === 'simple' || !takesThreeDecimals) return undefined
  if (field === 'weight' && gramsInHeader(reader) === 1) return undefined
  return layout.format === 'shopify' ? digits.match(/\./)?.[0] : digits.match(/[.,]/)?.[0]
}

/** Null for a blank cell. */
function readNumber(
  reader: RowReader,
  field: NumberField,
): (NumberCell & { number: Decimal; text: string }) | null | undefined {
  const text = reader.cell(field)
  if (!text) return text === '' ? null : undefined
  const { survey, currency, decimalMark } = reader.reading
  const cell = splitNumberCell(text)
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
  const { currency, survey, layout } = reader.reading
  const refuse = (cause: string): undefined => reader.error(field, `${quote(cell.text)} ${cause}.`)
  if (cell.unit && !isCurrencySign(cell.unit) && !isSignOf(cell.unit, currency)) return refuse('is not a price')
  if (cell.unit && survey.signs.length > 1 && !isSignOf(cell.unit, currency)) {
    return refuse(`is not in ${currency}, the shop's currency, and the file mixes currencies`)
  }
  if (isInMinorUnits(reader.header(field) ?? '')) return refuse(`is in cents or the like, so write it in ${currency}`)
  if (cell.isNegative) return refuse('is negative')
  const exponent = currencyExponent(currency)
  // A spreadsheet's arithmetic leaves dust such as 19.989999999999998.
  const isDust = /^(?:0{6}|9{6})/.test(cell.number.fraction.slice(exponent))
  const exact = isDust ? roundDecimal(cell.number, exponent) : scaleDecimal(cell.number, exponent)
  // WooCommerce keeps net prices such as 16.5289. In a currency without decimals, they betray a file in another one.
  const isRounded = exact === null && layout.format === 'woocommerce' && exponent > 0
  if (isRounded) reader.warn(field, `${quote(cell.text)} is rounded to ${exponent} decimals.`)
  const amount = isRounded ? roundDecimal(cell.number, exponent) : exact
  if (amount === null) return refuse(`has more decimals than ${currency}, the shop's currency, which has ${exponent}`)
  return amount > limits.amount ? refuse('is too large') : amount
}

export function readStock(reader: RowReader): number | null | undefined {
  const cell = readNumber(reader, 'stock')
  if (!cell) return cell
  const units = PIECES.test(cell.unit) ? scaleDecimal(cell.number, 0) : null
  if (units === null) return reader.error('stock', `${quote(cell.text)} is not a whole number.`)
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
