// Which statements the change log must hear of. It is told from their SQL, so that no service can forget to say so.
import { memoize } from '../domain/core/memoize'
import type { Query } from './backend'

/** Writes to these are not logged, so an answer that reads one is kept only briefly. Any other table is logged. */
const UNLOGGED = [
  'api_keys|sessions|sign_in_attempts|staff|customers|customer_addresses|customer_words|erasures',
  'carts|discounts|orders|order_lines|order_search|fulfillments|returns|withdrawals|past_terms',
  'payments|refunds|payment_endpoints|payment_problems|book_entries|book_keys|book_sums|documents|stock_movements',
  'outbox|outbox_lanes|webhooks|audit_entries|guards|idempotency_keys|resize_failure',
  'backups|planned_backups|staging_areas|staged_\\w+|app_\\w+|_server',
].join('|')

const ACCOUNTED_FOR = '/* logged */ '
const COMMENT = '(?:/\\*[^*]*\\*/\\s*)?'
const WRITE = '(?:insert(?: or \\w+)? into|replace into|update(?: or \\w+)?|delete from)\\s+["`]?'
const STAGING = '(?:create|drop) (?:unique )?(?:table|trigger|index) (?:if (?:not )?exists )?["`]?(?:staged_|_server)'

const HARMLESS = new RegExp(`^\\s*${COMMENT}(?:select\\b|${STAGING}|${WRITE}(?:${UNLOGGED}|change_log)\\b)`, 'i')
const NAMES_UNLOGGED = new RegExp(`\\b(?:${UNLOGGED})\\b`, 'i')

/** For a statement whose batch has an entry of its own in the log, which says all that it changes. */
export function accountedFor<Statement extends Query>(statement: Statement): Statement {
  return { ...statement, sql: ACCOUNTED_FOR + statement.sql }
}

/** True of whatever is not known to be harmless. */
export function mayChangeAnything({ sql }: Query): boolean {
  return !sql.startsWith(ACCOUNTED_FOR) && !HARMLESS.test(sql)
}

export const readsUnlogged = memoize((sql: string) => NAMES_UNLOGGED.test(sql))
