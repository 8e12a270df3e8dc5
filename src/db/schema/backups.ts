import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'

/** The backups in the bucket, and the one that is being made. A finished one's manifest there is what counts. */
export const backups = sqliteTable('backups', {
  id: text().primaryKey(),
  kind: text().$type<'nightly' | 'manual'>().notNull(),
  status: text().$type<'running' | 'done' | 'failed' | 'deleting'>().notNull(),
  createdAt: integer().notNull(),
  rows: integer().notNull().default(0),
  files: integer().notNull().default(0),
  bytes: integer().notNull().default(0),
  parts: integer().notNull().default(0),
  failures: integer().notNull().default(0),
  error: text(),
  retryAt: integer().notNull().default(0),
  /** JSON: where the next step goes on. */
  progress: text(),
})

/** A night on which to back up, because something changed before it. */
export const plannedBackups = sqliteTable('planned_backups', { dueAt: integer().primaryKey() })

export const restores = sqliteTable('restores', {
  id: text().primaryKey(),
  status: text().$type<'running' | 'done' | 'failed'>().notNull(),
  createdAt: integer().notNull(),
  /** While it is set, triggers refuse every change to the shop. */
  isClosed: integer({ mode: 'boolean' }).notNull().default(false),
  /** Counts the writes, so that none is made twice. */
  step: integer().notNull().default(0),
  /** JSON: what was asked for, and where the next step goes on. */
  progress: text().notNull(),
})
