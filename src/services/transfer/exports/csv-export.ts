import { type CsvCell, streamCsv } from '../../../domain/core/csv'
import { toDecimal } from '../../../domain/core/money'
import { toOffsetTime } from '../../../domain/core/zoned-time'
import type { Page, Paging } from '../../core/paging'

export type Columns<Row> = Record<string, (row: Row) => CsvCell>

const PAGE_SIZE = 200

export function money(amount: number | null | undefined, currency: string): CsvCell {
  return typeof amount === 'number' ? { number: toDecimal(amount, currency) } : null
}

/** On the shop's clock, so that a spreadsheet shows the day that the reports do. */
export function time(timestamp: string | null, timeZone: string): CsvCell {
  return timestamp && toOffsetTime(Date.parse(timestamp), timeZone)
}

/** Streams a list page by page. The first is read at once, so that a failure can still be answered as one. */
export async function exportList<Item, Row>(
  list: (paging: Paging) => Promise<Page<Item>>,
  rowsOf: (item: Item) => Row[],
  columns: Columns<Row>,
): Promise<ReadableStream<Uint8Array>> {
  const cells = Object.values(columns)
  async function* pages(first: Page<Item>): AsyncGenerator<CsvCell[][]> {
    for (let page = first; ; page = await list({ limit: PAGE_SIZE, cursor: page.next })) {
      if (page.data.length > 0) yield page.data.flatMap(rowsOf).map((row) => cells.map((cell) => cell(row)))
      if (page.next === null) return
    }
  }
  return streamCsv(Object.keys(columns), pages(await list({ limit: PAGE_SIZE })))
}
