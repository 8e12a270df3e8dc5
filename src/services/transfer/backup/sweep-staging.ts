import { select } from '../../../db/read'
import { stagingAreas } from '../../../db/schema/staging'
import { orm } from '../../../db/statement'
import type { Shop } from '../../core/shop'
import { indexRestoredProducts } from './index-restored'
import { dropStagingArea } from './staging'

/** Clears up after downloads and restores that were abandoned, and finishes indexing for a restore that died. */
export async function sweepStaging(shop: Shop): Promise<number | undefined> {
  const areas = await shop.db.read(select(orm.select().from(stagingAreas).orderBy(stagingAreas.expiresAt)))
  for (const { id, kind, expiresAt } of areas) {
    if (expiresAt > shop.now()) return expiresAt
    if (kind === 'index') await indexRestoredProducts(shop)
    await dropStagingArea(shop, id)
  }
  return undefined
}
