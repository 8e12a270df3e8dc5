import { all, select } from '../../../db/read'
import { stagingAreas } from '../../../db/schema/staging'
import { orm } from '../../../db/statement'
import type { Shop } from '../../core/shop'
import { restoreJob } from './restore-job'
import { dropStagingArea } from './staging'

/** Clears up after downloads and uploads that were abandoned. */
export async function sweepStaging(shop: Shop): Promise<number | undefined> {
  const { areas, restore } = await shop.db.read(
    all({ areas: select(orm.select().from(stagingAreas).orderBy(stagingAreas.expiresAt)), restore: restoreJob() }),
  )
  // It may be reading an upload, and it sets the alarm when it ends.
  if (restore?.status === 'running') return undefined
  for (const { id, expiresAt } of areas) {
    if (expiresAt > shop.now()) return expiresAt
    await dropStagingArea(shop, id)
  }
  return undefined
}
