import type { Names } from '../header-names'
import type { Recognized } from '../recognize-header'
import type { RowReader } from '../row-reader'
import type { Grouping, Habits, Layout, Row } from '../table'
import type { FileRecord } from '../types'

/** The top of a file. `keys` are its headers without case, accents, spaces or punctuation. */
export type Sheet = { headers: string[]; keys: string[]; body: FileRecord[] }

/** The rank of a column that is placed by its position alone, of which the merchant is told. */
export const GUESSED_RANK = Number.MAX_SAFE_INTEGER

/** One product's rows, sorted by what each is read for, with their cells as a plain sheet would have them. */
export type Arranged = {
  product: RowReader
  variants: RowReader[]
  /** The product's own row, unless given. */
  pictures?: RowReader[]
  /** The option columns describe something else than the variant. */
  hasNoOptions?: boolean
  /** What variants name as their product, when the file has no row for it. */
  missingParent?: string
}

/** What sets one platform's files apart. Everything else is done by the shared reader. */
export type Platform = {
  matches(sheet: Sheet): boolean
  /** Why a file of its is not read. */
  refusal?(sheet: Sheet): string | undefined
  /** Its headers. Where two columns fit one field, the earlier table wins. */
  names: Names[]
  /** Corrects what the headers gave, from the other headers or from the values. */
  place?(claims: (Recognized | undefined)[], sheet: Sheet): (Recognized | undefined)[]
  habits?: Habits
  /** Headers that sound as if they changed a price, the stock or visibility, and do not. */
  harmless?: RegExp
  /** Whether an unplaced column changes a price or the stock, though its header may not say so. */
  weighty?(at: number, layout: Layout): boolean
  /** What to tell the merchant when a column with such a header holds something and is left behind. */
  losses?: [header: RegExp, warning: string][]
  group(row: Row, layout: Layout): Grouping
  /** Undefined, after a warning or an error, for what cannot become a product. */
  arrange(rows: [RowReader, ...RowReader[]]): Arranged | undefined
}
