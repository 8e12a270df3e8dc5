import { decodeEntities } from '../../core/html'
import { limits } from '../../core/limits'
import type { Field, Repeatable } from './fields'
import { headerKey } from './recognize-header'
import type { Cells, Habits, Options, Reading, Row } from './table'
import { type Problems, quote } from './types'

const YES = /^(?:1|true|yes|y|x|on|ja|wahr|waar|oui|vrai|si|sim|verdadero|verdadeiro|vero|tak|prawda|да|истина)$/
const NO = /^(?:0|false|no|n|off|nein|nee|falsch|onwaar|non|faux|nao|falso|nie|falsz|нет|ложь)$/

export function toBoolean(cell: string): boolean | undefined {
  const word = headerKey(cell.replace(/^([01])[.,]0+$/, '$1'))
  if (/^[-−]/.test(cell)) return undefined
  return YES.test(word) ? true : NO.test(word) ? false : undefined
}

const IN_STOCK = /^(?:instock|available|unlimited|untracked|infinite|auflager|vorratig|enstock|disponible)$/
const SOLD_OUT = /^(?:outofstock|soldout|nostock|unavailable|notavailable|ausverkauft|nichtvorratig|epuise|agotado)$/

/** Whether words such as "In stock" or "SOLD_OUT" say that there is any. */
export function toAvailability(cell: string): boolean | undefined {
  const word = headerKey(cell.slice(0, 40))
  return IN_STOCK.test(word) ? true : SOLD_OUT.test(word) ? false : undefined
}

/** Splits at commas, except those written `\,`. */
function splitList(cell: string): string[] {
  const items = cell.split(/(?<!\\),/).map((item) => item.replaceAll('\\,', ',').trim())
  return [...new Set(items.filter(Boolean))]
}

/** Reads the cells of one row and reports their faults by row and column. A value is undefined without its column. */
export class RowReader {
  constructor(
    readonly row: Row,
    readonly reading: Reading,
    private readonly problems: Problems,
    readonly habits: Habits = {},
  ) {}

  /** The same row with some cells written as a plain sheet has them. An undefined one stays as it is. */
  with(cells: Cells, options: Options = this.row.options): RowReader {
    const given = Object.entries(cells).filter(([, cell]) => cell !== undefined)
    const row = { ...this.row, cells: { ...this.row.cells, ...Object.fromEntries(given) }, options }
    return new RowReader(row, this.reading, this.problems, this.habits)
  }

  /** The same row as if the file had no column for the field. */
  without(field: Field): RowReader {
    const { layout } = this.reading
    const reading = { ...this.reading, layout: { ...layout, fields: { ...layout.fields, [field]: undefined } } }
    const row = { ...this.row, cells: { ...this.row.cells, [field]: undefined } }
    return new RowReader(row, reading, this.problems, this.habits)
  }

  /** Fills the blanks among these fields from the product's own row. */
  inheriting(product: RowReader, ...fields: Field[]): RowReader {
    return this.with(Object.fromEntries(fields.map((field) => [field, this.cell(field) || product.cell(field)])))
  }

  has(field: Field): boolean {
    return this.reading.layout.fields[field] !== undefined || this.row.cells[field] !== undefined
  }

  /** Every column that has one of the targets, in the order of their headers' numbers. */
  columns(...targets: Repeatable[]): { header: string; target: Repeatable; cell: string }[] {
    const found = []
    for (const [at, { header, target }] of this.reading.layout.columns.entries()) {
      if (!targets.includes(target as Repeatable)) continue
      found.push({ header, target: target as Repeatable, cell: this.row.more?.[at] ?? '' })
    }
    const numberOf = ({ header }: { header: string }): number => Number(header.match(/\d+$/)?.[0] ?? 0)
    return found.sort((a, b) => numberOf(a) - numberOf(b) || targets.indexOf(a.target) - targets.indexOf(b.target))
  }

  header(field: Field): string | undefined {
    const { columns, fields } = this.reading.layout
    return columns[fields[field] ?? -1]?.header
  }

  error(field: Field | null, cause: string): undefined {
    return this.report('errors', field, cause)
  }

  warn(field: Field | null, cause: string): undefined {
    return this.report('warnings', field, cause)
  }

  cell(field: Field): string | undefined {
    return this.row.cells[field] ?? (this.has(field) ? '' : undefined)
  }

  plain(cell: string): string {
    const text = this.habits.hasEntities ? decodeEntities(cell) : cell
    return text
      .replace(/\s+/g, (gap) => (gap.includes('\n') ? ' ' : gap))
      .replace(/\p{Cc}/gu, ' ')
      .trim()
  }

  text(field: Field): string | undefined {
    const cell = this.cell(field)
    if (!cell) return cell
    if (cell.length > limits.name * 6) return this.tooLong(field)
    const text = this.plain(cell)
    return text.length > limits.name ? this.tooLong(field) : text
  }

  list(field: Field): string[] | undefined {
    const cell = this.cell(field)
    return cell === undefined ? undefined : splitList(cell).map((item) => this.plain(item.slice(0, limits.url)))
  }

  flag(field: Field): boolean | undefined {
    const cell = this.cell(field)
    return cell ? (toBoolean(cell) ?? this.error(field, `${quote(cell)} is neither true nor false.`)) : undefined
  }

  /** `choices` holds, for each value, a pattern of its other names. */
  choice<Value extends string>(
    field: Field,
    choices: Record<Value, RegExp>,
    unknown: keyof Problems = 'errors',
  ): Value | undefined {
    const cell = this.cell(field)
    if (!cell) return undefined
    const values = Object.keys(choices) as Value[]
    const word = headerKey(cell)
    return (
      values.find((value) => value === word || choices[value].test(word)) ??
      this.report(unknown, field, `${quote(cell)} is not one of ${values.join(', ')}.`)
    )
  }

  private tooLong(field: Field): undefined {
    return this.error(field, `The text is longer than the limit of ${limits.name} characters.`)
  }

  private report(kind: keyof Problems, field: Field | null, cause: string): undefined {
    const column = field ? this.header(field) : undefined
    const { row } = this.row
    this.problems[kind].push(
      column ? { row, column, message: `Column ${quote(column)}: ${cause}` } : { row, message: cause },
    )
    return undefined
  }
}
