import { eq } from 'drizzle-orm'
import { z } from 'zod'
import { type Read, select } from '../../../db/read'
import { auditEntries } from '../../../db/schema/system'
import { orm } from '../../../db/statement'
import { found } from '../../../domain/core/errors'
import { commit } from '../../core/commit'
import { timestamp, toTimestamp } from '../../core/fields'
import { type Page, type Paging, pageOf } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { timelineEntry } from './order-writes'
import { storedOrder } from './stored-order'

export const timelineEntrySchema = z
  .object({
    at: timestamp,
    type: z.string().meta({ description: 'Such as created, paid, fulfilled, refunded, canceled, completed or noted' }),
    actor: z.string(),
    details: z.record(z.string(), z.unknown()),
  })
  .meta({ id: 'TimelineEntry' })

export type TimelineEntry = z.output<typeof timelineEntrySchema>

/** Oldest first. It holds staff's notes, so it is not for the buyer. */
export function timelineRead(orderId: string): Read<TimelineEntry[]> {
  const entries = orm.select().from(auditEntries).where(eq(auditEntries.subjectId, orderId)).orderBy(auditEntries.id)
  return select(entries).map((rows) =>
    rows
      .filter(({ subjectType }) => subjectType === 'order')
      .map(({ at, action, actorName, changes }) => ({
        at: toTimestamp(at),
        type: action.slice('order.'.length),
        actor: actorName,
        details: Object.fromEntries(Object.entries(changes).map(([field, { after }]) => [field, after])),
      })),
  )
}

export async function getTimeline(shop: Shop, orderId: string, paging: Paging): Promise<Page<TimelineEntry>> {
  const data = await shop.db.read(timelineRead(orderId))
  found(data[0], 'The order')
  return pageOf(data, paging)
}

export async function addNote(shop: Shop, id: string, { note }: { note: string }): Promise<TimelineEntry> {
  found(await shop.db.read(storedOrder(id)), 'The order')
  return commit(shop, {
    statements: [],
    audit: timelineEntry({ id }, 'noted', { note }),
    result: { at: toTimestamp(shop.now()), type: 'noted', actor: shop.actor.name, details: { note } },
    changesCatalog: false,
  })
}
