import { fillPlaceholders, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { SQLiteAsyncDialect } from 'drizzle-orm/sqlite-core'
import { drizzle } from 'drizzle-orm/sqlite-proxy'
import type { Query, Value } from './backend'

const refuse = (): Promise<never> => Promise.reject(new Error('Give this query to `shop.db`.'))

/** Builds queries and never runs them: `Database` does, so that each operation is one batch. */
export const orm = drizzle(refuse, refuse, { casing: 'snake_case' })

const dialect = new SQLiteAsyncDialect({ casing: 'snake_case' })

export type Statement = Query & {
  /** What to throw when this statement breaks a constraint. */
  refusal?: () => Error
  /** When the shop's alarm has work to do because of this statement. */
  wakeAt?: number
  /** The alarm is set only if the statement returns a row. */
  wakesOnRows?: boolean
  /** It works through a whole table, so on libSQL its batch runs alone and is given minutes. */
  lengthy?: boolean
}

/** A Drizzle builder, an `sql` template or a statement that is already built. */
export type Buildable = Statement | SQLWrapper

export type Params = Record<string, unknown>

export function toValue(value: unknown): Value {
  if (typeof value === 'boolean') return Number(value)
  return (value ?? null) as Value
}

export function statement(query: Buildable): Statement {
  if (!('getSQL' in query)) return query
  const built = dialect.sqlToQuery(query.getSQL())
  return { sql: built.sql, args: built.params.map(toValue) }
}

/** For hot paths: builds the SQL once, on first use, with `param('name')` where each call's values go. */
export function template<P extends Params>(build: () => SQLWrapper): (params: P) => Statement {
  let built: { sql: string; params: unknown[] } | undefined
  return (params) => {
    built ??= dialect.sqlToQuery(build().getSQL())
    return { sql: built.sql, args: fillPlaceholders(built.params, params).map(toValue) }
  }
}

export const param = sql.placeholder

/** Names the error to throw if the statement breaks a UNIQUE, CHECK or foreign-key constraint. */
export function orRefuse(query: Buildable, refusal: () => Error): Statement {
  return { ...statement(query), refusal }
}

/** Fails unless the condition holds. Use it in a `template`; elsewhere `guard` is shorter. */
export function assertion(condition: SQLWrapper): SQL {
  return sql`INSERT INTO guards (holds) SELECT 0 WHERE NOT coalesce((${condition}), 0)`
}

/** Rolls the whole batch back unless the condition holds at this point in it. */
export function guard(condition: SQLWrapper, refusal: () => Error): Statement {
  return orRefuse(assertion(condition), refusal)
}

export function waking(query: Buildable, wakeAt: number): Statement {
  return { ...statement(query), wakeAt }
}

/** For a statement that often has nothing to do. */
export function wakingOnRows(query: Buildable, wakeAt: number): Statement {
  return { ...waking(query, wakeAt), wakesOnRows: true }
}

/** For hot queries: SQLite compiles a statement again each time that its LIMIT is a bound value. */
export function limitTo(rows: number): SQL {
  return sql.raw(`LIMIT ${Math.trunc(rows)}`)
}

/** A list for `IN`, sent as one parameter because the embedded back end allows only 100. */
export function listOf(values: readonly (string | number)[]): SQL {
  return sql`(SELECT value FROM json_each(${JSON.stringify(values)}))`
}

/** For hot queries: SQLite may compile a statement again each time that a column is compared with a bare bound value. */
export function unplanned(value: unknown): SQL {
  return sql`+${value}`
}
