import { isHiddenKey } from '../../core/metadata'
import { questionAbout, whatItMayChange } from './doubts'
import { headerWarnings, notConverted } from './header-units'
import { isCurrencySign, isSignOf, isWholeOnly, NUMBER_FIELDS, readingsOf, splitNumberCell } from './numbers'
import { PLATFORMS } from './platforms'
import { metadataKeyOf } from './read-metadata'
import { currencyMismatch, isOwnCurrency } from './read-prices'
import { headerKey } from './recognize-header'
import type { Layout, Row, Survey } from './table'
import { type FileRecord, type Problem, quote } from './types'

export type { Survey }

export function emptySurvey(): Survey {
  return { marks: {}, signs: [], unused: [] }
}

export function surveyNumbers(survey: Survey, rows: Row[], currency: string): void {
  for (const { row, cells, fault } of rows) {
    if (cells.currency && !fault) {
      if (isOwnCurrency(cells.currency, currency)) survey.hasOwnCurrency = true
      else survey.foreignCurrency ??= { row, cell: cells.currency.slice(0, 100) }
    }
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
const HARMLESS = /^(?:variant)?(?:fulfillmentservice=manual|giftcard=false)$/

export function surveyColumns(survey: Survey, records: FileRecord[], layout: Layout): void {
  const body = records.filter(({ row }) => row > layout.headerRow)
  for (const [at, { header, target }] of layout.columns.entries()) {
    if (target) continue
    const key = headerKey(header)
    const isLost = (cell?: string): boolean => Boolean(cell) && !HARMLESS.test(`${key}=${cell?.toLowerCase()}`)
    if (!survey.unused.includes(at) && body.some(({ cells }) => isLost(cells[at]))) survey.unused.push(at)
    const stake = survey.doubts?.[at] ? undefined : whatItMayChange(at, layout)
    const telling = stake && body.find(({ cells }) => cells[at] && cells[at] !== header && stake.matters(cells[at]))
    if (!telling) continue
    survey.doubts = { ...survey.doubts, [at]: { row: telling.row, cell: (telling.cells[at] ?? '').slice(0, 100) } }
  }
}

/** A file that is wholly in another currency is asked about once. In a mixed one, each such row is an error. */
function currencyQuestion({ foreignCurrency, hasOwnCurrency }: Survey, layout: Layout, currency: string): Problem[] {
  if (!foreignCurrency || hasOwnCurrency) return []
  const { row, cell } = foreignCurrency
  const column = layout.columns[layout.fields.currency ?? -1]?.header
  return [{ row, column, message: currencyMismatch(cell, currency), isQuestion: true }]
}

/** Columns that may change a price, the stock or what shoppers see, and are not understood. They stop the import. */
export function surveyQuestions(survey: Survey, layout: Layout, currency: string): Problem[] {
  const doubts = Object.entries(survey.doubts ?? {}).map(([at, found]) => questionAbout(Number(at), found, layout))
  return [...currencyQuestion(survey, layout, currency), ...doubts]
}

/** Metafields were private in the old shop, and metadata is not. */
function publicMetadataWarning({ columns, headerRow }: Layout): Problem[] {
  const keys = columns
    .filter(({ target }) => target === 'metafield' || target === 'variantMetafield')
    .map(({ header }) => metadataKeyOf(header))
    .filter((key) => !isHiddenKey(key))
  if (keys.length === 0) return []
  const listed = keys.slice(0, 30).map(quote).join(', ') + (keys.length > 30 ? ' and more' : '')
  const message = `Anyone can read this metadata through the API: ${listed}. Map a column to "ignore" to leave it out.`
  return [{ row: headerRow, message }]
}

export function surveyWarnings({ unused, signs }: Survey, layout: Layout, currency: string): Problem[] {
  const { columns, fields, headerRow } = layout
  const warnings = headerWarnings(layout, currency)
  if (unused.length > 0) {
    const names = unused.toSorted((a, b) => a - b).map((at) => quote(columns[at]?.header || `column ${at + 1}`))
    warnings.push({ row: headerRow, message: `These columns are not carried over: ${names.join(', ')}.` })
  }
  for (const [pattern, message] of PLATFORMS[layout.format].losses ?? []) {
    if (unused.some((at) => pattern.test(columns[at]?.header ?? ''))) warnings.push({ row: headerRow, message })
  }
  warnings.push(...publicMetadataWarning(layout))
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
