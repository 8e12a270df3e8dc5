// What is known about a file on its way from cells to products. It is all plain data, to be stored between steps.
import type { DecimalMark } from '../../core/typed-number'
import type { Field, Target } from './fields'
import type { MoneyField, NumberField } from './numbers'
import type { Format, Problem } from './types'

/** `guess` is what the values of a column without a target suggest. It is offered, never applied. */
export type Column = { header: string; target: Target | null; example: string; guess?: Target }

/** What the columns of a file mean. Positions count from 0. */
export type Layout = {
  format: Format
  headerRow: number
  columns: Column[]
  fields: Partial<Record<Field, number>>
  /** An option whose name has no column is named by its header. */
  options: { name?: number; value: number }[]
  /** Columns without a target that are known to lose nothing, since a better one holds the same field. */
  outranked?: number[]
}

export type Cells = Partial<Record<Field, string>>
export type Options = [name: string, value: string][]

/** A row's filled cells by field. `options` holds a name and a value for each of the layout's options. */
export type Row = {
  row: number
  cells: Cells
  options: Options
  /** The filled cells of targets that take several columns, by position. */
  more?: Record<number, string>
  /** Why the row cannot be trusted as a whole. */
  fault?: Problem
}

/** Rows with one `key` make a product. A row with `parent` joins the nearest one above with it among its `aliases`. */
export type Grouping = { key: string; aliases?: string[]; parent?: string }

/** What one pass over the whole file shows, for reading cells that are ambiguous alone. */
export type Survey = {
  /** The decimal marks that a column's unambiguous cells use. */
  marks: Partial<Record<NumberField, DecimalMark[]>>
  /** Up to two currencies that prices are marked with, the shop's own under its code, and where each first shows. */
  signs: { sign: string; row: number; field: MoneyField }[]
  /** What a column of currencies holds: the first that is not the shop's, and whether any is. */
  foreignCurrency?: { row: number; cell: string }
  hasOwnCurrency?: boolean
  /** The positions of unplaced columns that hold something. */
  unused: number[]
  /** By position, the first cell of an unplaced column that may change a price, the stock or what shoppers see. */
  doubts?: Record<number, { row: number; cell: string }>
}

/** Everything that is known about a file once it has been surveyed. */
export type Reading = {
  layout: Layout
  survey: Survey
  currency: string
  decimalMark?: DecimalMark
  /** By which a sale has ended or not. */
  now?: number
  /** Of dates without an offset. */
  timeZone?: string
}

/** How a platform writes its cells, where that differs from a plain sheet. */
export type Habits = {
  /** `html` is taken as it is, `text` has no tags, and `wordpress` writes a line break as `\n`. */
  markup?: 'html' | 'text' | 'wordpress'
  /** Names and other plain text hold entities such as `&amp;`. */
  hasEntities?: true
  /** Its ids are its own, and find a product again under this prefix. */
  idPrefix?: string
  /** It never groups digits, so where three decimals make sense, a mark that fits this is a decimal mark. */
  decimalMark?: RegExp
  /** It keeps net prices such as 16.5289. */
  hasUnroundedPrices?: true
  zeroSalePrice?: 'free' | 'no sale'
  /** A quantity says that stock is tracked, and a blank one that it is not. */
  tracksWhatIsCounted?: true
  /** A cell holds one picture's address, whatever characters are in it. */
  hasOnePicturePerCell?: true
  /** The condition is free text for Google's feed. */
  hasFreeCondition?: true
}
