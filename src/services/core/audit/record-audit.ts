import { insertRows } from '../../../db/bulk'
import { auditEntries } from '../../../db/schema/system'
import type { Statement } from '../../../db/statement'
import type { Shop } from '../shop'

export type AuditEntry = {
  /** The subject's type and what happened to it, such as `product.updated`. */
  action: `${string}.${string}`
  subjectId: string
  /** Left out on creation. */
  before?: object
  /** The fields as they now are; those that it lacks count as unchanged. Left out on deletion. */
  after?: object
}

const SECRET_FIELD = /password|secret|token|hash/i
const BOOKKEEPING = new Set(['id', 'version', 'createdAt', 'updatedAt'])
// Keeps an entry far below the size of a database row, whatever was changed.
const LONGEST_VALUE = 250_000

function loggable(field: string, value: unknown): unknown {
  if (value === undefined || value === null) return null
  if (SECRET_FIELD.test(field)) return '[hidden]'
  return JSON.stringify(value).length > LONGEST_VALUE ? '[too long to record]' : value
}

function changesOf(entry: AuditEntry): Record<string, { before: unknown; after: unknown }> {
  const before: Record<string, unknown> = { ...entry.before }
  const after: Record<string, unknown> = { ...entry.after }
  const fields = Object.keys(entry.after ?? before).filter(
    (field) =>
      !BOOKKEEPING.has(field) &&
      !(entry.after && after[field] === undefined) &&
      JSON.stringify(before[field] ?? null) !== JSON.stringify(after[field] ?? null),
  )
  return Object.fromEntries(
    fields.map((field) => [field, { before: loggable(field, before[field]), after: loggable(field, after[field]) }]),
  )
}

export function recordAudit(shop: Shop, entries: AuditEntry[]): Statement[] {
  const { type, id, name } = shop.actor
  return insertRows(
    auditEntries,
    entries.map((entry) => ({
      at: shop.now(),
      actorType: type,
      actorId: id,
      actorName: name,
      action: entry.action,
      subjectType: entry.action.slice(0, entry.action.indexOf('.')),
      subjectId: entry.subjectId,
      changes: changesOf(entry),
    })),
  )
}
