import { type SQL, sql } from 'drizzle-orm'
import { selectRaw } from '../../../db/read'
import { listOf, type Statement, waking } from '../../../db/statement'
import { UPLOADS_FOLDER } from '../../../domain/catalog/uploads'
import { HOUR_MS } from '../../../domain/core/durations'
import type { Shop } from '../../core/shop'
import { deleteUploads } from './store-upload'

// Long enough for a backup that began before the deletion to read the file.
const GRACE_MS = HOUR_MS
const FILES_PER_RUN = 100

/** Goes before a statement that deletes pictures. `urls` selects their `url`; the alarm later deletes the files. */
export function discardUploads(urls: SQL, now: number = Date.now()): Statement {
  const dueAt = now + GRACE_MS
  return waking(
    sql`INSERT OR REPLACE INTO discarded_uploads (url, due_at)
      SELECT url, ${dueAt} FROM (${urls}) WHERE url LIKE ${`${UPLOADS_FOLDER}/%`}`,
    dueAt,
  )
}

export async function sweepDiscardedUploads(shop: Shop): Promise<number | undefined> {
  const waiting = await shop.db.read(
    selectRaw<{ url: string; dueAt: number; isUsed: number }>(sql`SELECT url, due_at AS dueAt,
        EXISTS (SELECT 1 FROM product_images i WHERE i.url = d.url AND i.width IS NOT NULL)
          OR url IN (SELECT value FROM arrangements, json_each(mentions, '$.picture'))
          OR url IN (SELECT image ->> 'url' FROM categories WHERE image IS NOT NULL)
          OR url IN (SELECT url FROM logo UNION ALL SELECT url FROM guarantee_notice) AS isUsed
      FROM discarded_uploads d ORDER BY due_at LIMIT ${FILES_PER_RUN + 1}`),
  )
  const due = waiting.slice(0, FILES_PER_RUN).filter(({ dueAt }) => dueAt <= shop.now())
  if (due.length > 0) {
    // A backup that is under way may still need them.
    const snapshots = await shop.db.read(selectRaw(sql`SELECT 1 FROM staging_areas WHERE kind = 'snapshot'`))
    if (snapshots.length > 0) return shop.now() + GRACE_MS
    await deleteUploads(
      shop,
      due.filter(({ isUsed }) => !isUsed).map(({ url }) => url),
    )
    await shop.db.write([sql`DELETE FROM discarded_uploads WHERE url IN ${listOf(due.map(({ url }) => url))}`])
  }
  return waiting[due.length]?.dueAt
}
