// What the values of a column suggest, where its header says nothing that is known.
import { ask, BESIDE_THE_POINT, wordsOf } from './doubts'
import { isField, type Target } from './fields'
import { isCurrencySign, splitNumberCell } from './numbers'
import type { Column, Layout } from './table'
import type { FileRecord, Problem } from './types'

type Sample = { column: Column; values: string[] }
type Test = (values: string[]) => boolean

const most = (test: (value: string) => boolean): Test => {
  return (values) => values.filter(test).length > values.length * 0.8
}
const matching = (pattern: RegExp): Test => most((value) => pattern.test(value))
const isDistinct: Test = (values) => new Set(values).size > values.length * 0.8
const isWhole = matching(/^-?\d{1,7}$/)
const isText = matching(/\p{L}/u)

const isMoney: Test = (values) =>
  most((value) => splitNumberCell(value) !== null)(values) &&
  values.some((value) => /^[\d.,'\s]+[.,]\d\d$/.test(value) || isCurrencySign(splitNumberCell(value)?.unit ?? ''))

// From the surest to the weakest.
const SIGNS: [Target, Test][] = [
  ['images', matching(/^https?:\/\/\S+\.(?:jpe?g|png|gif|webp|avif)\b/i)],
  ['barcode', matching(/^(?:\d{8}|\d{12,14})$/)],
  ['description', (values) => values.some((value) => value.length > 120 || /<(?:p|br|div)\b/i.test(value))],
  ['price', isMoney],
  ['sku', (values) => isDistinct(values) && matching(/^(?=.*\d)(?=.*[A-Z])[A-Z\d][\w./-]{1,39}$/)(values)],
  // In a currency without decimals, prices are whole numbers, and larger than counts.
  ['price', matching(/^[1-9]\d{2,8}$/)],
  ['stock', isWhole],
  ['name', (values) => isText(values) && isDistinct(values)],
  ['name', isText],
  ['category', (values) => isText(values) && !isDistinct(values)],
]

function samplesOf({ columns }: Layout, body: FileRecord[]): Sample[] {
  return columns
    .map((column, at) => ({ column, values: body.flatMap(({ cells }) => cells[at]?.slice(0, 200) || []) }))
    .filter(({ column, values }) => !column.target && values.length > 0)
    .filter(({ column }) => !BESIDE_THE_POINT.test(wordsOf(column.header)))
}

export function guessColumns(layout: Layout, body: FileRecord[]): void {
  const samples = samplesOf(layout, body)
  const taken = new Set<Target>(layout.columns.flatMap(({ target }) => (target && isField(target) ? target : [])))
  for (const [target, fits] of SIGNS) {
    const found = taken.has(target) ? undefined : samples.find(({ column, values }) => !column.guess && fits(values))
    if (!found) continue
    found.column.guess = target
    taken.add(target)
  }
}

/** Columns that look like the price or the stock which the file otherwise lacks. */
export function askAboutValues(layout: Layout, body: FileRecord[]): Problem[] {
  const { columns, fields, headerRow } = layout
  const samples = samplesOf(layout, body)
  const lacksPrice = fields.price === undefined && fields.salePrice === undefined
  // Whole numbers prove little, so they count only where the language seems to be another one.
  const isForeign =
    samples.length >= columns.filter(({ target }) => target).length &&
    (fields.name === undefined || samples.some(({ column }) => /[^\0-\x7f]/.test(column.header)))
  return samples.flatMap(({ column: { header }, values }) => {
    if (lacksPrice && isMoney(values) && !/^total\b/i.test(header))
      return ask(headerRow, header, 'is not understood, and looks like prices')
    const mayCount = isForeign && (lacksPrice || fields.stock === undefined) && isWhole(values)
    return mayCount ? ask(headerRow, header, 'is not understood, and may hold prices or stock') : []
  })
}
