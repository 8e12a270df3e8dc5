import { recognizeHeader } from './recognize-header'
import type { FileRecord } from './types'

const ROWS_SEARCHED = 30

/** Finds the header below any titles and notes: the row that names the most fields, or else the first full row. */
export function findHeader(
  records: FileRecord[],
  isMapped: (header: string) => boolean = () => false,
): { record: FileRecord; known: number } | undefined {
  const top = records.slice(0, ROWS_SEARCHED)
  const widths = top.map(({ cells }) => cells.filter(Boolean).length)
  const widest = Math.max(...widths)
  let best: { record: FileRecord; known: number } | undefined
  for (const [at, record] of top.entries()) {
    const names = record.cells.slice(0, 100).filter((cell) => cell !== '' && cell.length <= 100)
    const known = new Set(names.filter((name) => isMapped(name) || recognizeHeader(name))).size
    const isFull = (widths[at] ?? 0) * 2 > widest
    // One familiar word proves little: a title may be "Inventory", and a product may be named "Photo".
    if (best ? known > Math.max(best.known, 1) : isFull || known > 1) best = { record, known }
    if (known > 3) break
  }
  return best
}
