import { and, eq, or, type SQL, sql } from 'drizzle-orm'
import { select, selectOne } from '../../../db/read'
import { pages } from '../../../db/schema/storefront'
import { orm } from '../../../db/statement'
import { can } from '../../../domain/core/access'
import { found } from '../../../domain/core/errors'
import { toTimestamp } from '../../core/fields'
import { decodeCursor, type Page, type Paging, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import type { OwnPage } from './schemas'

export type PageRow = typeof pages.$inferSelect

export function presentPage(shop: Shop, { translatedTitles: _, translations, ...row }: PageRow): OwnPage {
  return {
    ...row,
    ...(translations && { translations }),
    url: shop.paths.page(row),
    updatedAt: toTimestamp(row.updatedAt),
  }
}

/** Unpublished pages exist only for those who may read the settings. */
function visibleTo(shop: Shop): SQL | undefined {
  return can(shop.actor, 'settings:read') ? undefined : eq(pages.published, true)
}

/** By id or by slug. A slug has no underscore, so it is never another page's id. */
export async function getPage(shop: Shop, reference: string): Promise<OwnPage> {
  const matches = and(or(eq(pages.id, reference), eq(pages.slug, reference)), visibleTo(shop))
  return presentPage(shop, found(await shop.db.read(selectOne(orm.select().from(pages).where(matches))), 'The page'))
}

export async function listPages(shop: Shop, { limit, cursor }: Paging): Promise<Page<OwnPage>> {
  const after = decodeCursor(cursor, 'number', 'string')
  const wanted = and(visibleTo(shop), after && sql`(position, id) > ${after}`)
  const rows = await shop.db.read(
    select(
      orm
        .select()
        .from(pages)
        .where(wanted)
        .orderBy(pages.position, pages.id)
        .limit(limit + 1),
    ),
  )
  return toPage(
    rows,
    limit,
    (row) => [row.position, row.id],
    (row) => presentPage(shop, row),
  )
}
