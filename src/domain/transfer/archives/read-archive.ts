import { invalid } from '../../core/errors'
import type { FileDecoder } from '../catalog-file/decode'
import { importLimits } from '../catalog-file/limits'
import { readRecords } from '../catalog-file/records'
import { type FileRecord, quote } from '../catalog-file/types'
import type { ImportFile } from '../imports/job'
import { type Sheet, Workbook } from './workbook'
import { listZip, unpack, unreadableArchive, type ZipEntry } from './zip'

const MOST_SHEETS = 100
const TRIED_SHEETS = 5

function textFilesOf(entries: ZipEntry[]): Sheet[] {
  return entries
    .filter(({ name }) => /\.(?:csv|tsv|txt)$/i.test(name) && !/(?:^|\/)(?:__MACOSX\/|\.)/.test(name))
    .map((entry) => ({ name: entry.name.slice(-200), isHidden: /\.txt$/i.test(entry.name), entry }))
}

async function* bytesOf({ entry }: Sheet): AsyncGenerator<Uint8Array> {
  yield* unpack(entry, importLimits.unpackedBytes)
}

/** The rows of the sheet or file that is asked for, or else of the first that has any. It notes its choice in `file`. */
export async function* readArchive(
  bytes: Uint8Array,
  file: ImportFile,
  { sheet: asked, decoder }: { sheet?: string; decoder: FileDecoder },
): AsyncGenerator<FileRecord[]> {
  const entries = listZip(bytes)
  const workbook = entries.some(({ name }) => name === 'xl/workbook.xml') ? await Workbook.open(entries) : undefined
  const sheets = (workbook?.sheets ?? textFilesOf(entries)).toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden))
  if (sheets.length === 0) throw unreadableArchive('This is no .xlsx workbook, and no archive of CSV files.')
  file.sheets = sheets.slice(0, MOST_SHEETS).map(({ name }) => name.slice(0, 200))
  const candidates = sheets.filter(({ name }) => asked === undefined || name === asked)
  if (candidates.length === 0) throw invalid('sheet', `Must be one of ${file.sheets.map(quote).join(', ')}.`)
  for (const sheet of candidates.slice(0, TRIED_SHEETS)) {
    file.sheet = sheet.name.slice(0, 200)
    let hasRows = false
    for await (const records of workbook?.records(sheet) ?? readRecords(decoder.decode(bytesOf(sheet)))) {
      hasRows = true
      yield records
    }
    if (hasRows) break
  }
  if (workbook?.hasThreeDecimals) file.decimalMark = '.'
}
