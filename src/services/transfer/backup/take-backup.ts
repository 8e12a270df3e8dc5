// A backup as one file. The shop's object reads each piece in a call of its own, which has its own limits, so the
// request itself only adds up the checksum.
import { newId } from '../../../domain/core/ids'
import { streamOf } from '../../../domain/core/streams'
import { runningDigest } from '../../../integrations/running-digest'
import type { Shop } from '../../core/shop'
import { inObject } from './backup-tasks'
import { encodeLines } from './format'
import { getFinishedBackup } from './kept-backups'
import type { Piece } from './kept-files'
import { auditBackup, endOldestDownloads, openSnapshot, type Snapshot } from './snapshot'
import { FIRST_ROW, type RowCursor } from './snapshot-rows'
import { leaveStagingArea } from './staging'

export type Backup = { fileName: string; body: ReadableStream<Uint8Array> }

async function* withLastLine(shop: Shop, rows: number, pieces: AsyncIterable<Piece>): AsyncGenerator<Uint8Array> {
  const digest = runningDigest()
  let files = 0
  try {
    for await (const piece of pieces) {
      files += piece.files
      for (const chunk of piece.chunks) {
        digest.add(chunk)
        yield chunk
      }
    }
  } catch (error) {
    shop.log('error', 'backup failed', { error })
    throw error
  }
  yield encodeLines([{ end: true, rows, files, sha256: digest.finish() }])
}

function asFile(shop: Shop, totals: { createdAt: string; rows: number }, pieces: AsyncIterable<Piece>): Backup {
  const time = totals.createdAt.slice(0, 19).replaceAll(':', '')
  return { fileName: `backup-${time}Z.ndjson`, body: streamOf(withLastLine(shop, totals.rows, pieces)) }
}

async function* livePieces(shop: Shop, snapshot: Snapshot): AsyncGenerator<Piece> {
  try {
    for (let cursor: RowCursor | undefined = FIRST_ROW; cursor; ) {
      const piece: { chunks: Uint8Array[]; next?: RowCursor } = await inObject(shop, 'rows', snapshot, cursor)
      yield { chunks: piece.chunks, files: 0 }
      cursor = piece.next
    }
    for (let after: string | undefined = ''; after !== undefined; ) {
      const piece: Piece & { last?: string } = await inObject(shop, 'pictures', after)
      yield piece
      after = piece.last
    }
  } finally {
    await leaveStagingArea(shop, snapshot.areaId)
  }
}

/** The shop as it is now. The moment is fixed before this returns, and rows are read only as fast as the body is. */
export async function takeBackup(shop: Shop): Promise<Backup> {
  await endOldestDownloads(shop)
  const snapshot = await openSnapshot(shop, newId('download'))
  return asFile(shop, snapshot.header, livePieces(shop, snapshot))
}

export async function downloadPart(shop: Shop, id: string, part: number): Promise<Piece> {
  await getFinishedBackup(shop, id)
  const piece = await inObject(shop, 'keptPart', id, part)
  if (part === 1) await shop.db.write(auditBackup(shop, { action: 'backup.downloaded', subjectId: id }))
  return piece
}

export async function downloadBackup(shop: Shop, id: string): Promise<Backup> {
  const backup = await getFinishedBackup(shop, id)
  const first = await downloadPart(shop, id, 1)
  async function* pieces(): AsyncGenerator<Piece> {
    yield first
    for (let part = 2; part <= backup.parts; part++) yield await inObject(shop, 'keptPart', id, part)
  }
  return asFile(shop, backup, pieces())
}
