import { sql } from 'drizzle-orm'
import { check, index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import type { ActorType } from '../../domain/core/access'

/** Always empty: a guard tries to insert a row here, and so aborts its batch, when its condition is false. */
export const guards = sqliteTable('guards', { holds: integer().notNull() }, () => [check('guard', sql`holds = 1`)])

export const databaseOwner = sqliteTable('database_owner', { id: integer().primaryKey(), shop: text().notNull() })

/** One row, holding only the settings that were set. */
export const settings = sqliteTable('settings', {
  id: integer().primaryKey(),
  document: text().notNull(),
  version: integer().notNull(),
})

export const auditEntries = sqliteTable(
  'audit_entries',
  {
    id: integer().primaryKey(),
    at: integer().notNull(),
    actorType: text().$type<ActorType>().notNull(),
    actorId: text().notNull(),
    actorName: text().notNull(),
    action: text().notNull(),
    subjectType: text().notNull(),
    subjectId: text().notNull(),
    changes: text({ mode: 'json' }).$type<Record<string, { before: unknown; after: unknown }>>().notNull(),
  },
  (table) => [
    index('audit_by_time').on(table.at),
    index('audit_by_actor').on(table.actorId, table.at),
    // Orders are left out to keep a checkout's writes down. Their entries are common enough to find by time.
    index('audit_by_type').on(table.subjectType, table.at).where(sql`subject_type <> 'order'`),
    index('audit_by_subject').on(table.subjectId, table.at),
  ],
)

export const idempotencyKeys = sqliteTable(
  'idempotency_keys',
  {
    key: text().primaryKey(),
    fingerprint: text().notNull(),
    result: text(),
    expiresAt: integer().notNull(),
  },
  (table) => [index('idempotency_by_expiry').on(table.expiresAt)],
)
