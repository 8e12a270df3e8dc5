import { tooLarge, unavailable } from '../domain/core/errors'
import type { Failure, Mode, Outcome, Query, Rows, RunOptions } from './backend'
import { each, type Read } from './read'
import { CLOSED_FOR_RESTORE } from './staged-triggers'
import { type Buildable, type Statement, statement } from './statement'

/** With `ifRowsOf`, only if the query at that index returns a row. */
export type Wake = { at: number; ifRowsOf?: number }

export type Batch = RunOptions & { queries: Query[]; mode: Mode; wakes?: Wake[] }

export type Connection = {
  primary(batch: Batch): Promise<Outcome>
  replica?(queries: Query[]): Promise<Outcome>
  /** Called after a write that shoppers may see. */
  onCatalogChange(): void
  onChangeElsewhere(): void
}

type WaitingRead = { read: Read<unknown>; loaded?: { value: unknown } }

export function toError(failure: Failure, statements: Statement[] = []): Error {
  if (failure.kind === 'updating') {
    return unavailable('updating', 'The shop is being updated. Try again in a moment.', failure.message)
  }
  if (failure.kind === 'misconfigured') return unavailable('misconfigured', failure.message)
  if (failure.kind === 'unavailable') {
    const message =
      'The database did not answer. Try again shortly. If this lasts and the shop uses libSQL, ' +
      'check that the server is running and that LIBSQL_URL and LIBSQL_AUTH_TOKEN are right.'
    return unavailable('database_unavailable', message, failure.message)
  }
  if (failure.kind === 'too_big') {
    return tooLarge(
      'This is more than the database handles at once: 2 MB for a product, 10 MB for a page. Send or ask for less.',
    )
  }
  if (failure.kind === 'constraint' && failure.message.includes(CLOSED_FOR_RESTORE)) {
    return unavailable('restoring', 'This shop is being restored from a backup. Try again when that is done.')
  }
  const failed = statements[failure.index ?? -1]
  if (failure.kind === 'constraint' && failed?.refusal) return failed.refusal()
  return new Error(`${failure.message} in: ${failed?.sql.slice(0, 300) ?? 'the batch'}`)
}

/** One request's or one job's access to the shop's data. Each call is one round trip and one transaction. */
export class Database {
  readonly usage = { roundTrips: 0, rowsRead: 0, rowsWritten: 0 }
  /** Set for a request with an idempotency key. */
  requestKey?: string
  readonly #connection: Connection
  readonly #waiting = new Set<WaitingRead>()
  #mayLag = false

  constructor(connection: Connection) {
    this.#connection = connection
  }

  /** From here on reads may come from a replica, a moment behind. */
  allowLag(): void {
    this.#mayLag = true
  }

  /** For a change that was written from somewhere else. */
  forgetCachedCatalog(): void {
    this.#connection.onChangeElsewhere()
  }

  /** Lets a read ride along with the next one. The returned function makes a trip only if none has been made. */
  alongside<T>(read: Read<T>): () => Promise<T> {
    const entry: WaitingRead = { read }
    this.#waiting.add(entry)
    return async () => {
      if (!entry.loaded) await this.read(each([]))
      return entry.loaded?.value as T
    }
  }

  async read<T>(read: Read<T>): Promise<T> {
    const waiting = [...this.#waiting].filter((entry) => !entry.loaded)
    const keep = (entry: WaitingRead): Read<unknown> =>
      entry.read.map((value) => {
        entry.loaded = { value }
        return value
      })
    const batch = each<unknown>([...waiting.map(keep), read])
    // A read may ask for what also rides along, such as the settings.
    const distinct = [...new Set(batch.queries)]
    const results = distinct.length > 0 ? await this.#fetch(distinct) : []
    return batch.parse(batch.queries.map((query) => results[distinct.indexOf(query)] as Rows)).at(-1) as T
  }

  /** Services write through `commit`, which adds the audit entry and the idempotency record. */
  async write(writes: Buildable[], { changesCatalog = false } = {}): Promise<Rows[]> {
    const statements = writes.map(statement)
    const outcome = await this.#connection.primary({
      queries: statements.map(({ sql, args }) => ({ sql, args })),
      mode: 'write',
      requestKey: this.requestKey,
      lengthy: statements.some(({ lengthy }) => lengthy),
      wakes: statements.flatMap(({ wakeAt, wakesOnRows }, index) =>
        wakeAt === undefined ? [] : { at: wakeAt, ifRowsOf: wakesOnRows ? index : undefined },
      ),
    })
    const failure = 'failure' in outcome ? outcome.failure : undefined
    // A write whose reply was lost may have happened.
    if (changesCatalog && failure?.kind !== 'constraint') this.#connection.onCatalogChange()
    // A guard may have failed because what rode along has changed.
    if (failure?.kind === 'constraint') for (const entry of this.#waiting) entry.loaded = undefined
    return this.#unwrap(outcome, statements)
  }

  async #fetch(queries: Query[]): Promise<Rows[]> {
    const lagging = this.#mayLag ? await this.#connection.replica?.(queries) : undefined
    if (lagging && !('failure' in lagging)) return this.#unwrap(lagging, queries)
    return this.#unwrap(await this.#connection.primary({ queries, mode: 'read', requestKey: this.requestKey }), queries)
  }

  #unwrap(outcome: Outcome, statements: Statement[]): Rows[] {
    this.usage.roundTrips += ('results' in outcome && outcome.roundTrips) || 1
    if ('failure' in outcome) throw toError(outcome.failure, statements)
    this.usage.rowsRead += outcome.rowsRead ?? 0
    this.usage.rowsWritten += outcome.rowsWritten ?? 0
    return outcome.results
  }
}
