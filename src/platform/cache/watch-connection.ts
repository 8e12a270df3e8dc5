// Writes each change into the log, and lets the question "what has changed?" ride along with other calls.
import { isUnavailable, type Outcome, type Query } from '../../db/backend'
import {
  type Changes,
  changesSince,
  isLogEntry,
  LOG_EVERYTHING,
  NEWEST_CHANGE,
  type Position,
  toChanges,
} from '../../db/change-log'
import type { Batch, Connection } from '../../db/database'
import { mayChangeAnything, readsUnlogged } from '../../db/unlogged-tables'
import { AnswerNotes } from '../../services/core/answer-notes'
import type { KeptReads, Looked } from './kept-reads'
import { type Ledger, LOOK_EVERY_MS } from './ledger'

/** The making of one answer that may be kept. */
export class Reading {
  readonly notes = new AnswerNotes()
  readonly startedAt = Date.now()
  readonly doubts: number
  readonly ownWrites: number
  /** The earliest state of the database that it has seen. */
  at?: Position
  usedReplica = false
  metOutage = false

  constructor(
    readonly ledger: Ledger,
    readonly reads?: KeptReads,
  ) {
    this.doubts = ledger.doubts
    this.ownWrites = ledger.ownWrites
  }

  saw(queries: Query[], at: Position | undefined): void {
    if (!at || queries.some(({ sql }) => readsUnlogged(sql))) this.notes.isBrief = true
    if (at && at.id < (this.at?.id ?? Number.POSITIVE_INFINITY)) this.at = { id: at.id, stamp: at.stamp }
  }
}

/** For a read that is made only for the look which rides along. */
export function lookingAt(ledger: Ledger): Reading {
  const reading = new Reading(ledger)
  reading.notes.mayBeKept = true
  return reading
}

type Calls = Pick<Connection, 'primary' | 'replica'>

/** Takes the last query's rows out of the outcome. */
function takeChanges(outcome: Outcome): Changes | undefined {
  return 'results' in outcome ? toChanges(outcome.results.pop()) : undefined
}

/** `ledgerNow` gives none while this isolate keeps nothing of the shop. */
export function watchConnection(calls: Calls, ledgerNow: () => Ledger | undefined, reading?: Reading): Connection {
  const { primary, replica } = calls

  async function withLook(ledger: Ledger, batch: Batch, own = 0): Promise<Looked> {
    const look = ledger.beginLook()
    const outcome = await primary({ ...batch, queries: [...batch.queries, changesSince(look.since)] })
    const found = takeChanges(outcome)
    if (found) ledger.absorb(look, found, own)
    return [outcome, found?.changes.at(-1)]
  }

  async function read(batch: Batch): Promise<Outcome> {
    const ledger = reading?.ledger ?? ledgerNow()
    if (!ledger || (!reading?.notes.mayBeKept && (!ledger.head || Date.now() - ledger.lookedAt < LOOK_EVERY_MS))) {
      // What was read without a look is from no known position.
      if (reading) reading.notes.isBrief = true
      return primary(batch)
    }
    const send = (queries: Query[]): Promise<Looked> => withLook(ledger, { ...batch, queries })
    const reads = reading?.notes.mayShare ? reading.reads : undefined
    const [outcome, at] = await (reads ? reads.read(batch.queries, send) : send(batch.queries))
    if ('results' in outcome) reading?.saw(batch.queries, at)
    else if (reading && ['unavailable', 'updating'].includes(outcome.failure.kind)) reading.metOutage = true
    return outcome
  }

  async function write(batch: Batch): Promise<Outcome> {
    const queries = batch.queries.some(mayChangeAnything) ? [...batch.queries, LOG_EVERYTHING] : batch.queries
    const own = queries.filter(isLogEntry).length
    if (own === 0) return primary(batch)
    const ledger = ledgerNow()
    const [outcome] = ledger
      ? await withLook(ledger, { ...batch, queries }, own)
      : [await primary({ ...batch, queries })]
    // A write whose reply was lost may have happened, and a ledger that began meanwhile has not heard of this one.
    if (isUnavailable(outcome) || ledger !== ledgerNow()) ledgerNow()?.doubt()
    if ('results' in outcome) outcome.results.length = batch.queries.length
    return outcome
  }

  /** A replica vouches for nothing. The primary stands in for one that is known to be too far behind, if it can. */
  async function readReplica(call: NonNullable<Calls['replica']>, queries: Query[]): Promise<Outcome> {
    if (!reading) return call(queries)
    const outcome = await call([...queries, NEWEST_CHANGE])
    if ('failure' in outcome) return outcome
    const [at] = takeChanges(outcome)?.changes ?? []
    const newer = at && reading.ledger.isTooOld(at) ? await read({ queries, mode: 'read' }) : undefined
    if (newer && 'results' in newer) return newer
    reading.usedReplica = true
    reading.saw(queries, at)
    return outcome
  }

  return {
    primary: (batch) => (batch.mode === 'write' ? write(batch) : read(batch)),
    replica: replica && ((queries) => readReplica(replica, queries)),
    onCatalogChange() {
      const ledger = ledgerNow()
      if (ledger) ledger.ownWrites++
    },
    onChangeElsewhere: () => ledgerNow()?.doubt(),
  }
}
