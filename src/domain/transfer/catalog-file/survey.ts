import { currencyExponent } from '../../core/money'
import type { DecimalMark } from '../../core/typed-number'
import { headerWarnings, notConverted } from './header-units'
import type { Layout } from './layout'
import { isCurrencySign, isSignOf, MONEY_FIELDS, readingsOf, splitNumberCell } from './numbers'
import { headerKey } from './recognize-header'
import type { Row } from './rows'
import { type FileRecord, type Problem, quote } from './types'

const NUMBER_FIELDS = [...MONEY_FIELDS, 'stock', 'unitsOnOrder', 'weight'] as const
export type MoneyField = (typeof MONEY_FIELDS)[number]
export type NumberField = (typeof NUMBER_FIELDS)[number]

/** What one pass over the whole file shows, for reading cells that are ambiguous alone. It is plain data, to be stored. */
export type Survey = {
  /** The decimal marks that a column's unambiguous cells use. */
  marks: Partial<Record<NumberField, DecimalMark[]>>
  /** Up to two currencies that prices are marked with, the shop's own under its code, and where each first shows. */
  signs: { sign: string; row: number; field: MoneyField }[]
  /** The positions of unplaced columns that hold something. */
  unused: number[]
}

export function emptySurvey(): Survey {
  return { marks: {}, signs: [], unused: [] }
}

export function isWholeOnly(field: NumberField, currency: string): boolean {
  return field === 'stock' || field === 'unitsOnOrder' || (field !== 'weight' && currencyExponent(currency) === 0)
}

export function surveyNumbers(survey: Survey, rows: Row[], currency: string): void {
  for (const { row, cells, fault } of rows) {
    for (const field of fault ? [] : NUMBER_FIELDS) {
      const text = cells[field]
      const cell = text && /\D/.test(text) ? splitNumberCell(text) : null
      if (!cell) continue
      const [only, other] = readingsOf(cell.digits, isWholeOnly(field, currency))
      const marks = survey.marks[field] ?? []
      if (only?.mark && !other && !marks.includes(only.mark)) survey.marks[field] = [...marks, only.mark]
      if (
        field === 'stock' ||
        field === 'unitsOnOrder' ||
        field === 'weight' ||
        survey.signs.length > 1 ||
        !isCurrencySign(cell.unit)
      )
        continue
      const sign = isSignOf(cell.unit, currency) ? currency : cell.unit
      if (survey.signs[0]?.sign !== sign) survey.signs.push({ sign, row, field })
    }
  }
}

// Shopify's columns with the value that says what this shop does anyway, so that leaving it behind loses nothing.
const HARMLESS =
  /^(?:variant)?(?:(?:inventorypolicy|continueselling\w+)=deny|fulfillmentservice=manual|requiresshipping=true|giftcard=false)$/

export function surveyColumns(survey: Survey, records: FileRecord[], { columns, headerRow }: Layout): void {
  const body = records.filter(({ row }) => row > headerRow)
  for (const [at, { header, target }] of columns.entries()) {
    if (target || survey.unused.includes(at)) continue
    const key = headerKey(header)
    const isLost = (cell?: string): boolean => Boolean(cell) && !HARMLESS.test(`${key}=${cell?.toLowerCase()}`)
    if (body.some(({ cells }) => isLost(cells[at]))) survey.unused.push(at)
  }
}

/** The mark that the rest of the column uses or, where it shows none, the one that the prices use. */
export function decimalMarkFor(field: NumberField, { marks }: Survey): DecimalMark | undefined {
  const shown = marks[field] ?? [...new Set(MONEY_FIELDS.flatMap((money) => marks[money] ?? []))]
  return shown.length === 1 ? shown[0] : undefined
}

export function surveyWarnings({ unused, signs }: Survey, layout: Layout, currency: string): Problem[] {
  const { columns, fields, headerRow } = layout
  const warnings = headerWarnings(layout, currency)
  if (unused.length > 0) {
    const names = unused.toSorted((a, b) => a - b).map((at) => quote(columns[at]?.header || `column ${at + 1}`))
    warnings.push({ row: headerRow, message: `These columns are not carried over: ${names.join(', ')}.` })
  }
  if (fields.trackStock !== undefined && fields.stock === undefined) {
    const message =
      'The file has no quantities, so new variants that track stock start at 0. Import a stock sheet next.'
    warnings.push({ row: headerRow, message })
  }
  const [first, second] = signs
  if (first && !second && first.sign !== currency) {
    const column = columns[fields[first.field] ?? -1]?.header
    warnings.push(notConverted({ row: first.row, column }, first.sign, currency))
  }
  return warnings
}
