import { and, desc, eq, gte, lt, or, sql } from 'drizzle-orm'
import { z } from 'zod'
import { select } from '../../../db/read'
import { auditEntries } from '../../../db/schema/system'
import { orm } from '../../../db/statement'
import { ACTOR_TYPES } from '../../../domain/core/access'
import { instant, line, timestamp, toTimestamp } from '../fields'
import { decodeCursor, type Page, pagingFields, toPage } from '../paging'
import type { Shop } from '../shop'

export const auditQuery = z.object({
  ...pagingFields,
  actor: line().optional().meta({ description: "An actor's id or name" }),
  subject: line().optional().meta({ description: "A subject's id, or a type such as `product`" }),
  actorId: line().optional().meta({ description: 'Faster than `actor` in a long log' }),
  subjectId: line().optional().meta({ description: 'Faster than `subject` in a long log' }),
  subjectType: line().optional().meta({ description: 'Faster than `subject` in a long log' }),
  action: line().optional(),
  from: instant.optional(),
  to: instant.optional().meta({ description: 'Exclusive' }),
})

export const auditRecordSchema = z
  .object({
    id: z.string(),
    at: timestamp,
    actor: z.object({ type: z.enum(ACTOR_TYPES), id: z.string(), name: z.string() }),
    action: z.string(),
    subject: z.object({ type: z.string(), id: z.string() }),
    changes: z.record(z.string(), z.object({ before: z.unknown(), after: z.unknown() })),
  })
  .meta({ id: 'AuditEntry' })

export type AuditRecord = z.output<typeof auditRecordSchema>

export async function listAudit(shop: Shop, query: z.output<typeof auditQuery>): Promise<Page<AuditRecord>> {
  const { actor, actorId, subject, subjectId, subjectType, action, from, to, limit } = query
  const after = decodeCursor(query.cursor, 'number', 'number')
  const entries = auditEntries
  const conditions = and(
    actor ? or(eq(entries.actorId, actor), eq(entries.actorName, actor)) : undefined,
    subject ? or(eq(entries.subjectId, subject), eq(entries.subjectType, subject)) : undefined,
    actorId ? eq(entries.actorId, actorId) : undefined,
    subjectId ? eq(entries.subjectId, subjectId) : undefined,
    subjectType ? eq(entries.subjectType, subjectType) : undefined,
    // Repeats the partial index's condition, which SQLite needs in order to use it.
    subjectType && subjectType !== 'order' && !subjectId ? sql`subject_type <> 'order'` : undefined,
    action ? eq(entries.action, action) : undefined,
    from === undefined ? undefined : gte(entries.at, from),
    to === undefined ? undefined : lt(entries.at, to),
    after && sql`(${entries.at}, ${entries.id}) < (${after[0]}, ${after[1]})`,
  )
  const rows = await shop.db.read(
    select(
      orm
        .select()
        .from(entries)
        .where(conditions)
        .orderBy(desc(entries.at), desc(entries.id))
        .limit(limit + 1),
    ),
  )
  return toPage(
    rows,
    limit,
    (row) => [row.at, row.id],
    (row) => ({
      id: String(row.id),
      at: toTimestamp(row.at),
      actor: { type: row.actorType, id: row.actorId, name: row.actorName },
      action: row.action,
      subject: { type: row.subjectType, id: row.subjectId },
      changes: row.changes,
    }),
  )
}
