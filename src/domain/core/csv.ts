import Papa from 'papaparse'

/** A number, or digits that are one such as "12.50", is written bare. Any other cell is text. */
export type CsvCell = string | number | boolean | null | undefined | { number: string }

// A spreadsheet would run the first kind as a formula, and would drop zeros or digits from the second.
const FORMULA = /^\s*[-=+@＝＋－＠]|^['\t\r]/
const FRAGILE_DIGITS = /^(?:0\d+|\d{12,})$/

function toText(cell: CsvCell): string {
  if (typeof cell === 'string') return FORMULA.test(cell) || FRAGILE_DIGITS.test(cell) ? `'${cell}` : cell
  return typeof cell === 'object' ? (cell?.number ?? '') : String(cell ?? '')
}

function toCsv(rows: CsvCell[][]): string {
  if (rows.length === 0) return ''
  // Some spreadsheets split at semicolons and tabs, which would let a formula start in the middle of a cell.
  const quotes = (text: string): boolean => /[;\t]/.test(text)
  return `${Papa.unparse(
    rows.map((cells) => cells.map(toText)),
    { quotes },
  )}\r\n`
}

/** Streams pages of rows, asking for each only once the reader has taken the last. */
export function streamCsv(header: string[], pages: AsyncIterator<CsvCell[][]>): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder()
  return new ReadableStream({
    // Without the byte-order mark, Excel reads UTF-8 in the system's code page.
    start: (controller) => controller.enqueue(encoder.encode(`\ufeff${toCsv([header])}`)),
    pull: async (controller) => {
      const page = await pages.next()
      if (page.done) controller.close()
      else controller.enqueue(encoder.encode(toCsv(page.value)))
    },
  })
}
