// Cloudflare refuses a request of more than 100 MB, so a larger backup comes in parts, which wait in the bucket.
import { and, eq, gt } from 'drizzle-orm'
import { z } from 'zod'
import { selectOne } from '../../../db/read'
import { stagingAreas } from '../../../db/schema/staging'
import { orm } from '../../../db/statement'
import { found } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import type { Folder } from '../../../integrations/folder'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { tablesOfEmptyShop } from './emptiness'
import { newStagingArea, stagedFiles } from './staging'

export const uploadSchema = z
  .object({ id: z.string(), partBytes: z.int().meta({ description: 'The most that one part may hold' }) })
  .meta({ id: 'RestoreUpload' })

export async function startUpload(shop: Shop): Promise<z.infer<typeof uploadSchema>> {
  await tablesOfEmptyShop(shop)
  const { id, open } = newStagingArea(shop, 'upload')
  const result = { id, partBytes: limits.backupPartBytes }
  return commit(shop, { statements: [open], audit: null, result, changesCatalog: false })
}

async function folderOf(shop: Shop, id: string): Promise<Folder> {
  const isOpen = and(eq(stagingAreas.id, id), eq(stagingAreas.kind, 'upload'), gt(stagingAreas.expiresAt, shop.now()))
  found(await shop.db.read(selectOne(orm.select().from(stagingAreas).where(isOpen))), 'This upload')
  return stagedFiles(shop, id)
}

export async function savePart(shop: Shop, id: string, part: number, bytes: ArrayBuffer): Promise<void> {
  await (await folderOf(shop, id)).put(String(part), bytes)
}

/** Up to the first missing part. They stay until the upload expires, so that a failed restore can be tried again. */
export async function* uploadedChunks(shop: Shop, id: string): AsyncGenerator<Uint8Array> {
  const folder = await folderOf(shop, id)
  for (let part = 1; ; part++) {
    const file = await folder.get(String(part))
    if (!file) return
    yield* file.body
  }
}
