import { sha256 } from '../../../domain/core/digest'
import { found, tooLarge } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { FileDecoder } from '../../../domain/transfer/catalog-file/decode'
import { FILE_TOO_LARGE, importLimits } from '../../../domain/transfer/catalog-file/limits'
import { readRecords } from '../../../domain/transfer/catalog-file/records'
import { quote, UnreadableFile } from '../../../domain/transfer/catalog-file/types'
import { addProblems, fail, type ImportFile, type ImportOptions } from '../../../domain/transfer/imports/job'
import type { Shop } from '../../core/shop'
import { enqueueJob, newJob, type Started } from './enqueue-job'
import type { UploadQuery } from './schemas'

const ROWS_PER_PIECE = 2_000

export type Upload = {
  content: AsyncIterable<Uint8Array>
  /** As the sender announced it. */
  bytes?: number
  /** Makes the request repeatable: see `requestIdentity`. */
  identity?: string[]
}

/** Parses the file as it arrives and hands it over in pieces. Gives a digest of them. */
async function receive(shop: Shop, file: ImportFile, texts: AsyncIterable<string>): Promise<string> {
  const queue = shop.objects.imports
  let digest = ''
  for await (const records of readRecords(texts)) {
    for (let at = 0; at < records.length; at += ROWS_PER_PIECE) {
      const piece = JSON.stringify(records.slice(at, at + ROWS_PER_PIECE))
      digest = await sha256(digest + piece)
      await queue.addPiece(file.id, file.pieces++, piece)
    }
    file.rows += records.length
  }
  if (file.rows === 0) throw new UnreadableFile(1, 'The file is empty.')
  return digest
}

/** A sender that is cut off in the middle of its upload sees a broken connection instead of the reason. */
async function discardRest(chunks: AsyncIterator<Uint8Array>): Promise<void> {
  for (let bytes = 0; bytes <= importLimits.fileBytes; ) {
    const chunk = await chunks.next().catch(() => undefined)
    if (!chunk || chunk.done) return
    bytes += chunk.value.length
  }
}

export async function startImport(shop: Shop, upload: Upload, query: UploadQuery): Promise<Started> {
  if ((upload.bytes ?? 0) > importLimits.fileBytes) throw tooLarge(FILE_TOO_LARGE)
  const { encoding, name = null, columns = {}, ...options } = query
  const file: ImportFile = { id: newId('file'), name, encoding: 'utf-8', pieces: 0, rows: 0 }
  const job = await newJob(shop, file, { ...options, columns })
  const decoder = new FileDecoder(encoding)
  const chunks = upload.content[Symbol.asyncIterator]()
  // Without `return`, so that a reader which gives up leaves the stream open.
  const content = { [Symbol.asyncIterator]: () => ({ next: () => chunks.next() }) }
  let isNeeded = false
  try {
    const digest = await receive(shop, file, decoder.decode(content)).catch(async (error: unknown) => {
      await discardRest(chunks)
      if (!(error instanceof UnreadableFile)) throw error
      fail(job, { row: error.row, message: error.message }, shop.now())
      return error.message
    })
    file.encoding = decoder.encoding
    if (file.encoding === 'windows-1252' && !encoding) {
      const doubt = decoder.sample ? `${quote(decoder.sample)} looks` : 'accents look'
      const message = `The file is not UTF-8, so it was read as Windows-1252. If ${doubt} wrong, name its encoding.`
      addProblems(job, { warnings: [{ row: 1, message }], errors: [] })
    }
    const started = await enqueueJob(shop, job, upload.identity, digest)
    isNeeded = job.status === 'running' && !started.replayed
    return started
  } finally {
    if (!isNeeded) await shop.objects.imports.dropFile(file.id)
  }
}

/** Starts a new import of a file that is still kept: after a dry run, or with other options after a failure. */
export async function rerunImport(
  shop: Shop,
  id: string,
  options: ImportOptions,
  identity?: string[],
): Promise<Started> {
  const earlier = await shop.objects.imports.find(id, 0)
  return enqueueJob(shop, await newJob(shop, found(earlier?.file, 'The import'), options), identity)
}
