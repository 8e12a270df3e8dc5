import { fillPlaceholders } from 'drizzle-orm'
import type { Query, Rows } from './backend'
import { type Buildable, type Params, statement, toValue } from './statement'

/** Queries and the way to understand their rows. Reads combine with `all`, so that a page costs one round trip. */
export class Read<T> {
  constructor(
    readonly queries: Query[],
    readonly parse: (results: Rows[]) => T,
  ) {}

  map<U>(transform: (value: T) => U): Read<U> {
    return new Read(this.queries, (results) => transform(this.parse(results)))
  }
}

export type Loaded<R> = R extends Read<infer T> ? T : never

type Select<Row> = PromiseLike<Row[]> & {
  prepare(): { getQuery(): { sql: string; params: unknown[] }; mapAllResult(rows: unknown): unknown }
}

/** For hot paths: builds a Drizzle select once, on first use, with `param('name')` where each call's values go. */
export function selectTemplate<Row>(build: () => Select<Row>): (params?: Params) => Read<Row[]> {
  let built: ReturnType<Select<Row>['prepare']> | undefined
  return (params = {}) => {
    built ??= build().prepare()
    const prepared = built
    const query = prepared.getQuery()
    const args = fillPlaceholders(query.params, params).map(toValue)
    return new Read([{ sql: query.sql, args }], ([result]) => prepared.mapAllResult(result?.rows ?? []) as Row[])
  }
}

/** The typed rows of a Drizzle select. */
export function select<Row>(query: Select<Row>): Read<Row[]> {
  return selectTemplate(() => query)()
}

export function selectOne<Row>(query: Select<Row>): Read<Row | undefined> {
  return select(query).map(([row]) => row)
}

/** The rows of hand-written SQL, keyed by its column names. */
export function selectRaw<Row>(query: Buildable): Read<Row[]> {
  return new Read([statement(query)], ([result = { columns: [], rows: [] }]) =>
    result.rows.map((values) => {
      const row: Params = {}
      result.columns.forEach((column, index) => {
        row[column] = values[index]
      })
      return row as Row
    }),
  )
}

/** The first column of the first row. */
export function selectValue<T extends string | number>(query: Buildable): Read<T | undefined> {
  return new Read([statement(query)], ([result]) => (result?.rows[0]?.[0] ?? undefined) as T | undefined)
}

/** Stands in for a read that is not needed this time. */
export function constant<T>(value: T): Read<T> {
  return new Read([], () => value)
}

export function each<T>(reads: Read<T>[]): Read<T[]> {
  return new Read(
    reads.flatMap((read) => read.queries),
    (results) => {
      let end = 0
      return reads.map((read) => {
        end += read.queries.length
        return read.parse(results.slice(end - read.queries.length, end))
      })
    },
  )
}

export function all<Reads extends Record<string, Read<unknown>>>(
  reads: Reads,
): Read<{ [Name in keyof Reads]: Loaded<Reads[Name]> }> {
  const names = Object.keys(reads)
  return each(Object.values(reads)).map(
    (values) =>
      Object.fromEntries(names.map((name, index) => [name, values[index]])) as {
        [Name in keyof Reads]: Loaded<Reads[Name]>
      },
  )
}
