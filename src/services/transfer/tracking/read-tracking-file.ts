import { invalid, tooLarge } from '../../../domain/core/errors'
import { FileDecoder } from '../../../domain/transfer/catalog-file/decode'
import { readRecords } from '../../../domain/transfer/catalog-file/records'
import { type FileRecord, UnreadableFile } from '../../../domain/transfer/catalog-file/types'
import { MOST_TRACKING_ROWS, type TrackingRow } from './schemas'

type Columns = Record<Exclude<keyof TrackingRow, 'row'>, number>

// Of a header in lower case, with only its letters. The first pattern that a column fits wins.
const HEADERS: Record<keyof Columns, RegExp[]> = {
  order: [/^(?:order(?:number|no|nr)|bestellnummer|订单号)$/, /^order$/, /^(?:orderid|(?:order)?reference|number)$/],
  trackingNumber: [/^(?:tracking(?:number|no|nr|code|id)?|sendungsnummer|运单号|快递单号)$/],
  carrier: [/^(?:(?:shipping|tracking)?(?:carrier|provider)|trackingcompany|courier|versanddienstleister|快递公司)$/],
}
const WITHOUT_HEADER: Columns = { order: 0, trackingNumber: 1, carrier: 2 }
const ROWS_ABOVE_HEADER = 10
const NEEDS_COLUMNS = 'The file needs the columns "Order number" and "Tracking number". "Carrier" is optional.'

function columnsIn({ cells }: FileRecord): Columns | undefined {
  const names = cells.map((cell) => cell.toLowerCase().replace(/\P{L}/gu, ''))
  const find = (field: keyof Columns): number =>
    HEADERS[field].map((pattern) => names.findIndex((name) => pattern.test(name))).find((at) => at >= 0) ?? -1
  const columns = { order: find('order'), trackingNumber: find('trackingNumber'), carrier: find('carrier') }
  return columns.order >= 0 && columns.trackingNumber >= 0 ? columns : undefined
}

function toRows(records: FileRecord[]): TrackingRow[] {
  const headers = records.slice(0, ROWS_ABOVE_HEADER).map(columnsIn)
  const headerAt = headers.findIndex(Boolean)
  if (headerAt < 0 && !/^#?\d+$/.test(records[0]?.cells[0] ?? '')) throw invalid('file', NEEDS_COLUMNS)
  const columns = headers[headerAt] ?? WITHOUT_HEADER
  return records.slice(headerAt + 1).map(({ row, cells }) => ({
    row,
    order: cells[columns.order] ?? '',
    trackingNumber: cells[columns.trackingNumber] ?? '',
    carrier: cells[columns.carrier] ?? '',
  }))
}

function refuseLongFile(rows: number, most: number): void {
  if (rows > most) throw tooLarge(`The file has more than the limit of ${MOST_TRACKING_ROWS} rows. Split it up.`)
}

/** Takes the same encodings and delimiters as a file of products. */
export async function readTrackingFile(file: Blob): Promise<TrackingRow[]> {
  const records: FileRecord[] = []
  try {
    for await (const piece of readRecords(new FileDecoder().decode(file.stream()))) {
      refuseLongFile(records.length + piece.length, MOST_TRACKING_ROWS + ROWS_ABOVE_HEADER)
      records.push(...piece)
    }
  } catch (error) {
    throw error instanceof UnreadableFile ? invalid('file', `Row ${error.row}: ${error.message}`) : error
  }
  const rows = toRows(records)
  refuseLongFile(rows.length, MOST_TRACKING_ROWS)
  if (rows.length === 0) throw invalid('file', 'The file has no rows below its header.')
  return rows
}
