import { type ColumnMapping, FIELD_LABELS, isField, type Target } from './fields'
import { findHeader } from './find-header'
import { askAboutValues, guessColumns } from './guess-columns'
import { importLimits } from './limits'
import { detectFormat, PLATFORMS } from './platforms'
import { GUESSED_RANK, type Sheet } from './platforms/platform'
import { headerKey, type Recognized, recognizeHeader } from './recognize-header'
import type { Column, Layout } from './table'
import { type FileRecord, type Format, type Problems, quote, UnreadableFile } from './types'

export type { Layout }

type Claims = (Recognized | undefined)[]

const MAPPED = -2
// Beside one of these, a second column of the kind is surely the lesser one.
const PLAINEST = /^(?:regular|variant)?(?:price|stock|status|published|inventoryqty|onhand.*)$/

function claimsOf(sheet: Sheet, format: Format, mapping: Map<string, Target>): Claims {
  const { names, place } = PLATFORMS[format]
  const named = sheet.headers.map((header) => recognizeHeader(header, names))
  const placed = place?.(named, sheet) ?? named
  return sheet.headers.map((header, at) => {
    const mapped = mapping.get(`#${at + 1}`) ?? mapping.get(mappingKey(header))
    return mapped ? { target: mapped, rank: MAPPED } : placed[at]
  })
}

/** A platform whose files are refused is read as a plain sheet once the merchant says where the price is. */
function formatOf(sheet: Sheet, mapped: Target[]): Format {
  if (mapped.includes('rowType')) return 'woocommerce'
  const format = detectFormat(sheet)
  return PLATFORMS[format].refusal?.(sheet) && mapped.includes('price') ? 'simple' : format
}

function mappingKey(header: string): string {
  return /^#\d+$/.test(header) ? header : headerKey(header) || header
}

function placeFields(layout: Layout, claims: Claims, problems: Problems): void {
  const ranked = claims.flatMap((claim, at) => (claim ? [{ ...claim, at }] : []))
  // Shopify's stock file has both "On hand (current)" and an empty "On hand (new)".
  const isEmpty = ({ at, rank }: { at: number; rank: number }): number =>
    Number(rank > 0 && !layout.columns[at]?.example)
  for (const claim of ranked.sort((a, b) => isEmpty(a) - isEmpty(b) || a.rank - b.rank)) {
    const { target, rank, at } = claim
    const column = layout.columns[at] as Column
    const rival = isField(target) ? layout.fields[target] : undefined
    if (rival === undefined) {
      column.target = target
      if (isField(target)) layout.fields[target] = at
    } else if (claims[rival]?.rank === rank && !isEmpty(claim)) {
      const both = `Columns ${rival + 1} and ${at + 1} (${quote(column.header)}) both hold "${FIELD_LABELS[target]}".`
      problems.errors.push({ row: layout.headerRow, column: column.header, message: `${both} Leave one out.` })
    } else if (claims[rival]?.rank === MAPPED || PLAINEST.test(headerKey(layout.columns[rival]?.header ?? ''))) {
      layout.outranked = [...(layout.outranked ?? []), at]
    }
  }
}

function pairOptions({ columns }: Layout): Layout['options'] {
  const having = (...targets: Target[]): number[] =>
    columns.flatMap(({ target }, at) => (target && targets.includes(target) ? [at] : []))
  const numberAt = (at: number): string | undefined => columns[at]?.header.match(/\d+/)?.[0]
  const names = having('optionName')
  return having('option', 'optionValue')
    .map((value) => {
      const index = columns[value]?.target === 'option' ? -1 : names.findIndex((at) => numberAt(at) === numberAt(value))
      return { name: index < 0 ? undefined : names.splice(index, 1)[0], value }
    })
    .sort((a, b) => Number(numberAt(a.value) ?? 0) - Number(numberAt(b.value) ?? 0))
}

function checkPlacement({ columns, fields, headerRow }: Layout): string | undefined {
  const unplaced = columns.filter(({ header, target }) => header && !target).map(({ header }) => quote(header))
  const listed = unplaced.length > 0 ? ` These columns could not be placed: ${unplaced.slice(0, 30).join(', ')}.` : ''
  const cure = `${listed} Map the columns, or name them in row ${headerRow} as name, price, sku, stock and category.`
  if ([fields.name, fields.sku, fields.handle, fields.id].every((at) => at === undefined)) {
    return `No column holds the product's name, SKU or handle.${cure}`
  }
  if (columns.filter(({ target }) => target && target !== 'ignore').length < 2 && unplaced.length > 0) {
    return `Only one column was recognized.${cure}`
  }
  return undefined
}

/** Reads the header from a file's first rows. With errors, the layout is good only for showing a mapping form. */
export function readLayout(top: FileRecord[], columnMapping: ColumnMapping, problems: Problems): Layout {
  const mapping = new Map(Object.entries(columnMapping).map(([header, target]) => [mappingKey(header), target]))
  const header = findHeader(top, (name) => mapping.has(mappingKey(name)))?.record
  if (!header) throw new UnreadableFile(1, 'The file is empty.')
  const { row, cells: headers } = header
  if (headers.length > importLimits.columns) {
    throw new UnreadableFile(row, `The file has more than the limit of ${importLimits.columns} columns.`)
  }
  const body = top.filter((record) => record.row > row).slice(0, 200)
  const columns = headers.map((name, at): Column => {
    const example = body.find(({ cells }) => cells[at])?.cells[at] ?? ''
    return { header: name.slice(0, 200), target: null, example: example.slice(0, 60).toWellFormed() }
  })
  const cut = columns.map((column) => column.header)
  const sheet: Sheet = { headers: cut, keys: cut.map(headerKey), body }
  const format = formatOf(sheet, [...mapping.values()])
  const layout: Layout = { format, headerRow: row, columns, fields: {}, options: [] }
  const refusal = PLATFORMS[format].refusal?.(sheet)
  if (refusal) {
    problems.errors.push({ row, message: refusal })
    return layout
  }
  const claims = claimsOf(sheet, format, mapping)
  placeFields(layout, claims, problems)
  layout.options = pairOptions(layout)

  const guessed = columns.filter(({ target }, at) => target && claims[at]?.rank === GUESSED_RANK)
  if (guessed.length > 0) {
    const list = guessed.map(({ header, target }) => `${quote(header)} as ${target}`).join(', ')
    problems.warnings.push({ row, message: `These columns were placed by WooCommerce's usual order: ${list}.` })
  }
  const keys = new Set(headers.flatMap((name, at) => [mappingKey(name), `#${at + 1}`]))
  for (const column of Object.keys(columnMapping).filter((name) => !keys.has(mappingKey(name)))) {
    problems.errors.push({ row, column, message: `The mapping names ${quote(column)}, which the file does not have.` })
  }
  const message = checkPlacement(layout)
  // Whoever maps columns has looked at them, and a platform's own are known.
  const isUnseen = mapping.size === 0 && (format === 'simple' || format === 'woocommerce')
  const questions = message
    ? [{ row, message, isQuestion: true as const }]
    : isUnseen
      ? askAboutValues(layout, body)
      : []
  if (questions.length > 0) guessColumns(layout, body)
  problems.errors.push(...questions)
  return layout
}
