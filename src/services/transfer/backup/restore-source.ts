import { joinBytes } from '../../../domain/core/bytes'
import type { Shop } from '../../core/shop'
import { readKeptPiece } from './kept-files'
import { readUploadedPart } from './upload-in-parts'

export type Source = { uploadId: string } | { backupId: string; parts: number }

/** A part, and the position in the file at which it starts. */
export type PartStart = { part: number; position: number }

async function partOf(shop: Shop, source: Source, part: number): Promise<Uint8Array | undefined> {
  if ('uploadId' in source) return readUploadedPart(shop, source.uploadId, part)
  return part > source.parts ? undefined : joinBytes((await readKeptPiece(shop, source.backupId, part)).chunks)
}

/** The file from a position on, up to the first missing part. `current` follows the part that is being read. */
export async function* chunksOf(
  shop: Shop,
  source: Source,
  current: PartStart = { part: 1, position: 0 },
  from = 0,
): AsyncGenerator<Uint8Array> {
  for (let { part, position } = current; ; part++) {
    const bytes = await partOf(shop, source, part)
    if (!bytes) return
    Object.assign(current, { part, position })
    yield bytes.subarray(Math.max(0, from - position))
    position += bytes.length
  }
}
