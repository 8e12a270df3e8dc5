import type { Problems } from '../../../../domain/transfer/catalog-file/types'
import type { ImportJob } from '../../../../domain/transfer/imports/job'
import type { Heading } from '../../../../domain/transfer/imports/kind-table'
import type { Values } from '../../../../domain/transfer/imports/value-changes'
import type { Shop } from '../../../core/shop'
import type { Tallies } from '../tallies'

/** A cell is undefined where the file has no such column, and empty where it is blank. */
export type KindRow<Field extends string> = { row: number; cells: Partial<Record<Field, string>> }

/** What one record would become. It is new without `before`, and unchanged where `after` has the same values. */
export type Checked<Item> = { row: number; subject: string; before?: Values; after: Values; item: Item }

/** For what would otherwise be said of thousands of rows. */
export function warnOnce({ problems, tallies }: Checking, row: number, message: string): void {
  if (tallies.count(`warning:${message}`) === 1) problems.warnings.push({ row, message })
}

export type Checking = {
  shop: Shop
  job: ImportJob
  problems: Problems
  tallies: Tallies
  /** Rows that give their results in `checkDeferred`, and so are not skipped. */
  deferred: Set<number>
}

/** A kind of file other than products. The pipeline does the rest: counts, the report, batches and retries. */
export type FileKind<Field extends string = string, Item = unknown> = Heading<Field> & {
  /** Completes "A file of this kind needs". */
  needs: string
  /** Rows with the same key are checked together, wherever they are. Without one, a row stands alone. */
  groupBy?(cells: KindRow<Field>['cells']): string | undefined
  /** Reads up to 300 groups and writes nothing. A group that gives no result is counted as skipped. */
  check(groups: KindRow<Field>[][], checking: Checking): Promise<Checked<Item>[]>
  /** For results that need the whole file. After the last group, it is called until it gives undefined. */
  checkDeferred?(checking: Checking): Promise<Checked<Item>[] | undefined>
  /** Stores the items, which have been through JSON. It may be called again with the same ones, and after `stale()`. */
  write(shop: Shop, items: Item[], job: ImportJob): Promise<void>
}
