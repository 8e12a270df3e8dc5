import Papa from 'papaparse'
import { tooLarge } from '../../core/errors'
import { findHeader } from './find-header'
import { importLimits, TOO_MANY_ROWS } from './limits'
import { type FileRecord, UnreadableFile } from './types'

const DELIMITERS = [',', ';', '\t', '|']
const SAMPLE_CHARACTERS = 100_000
const UNCLOSED_QUOTE = 'A quotation mark opens a cell and never closes it. The file may have been cut off.'
const STRAY_QUOTE = 'A quoted cell goes on after its closing quotation mark. Write a mark inside a cell twice ("").'

function parse(text: string, delimiter: string, hasMore: boolean): Papa.ParseResult<string[]> {
  return new Papa.Parser({ delimiter, newline: '\n' }).parse(text, 0, hasMore)
}

function toRecords(rows: string[][], rowsBefore: number): FileRecord[] {
  const records: FileRecord[] = []
  for (const [at, raw] of rows.entries()) {
    const cells = raw.map((cell) => cell.trim())
    cells.length = cells.findLastIndex(Boolean) + 1
    if (cells.length > 0) records.push({ row: rowsBefore + at + 1, cells })
  }
  return records
}

/** The delimiter is the one that uncovers the best header. Counting characters would be misled by decimal commas. */
function detectDelimiter(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS)
  const candidates = DELIMITERS.map((delimiter) => {
    const records = toRecords(parse(sample, delimiter, false).data, 0)
    const header = findHeader(records)
    const width = header?.record.cells.length ?? 0
    const fitting = records.slice(0, 100).filter(({ cells }) => cells.length === width).length
    const score = (header?.known ?? 0) * 1e6 + (width - 1) * fitting
    return { delimiter: header && isPadded(sample, delimiter) ? `${delimiter} ` : delimiter, score }
  })
  return candidates.reduce((best, next) => (next.score > best.score ? next : best)).delimiter
}

/** `a, "b, c"`: the parser sees the quotes only if the space counts as part of the delimiter. */
function isPadded(sample: string, delimiter: string): boolean {
  if (!sample.includes(`${delimiter} "`)) return false
  const rows = parse(sample, `${delimiter} `, false).data.slice(0, -1)
  const header = findHeader(toRecords(rows, 0))?.record
  if (!header || header.cells.length < 2 || header.cells.some((cell) => cell.endsWith(delimiter))) return false
  const body = rows.slice(header.row).filter((cells) => cells.length > 1 || cells[0]?.includes(delimiter))
  return body.every((cells) => cells.length === rows[header.row - 1]?.length)
}

/** Parses text as it arrives, and yields its rows in pieces: trimmed, numbered and without the empty ones. */
export async function* readRecords(texts: AsyncIterable<string>): AsyncGenerator<FileRecord[]> {
  let delimiter: string | undefined
  let pending = ''
  let rowsBefore = 0
  let total = 0

  function take(hasMore: boolean): FileRecord[] {
    delimiter ??= detectDelimiter(pending)
    const { data, errors, meta } = parse(pending, delimiter, hasMore)
    const fault = errors.find(({ row = 0 }) => !hasMore || row < data.length)
    if (fault) {
      const message = fault.code === 'MissingQuotes' ? UNCLOSED_QUOTE : STRAY_QUOTE
      throw new UnreadableFile(rowsBefore + (fault.row ?? 0) + 1, message)
    }
    const records = toRecords(data, rowsBefore)
    pending = pending.slice(meta.cursor)
    rowsBefore += data.length
    total += records.length
    if (total > importLimits.rows + 1) throw tooLarge(TOO_MANY_ROWS)
    if (pending.length > importLimits.rowCharacters) {
      const limit = `The row is longer than the limit of ${importLimits.rowCharacters} characters.`
      throw new UnreadableFile(rowsBefore + 1, `${limit} A quotation mark may have been left open.`)
    }
    return records
  }

  for await (const text of texts) {
    pending += text
    const records = pending.length < SAMPLE_CHARACTERS ? [] : take(true)
    if (records.length > 0) yield records
  }
  const last = take(false)
  if (last.length > 0) yield last
}
