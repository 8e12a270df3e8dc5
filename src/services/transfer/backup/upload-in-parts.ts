// Cloudflare refuses a request of more than 100 MB, so a larger backup comes in parts. They wait in the bucket, or in
// the database of a shop that has none.
import { and, eq, gt, sql } from 'drizzle-orm'
import { z } from 'zod'
import { selectOne, selectValue } from '../../../db/read'
import { stagingAreas } from '../../../db/schema/staging'
import { orm } from '../../../db/statement'
import { joinBytes } from '../../../domain/core/bytes'
import { found } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import { hasFileStorage } from '../../../integrations/folder'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { tablesOfEmptyShop } from './emptiness'
import { keepStagingArea, newStagingArea, plain, stagedFiles, stagedTable } from './staging'

const BYTES_PER_ROW = 750_000
const BYTES_PER_OWN_PART = 4_000_000

export const uploadSchema = z
  .object({ id: z.string(), partBytes: z.int().meta({ description: 'The most that one part may hold' }) })
  .meta({ id: 'RestoreUpload' })

export const partNumber = z.coerce.number().int().min(1).max(limits.backupParts)

const partsTable = (id: string): string => stagedTable(id, 'parts')

export async function startUpload(shop: Shop): Promise<z.infer<typeof uploadSchema>> {
  await tablesOfEmptyShop(shop)
  const { id, open } = newStagingArea(shop, 'upload')
  const create = plain(`CREATE TABLE ${partsTable(id)} (part INTEGER, at INTEGER, data TEXT, PRIMARY KEY (part, at))`)
  const statements = hasFileStorage(shop.bindings) ? [open] : [open, create]
  return commit(shop, {
    statements,
    audit: null,
    result: { id, partBytes: limits.backupPartBytes },
    changesCatalog: false,
  })
}

export async function requireUpload(shop: Shop, id: string): Promise<void> {
  const isOpen = and(eq(stagingAreas.id, id), eq(stagingAreas.kind, 'upload'), gt(stagingAreas.expiresAt, shop.now()))
  found(await shop.db.read(selectOne(orm.select().from(stagingAreas).where(isOpen))), 'This upload')
}

export async function savePart(shop: Shop, id: string, part: number, bytes: Uint8Array): Promise<void> {
  await requireUpload(shop, id)
  await shop.db.write([keepStagingArea(shop, id)])
  if (hasFileStorage(shop.bindings)) return stagedFiles(shop, id).put(String(part), bytes)
  const table = sql.raw(partsTable(id))
  await shop.db.write([sql`DELETE FROM ${table} WHERE part = ${part}`])
  for (let at = 0; at < bytes.length; at += BYTES_PER_ROW) {
    const data = bytes.subarray(at, at + BYTES_PER_ROW).toBase64()
    await shop.db.write([sql`INSERT OR REPLACE INTO ${table} VALUES (${part}, ${at}, ${data})`])
  }
}

/** For a backup that comes as one body. */
export async function saveInParts(shop: Shop, id: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const buffer = new Uint8Array(BYTES_PER_OWN_PART)
  let [part, filled] = [1, 0]
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; ) {
      const piece = chunk.subarray(at, at + buffer.length - filled)
      buffer.set(piece, filled)
      at += piece.length
      filled = (filled + piece.length) % buffer.length
      if (filled === 0) await savePart(shop, id, part++, buffer)
    }
  }
  if (filled > 0) await savePart(shop, id, part, buffer.subarray(0, filled))
}

export async function readUploadedPart(shop: Shop, id: string, part: number): Promise<Uint8Array | undefined> {
  if (hasFileStorage(shop.bindings)) return (await stagedFiles(shop, id).get(String(part)))?.bytes
  const pieces: Uint8Array[] = []
  for (let at = 0; ; at += BYTES_PER_ROW) {
    const row = sql`SELECT data FROM ${sql.raw(partsTable(id))} WHERE part = ${part} AND at = ${at}`
    const data = await shop.db.read(selectValue<string>(row))
    if (data === undefined) return at > 0 ? joinBytes(pieces) : undefined
    pieces.push(Uint8Array.fromBase64(data))
  }
}
