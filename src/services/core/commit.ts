import { type SQL, sql } from 'drizzle-orm'
import { type Buildable, type Statement, statement } from '../../db/statement'
import { hasCode, refused, type ShopError } from '../../domain/core/errors'
import { type AuditEntry, recordAudit } from './audit/record-audit'
import { ShopEvent } from './events'
import { recordRequest, recordResultSql } from './idempotency'
import type { Shop } from './shop'

/** A result that only the database knows: an SQL expression that gives JSON text. */
export class Computed<T> {
  declare readonly value: T
  constructor(readonly json: SQL) {}
}

/** One part of a change. */
export type Write = Buildable | ShopEvent

export type Change<T> = {
  /** Guards, the change, its stock movements and its events, in the order in which they run. */
  statements: (Write | Computed<T>)[]
  /** Null only for what is not the shop's business, such as editing a cart. */
  audit: AuditEntry | AuditEntry[] | null
  /**
   * What the operation answers, and so what a repeat of the request is given: leave secrets out of it.
   * A `Computed` is worked out last, unless it has a place among the statements.
   */
  result: T | Computed<T>
  /** False where no `cacheable` answer can have changed. The change log goes by the statements, and not by this. */
  changesCatalog?: boolean
}

/** Writes a change with its listeners' messages, its audit entry and its idempotency record: all of it, or none. */
export async function commit<T>(shop: Shop, change: Change<T>): Promise<T> {
  const { result, changesCatalog = true } = change
  const computed = result instanceof Computed ? result : undefined
  const events = change.statements.filter((step) => step instanceof ShopEvent)
  const listeners = events.length > 0 ? await shop.listeners() : []
  const steps = [
    ...recordRequest(shop, computed ? null : result),
    ...change.statements.flatMap<Buildable | Computed<T>>((step) =>
      step instanceof ShopEvent ? listeners.flatMap((listen) => listen(shop, step, events)) : step,
    ),
    ...recordAudit(shop, [change.audit ?? []].flat()),
  ]
  if (computed && !steps.includes(computed)) steps.push(computed)
  const toStatement = (step: Buildable | Computed<T>): Statement =>
    statement(step instanceof Computed ? (recordResultSql(shop, step.json) ?? sql`SELECT ${step.json}`) : step)

  const results = await shop.db.write(steps.map(toStatement), { changesCatalog })
  if (shop.once) shop.once.recorded = true
  return computed ? JSON.parse(String(results[steps.indexOf(computed)]?.rows[0]?.[0])) : (result as T)
}

/** For a guard that finds that what was read has since changed. `retryWhenStale` starts over on it. */
export function stale(): ShopError {
  return refused('conflict', 'Something else changed this at the same moment. Try again.')
}

const ATTEMPTS = 12

/** Reads, decides and writes again after a lost race. Each round has a winner, and random pauses spread the rest. */
export async function retryWhenStale<T>(operation: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await operation()
    } catch (error) {
      if (!hasCode(error, 'conflict') || attempt === ATTEMPTS) throw error
      if (attempt > 1) await new Promise((resume) => setTimeout(resume, Math.random() * 25 * attempt))
    }
  }
}
