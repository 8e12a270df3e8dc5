import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import type { Translations } from '../../domain/core/translations'
import type { Policy } from '../../domain/storefront/policies'

/** The shop's own pages, such as its terms. */
export const pages = sqliteTable('pages', {
  id: text().primaryKey(),
  slug: text().notNull().unique(),
  title: text().notNull(),
  published: integer({ mode: 'boolean' }).notNull(),
  position: integer().notNull(),
  policy: text().$type<Policy>(),
  updatedAt: integer().notNull(),
  /** Sanitized HTML. It comes after the fields of a link, so that listing the pages never has to read past it. */
  body: text().notNull(),
  seoTitle: text(),
  seoDescription: text(),
  /** For links, which so never read the translated bodies. */
  translatedTitles: text({ mode: 'json' }).$type<Translations<string>>(),
  translations: text({ mode: 'json' }).$type<
    Translations<Partial<Record<'title' | 'body' | 'seoTitle' | 'seoDescription', string>>>
  >(),
})

/** Where an address leads once it has no page. */
export const redirects = sqliteTable(
  'redirects',
  {
    id: text().primaryKey(),
    /** As `addressKey` gives it. */
    path: text().notNull().unique(),
    /** A path without the base path, or a full address. */
    target: text().notNull(),
    /** The target's `addressKey`, by which the redirect follows when its target moves. */
    targetKey: text().notNull(),
  },
  (table) => [index('redirects_by_target').on(table.targetKey)],
)

/** At most one row. */
export const logo = sqliteTable('logo', {
  id: integer().primaryKey(),
  /** A path within the shop, such as `/images/NAME`. */
  url: text().notNull(),
  width: integer().notNull(),
  height: integer().notNull(),
})

/** Uploads that no row names any more, until the alarm deletes their files. */
export const discardedUploads = sqliteTable(
  'discarded_uploads',
  { url: text().primaryKey(), dueAt: integer().notNull() },
  (table) => [index('discarded_uploads_by_time').on(table.dueAt)],
)

/** At most one row: the last time that a picture could not be resized. */
export const resizeFailure = sqliteTable('resize_failure', {
  id: integer().primaryKey(),
  at: integer().notNull(),
  reason: text().notNull(),
})
