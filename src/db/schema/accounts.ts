import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import type { Role, Scope } from '../../domain/core/access'

export const staff = sqliteTable('staff', {
  id: text().primaryKey(),
  email: text().notNull().unique(),
  name: text().notNull(),
  role: text().$type<Role>().notNull(),
  /** Null until an invitation has been accepted. */
  passwordHash: text(),
  createdAt: integer().notNull(),
  /** Not sealed with COOKIE_SECRET, or replacing that or restoring elsewhere would lock everyone out. */
  totpSecret: text(),
  /** The 30-second step of the last code that was accepted. Only later ones are. */
  totpStep: integer(),
  /** Of the codes that are still unused. */
  recoveryCodeHashes: text({ mode: 'json' }).$type<string[]>(),
})

export const apiKeys = sqliteTable('api_keys', {
  id: text().primaryKey(),
  name: text().notNull(),
  secretHash: text().notNull().unique(),
  /** The key's last characters, by which its owner can tell it from others. */
  hint: text().notNull(),
  scopes: text({ mode: 'json' }).$type<Scope[]>().notNull(),
  createdAt: integer().notNull(),
  revokedAt: integer(),
})

/** Of staff and of customers. A session is always read joined to its owner's table, which tells them apart. */
export const sessions = sqliteTable(
  'sessions',
  {
    tokenHash: text().primaryKey(),
    ownerId: text().notNull(),
    expiresAt: integer().notNull(),
  },
  (table) => [index('sessions_by_owner').on(table.ownerId), index('sessions_by_expiry').on(table.expiresAt)],
)

export const signInAttempts = sqliteTable(
  'sign_in_attempts',
  {
    key: text().primaryKey(),
    count: integer().notNull(),
    expiresAt: integer().notNull(),
  },
  (table) => [index('attempts_by_expiry').on(table.expiresAt)],
)
