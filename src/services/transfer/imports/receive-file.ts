import { joinBytes } from '../../../domain/core/bytes'
import { sha256 } from '../../../domain/core/digest'
import { type ShopError, tooLarge } from '../../../domain/core/errors'
import type { FileDecoder } from '../../../domain/transfer/catalog-file/decode'
import { importLimits } from '../../../domain/transfer/catalog-file/limits'
import { readRecords } from '../../../domain/transfer/catalog-file/records'
import { type FileRecord, UnreadableFile } from '../../../domain/transfer/catalog-file/types'
import type { ImportFile } from '../../../domain/transfer/imports/job'
import type { Shop } from '../../core/shop'
import { fileGone } from './enqueue-job'

const ROWS_PER_PIECE = 2_000
const ARCHIVE_PART_BYTES = 1_000_000
const ZIP_SIGNATURE = 'PK\x03\x04'
const ARCHIVE_TOO_LARGE = `A workbook or ZIP archive may be up to ${importLimits.archiveBytes / 1_000_000} MB. Import it as a CSV file, which may be larger.`

export type Reception = {
  decoder: FileDecoder
  sheet?: string
  /** Sees the first rows before any is kept, and throws to refuse the file. */
  admit(top: FileRecord[]): void
  /** What to answer unless the bytes turn out to be an archive. */
  unlessArchive?: ShopError
}

/** It never closes `chunks`, so that the stream stays open when a reader gives up. */
async function* resumed(start: Uint8Array, chunks: AsyncIterator<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield start
  for (let chunk = await chunks.next(); !chunk.done; chunk = await chunks.next()) yield chunk.value
}

async function firstBytes(chunks: AsyncIterator<Uint8Array>): Promise<Uint8Array> {
  let start: Uint8Array = new Uint8Array()
  while (start.length < ZIP_SIGNATURE.length) {
    const chunk = await chunks.next()
    if (chunk.done) break
    start = start.length === 0 ? chunk.value : joinBytes([start, chunk.value])
  }
  return start
}

async function wholeArchive(content: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const parts: Uint8Array[] = []
  let size = 0
  for await (const part of content) {
    size += part.length
    if (size > importLimits.archiveBytes) throw tooLarge(ARCHIVE_TOO_LARGE)
    parts.push(part)
  }
  return joinBytes(parts)
}

async function keepRows(
  shop: Shop,
  file: ImportFile,
  rows: AsyncIterable<FileRecord[]>,
  { admit }: Reception,
): Promise<string> {
  let digest = ''
  for await (const records of rows) {
    if (file.rows === 0) admit(records)
    for (let at = 0; at < records.length; at += ROWS_PER_PIECE) {
      const piece = JSON.stringify(records.slice(at, at + ROWS_PER_PIECE))
      digest = await sha256(digest + piece)
      await shop.objects.imports.addPiece(file.id, file.pieces++, piece)
    }
    file.rows += records.length
  }
  if (file.rows === 0) throw new UnreadableFile(1, 'The file is empty.')
  return digest
}

async function keepArchive(shop: Shop, file: ImportFile, bytes: Uint8Array): Promise<void> {
  file.archiveParts = 0
  for (let at = 0; at < bytes.length; at += ARCHIVE_PART_BYTES) {
    const part = bytes.slice(at, at + ARCHIVE_PART_BYTES)
    await shop.objects.imports.addArchivePart(file.id, file.archiveParts++, part)
  }
}

export async function* keptArchive(shop: Shop, { id, archiveParts = 0 }: ImportFile): AsyncGenerator<Uint8Array> {
  for (let number = 0; number < archiveParts; number++) {
    const part = await shop.objects.imports.archivePart(id, number)
    if (!part) throw fileGone()
    yield part
  }
}

/** Parses the file as it arrives and hands it over in pieces. Gives a digest of them. */
export async function receiveFile(
  shop: Shop,
  file: ImportFile,
  chunks: AsyncIterator<Uint8Array>,
  reception: Reception,
): Promise<string> {
  const start = await firstBytes(chunks)
  const content = resumed(start, chunks)
  if (String.fromCharCode(...start.subarray(0, ZIP_SIGNATURE.length)) !== ZIP_SIGNATURE) {
    if (reception.unlessArchive) throw reception.unlessArchive
    return keepRows(shop, file, readRecords(reception.decoder.decode(content)), reception)
  }
  const bytes = await wholeArchive(content)
  const { readArchive } = await import('../../../domain/transfer/archives/read-archive')
  const digest = await keepRows(shop, file, readArchive(bytes, file, reception), reception)
  if ((file.sheets?.length ?? 0) > 1) await keepArchive(shop, file, bytes)
  return digest
}
