import { can, requireScope } from '../../../domain/core/access'
import { found, invalid, type ShopError, tooLarge } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { FileDecoder } from '../../../domain/transfer/catalog-file/decode'
import { TARGETS } from '../../../domain/transfer/catalog-file/fields'
import { FILE_TOO_LARGE, importLimits } from '../../../domain/transfer/catalog-file/limits'
import { type FileRecord, quote, UnreadableFile } from '../../../domain/transfer/catalog-file/types'
import { addProblems, fail, type ImportFile, type ImportOptions } from '../../../domain/transfer/imports/job'
import { KIND_NAMES, type KindName, scopeFor } from '../../../domain/transfer/imports/kinds'
import type { Shop } from '../../core/shop'
import { enqueueJob, newJob, type Started } from './enqueue-job'
import { requireAnyKind } from './permissions'
import { keptArchive, receiveFile } from './receive-file'
import type { UploadQuery } from './schemas'

export type Upload = {
  content: AsyncIterable<Uint8Array>
  /** As the sender announced it. */
  bytes?: number
  /** Makes the request repeatable: see `requestIdentity`. */
  identity?: string[]
  /** What to answer unless the bytes turn out to be an archive. */
  unlessArchive?: ShopError
}

/** A sender that is cut off in the middle of its upload sees a broken connection instead of the reason. */
async function discardRest(chunks: AsyncIterator<Uint8Array>): Promise<void> {
  for (let bytes = 0; bytes <= importLimits.fileBytes; ) {
    const chunk = await chunks.next().catch(() => undefined)
    if (!chunk || chunk.done) return
    bytes += chunk.value.length
  }
}

// The kinds bring in much of the shop's code, which a request for anything else need not load.
const loadKinds = () => import('./kinds')

function requireFields(columns: Record<string, string>, fields: string[] | undefined): void {
  const known: readonly string[] = fields ? [...fields, 'ignore'] : TARGETS
  const [header] = Object.entries(columns).find(([, field]) => !known.includes(field)) ?? []
  if (header !== undefined) throw invalid(`columns.${header}`, `Must be one of ${known.join(', ')}.`)
}

async function admission(
  shop: Shop,
  columns: Record<string, string>,
): Promise<(kind: KindName | FileRecord[]) => KindName> {
  const { fileKind, tellKind } = await loadKinds()
  return (told) => {
    const kind = typeof told === 'string' ? told : tellKind(told)
    requireScope(shop.actor, scopeFor(kind, 'write'))
    const headers = fileKind(kind)?.headers
    requireFields(columns, headers && Object.keys(headers))
    return kind
  }
}

export async function startImport(shop: Shop, upload: Upload, query: UploadQuery): Promise<Started> {
  requireAnyKind(shop, 'write')
  if ((upload.bytes ?? 0) > importLimits.fileBytes) throw tooLarge(FILE_TOO_LARGE)
  const { encoding, sheet, kind, name = null, columns = {}, ...options } = query
  const file: ImportFile = { id: newId('file'), name, encoding: 'utf-8', pieces: 0, rows: 0 }
  const job = await newJob(shop, file, { ...options, columns })
  const decoder = new FileDecoder(encoding)
  const chunks = upload.content[Symbol.asyncIterator]()
  const admit = await admission(shop, columns)
  const reception = {
    decoder,
    sheet,
    unlessArchive: upload.unlessArchive,
    admit(top: FileRecord[]): void {
      job.kind = admit(kind ?? top)
    },
  }
  let isNeeded = false
  try {
    const digest = await receiveFile(shop, file, chunks, reception).catch(async (error: unknown) => {
      await discardRest(chunks)
      if (!(error instanceof UnreadableFile)) throw error
      // A file that breaks before its kind is told has no report that this sender could read.
      if (!can(shop.actor, scopeFor(job.kind, 'read'))) throw invalid('file', error.message)
      fail(job, { row: error.row, message: error.message }, shop.now())
      return error.message
    })
    file.encoding = decoder.encoding
    if (file.encoding === 'windows-1252' && !encoding) {
      const doubt = decoder.sample ? `${quote(decoder.sample)} looks` : 'accents look'
      const message = `The file is not UTF-8, so it was read as Windows-1252. If ${doubt} wrong, name its encoding.`
      addProblems(job, { warnings: [{ row: 1, message }], errors: [] })
    }
    const others = file.sheets?.filter((other) => other !== file.sheet) ?? []
    if (others.length > 0 && sheet === undefined) {
      const message = `Only ${quote(file.sheet ?? '')} was read. The file also holds ${others.map(quote).join(', ')}.`
      addProblems(job, { warnings: [{ row: 0, message }], errors: [] })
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
  { sheet, ...options }: ImportOptions & { sheet?: string },
  identity?: string[],
): Promise<Started> {
  requireAnyKind(shop, 'write')
  const earlier = await shop.objects.imports.find(id, 0)
  const file = found(earlier?.file, 'The import')
  const kind = (await admission(shop, options.columns))(earlier?.kind ?? 'products')
  if (sheet === undefined || sheet === file.sheet) {
    return enqueueJob(shop, { ...(await newJob(shop, file, options)), kind }, identity)
  }
  if (!file.archiveParts) throw invalid('sheet', 'The file has no other sheet.')
  // Another sheet may hold anything, so it is not for everyone who may read this one.
  if (earlier?.actor.id !== shop.actor.id) for (const any of KIND_NAMES) requireScope(shop.actor, scopeFor(any, 'read'))
  const encoding = file.encoding === 'utf-8' ? undefined : file.encoding
  const query = { ...options, sheet, encoding, name: file.name ?? undefined }
  return startImport(shop, { content: keptArchive(shop, file), identity }, query)
}
