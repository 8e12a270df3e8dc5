// Backups and restores put triggers on the shop's tables while they run. A migration must not trip over those.
import type { Query, Rows } from './backend'

/** What the triggers of a restore raise. */
export const CLOSED_FOR_RESTORE = 'closed for a restore'

export const STAGED_TRIGGERS: Query = {
  sql: "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND name GLOB 'staged_*'",
  args: [],
}

/** A backup that has lost its triggers starts again. Those of a restore come back, so that the shop stays closed. */
export function aroundMigration({ rows }: Pick<Rows, 'rows'>): { before: Query[]; after: Query[] } {
  return {
    before: rows.map(([name]) => ({ sql: `DROP TRIGGER IF EXISTS "${String(name).replaceAll('"', '""')}"`, args: [] })),
    after: rows
      .filter(([name]) => String(name).startsWith('staged_restore_'))
      .map(([, sql]) => ({ sql: String(sql), args: [] })),
  }
}
