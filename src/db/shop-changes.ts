import type { Query } from './backend'

// Each change that is the shop's business has an audit entry. A project may write to its tables without one.
const CHANGE = /^\s*(?:insert(?: or \w+)? into|replace into|update|delete from) ["`]?(?:audit_entries|app_)/i
const SETTINGS_CHANGE = /^\s*(?:insert into|update) ["`]?settings\b/i

/** Whether a write leaves something new to back up. */
export function changesShop(queries: Query[]): boolean {
  return queries.some(({ sql }) => CHANGE.test(sql))
}

export function changesSettings(queries: Query[]): boolean {
  return queries.some(({ sql }) => SETTINGS_CHANGE.test(sql))
}

/** For the audit entry of a backup, which would otherwise be the reason for the next one. */
export function asNoChange<Statement extends Query>(statement: Statement): Statement {
  return { ...statement, sql: `/* no change */ ${statement.sql}` }
}
