import pLimit from 'p-limit'
import {
  type Backend,
  type Failure,
  isUnavailable,
  type Mode,
  messageOf,
  type Outcome,
  type Query,
  type RunOptions,
} from './backend'
import { type RemoteCall, withTimeout } from './libsql-backend'
import { WriteQueue } from './write-queue'

// sqld answers 429 past 128 requests.
const READS_AT_ONCE = 16

/** For a server that still answers other calls. Replenishing a large catalog is a single write. */
export const TIMEOUT_MS = { read: 10_000, write: 25_000, lengthy: 300_000 }
const PROBE_EVERY_MS = 1_000
const PROBE_TIMEOUT_MS = 2_000

type Call = { controller: AbortController; mode: Mode; started: boolean }

/**
 * The gate to a remote database: it queues calls, and ends them early when the server is away.
 * A timeout alone cannot tell a long write from a hung server, so a trivial read runs beside any call that is slow.
 */
export class BoundedBackend implements Backend {
  readonly #reads = pLimit(READS_AT_ONCE)
  readonly #writes = new WriteQueue((queries, lengthy) =>
    this.#track('write', (call) => this.#send(call, queries, TIMEOUT_MS[lengthy ? 'lengthy' : 'write'])),
  )
  readonly #calls = new Set<Call>()
  #answers = 0
  #outage?: Failure
  #probing?: Promise<void>

  constructor(private readonly remote: RemoteCall) {}

  async run(queries: Query[], mode: Mode, { lengthy, requestKey }: RunOptions = {}): Promise<Outcome> {
    // A retry that read past its first attempt could be refused, only for that attempt to succeed afterwards.
    if (mode === 'read' && requestKey) await this.#writes.settled(requestKey)
    if (this.#outage) await this.#probe()
    if (this.#outage) return { failure: this.#outage }
    if (mode === 'write') return this.#writes.add(queries, { lengthy, requestKey })
    return this.#track(mode, (call) => this.#reads(() => this.#send(call, queries, TIMEOUT_MS.read)))
  }

  #track(mode: Mode, send: (call: Call) => Promise<Outcome>): Promise<Outcome> {
    const call = { controller: new AbortController(), mode, started: false }
    this.#calls.add(call)
    return send(call).finally(() => this.#calls.delete(call))
  }

  async #send(call: Call, queries: Query[], timeoutMs: number): Promise<Outcome> {
    const { controller, mode } = call
    const { signal } = controller
    if (signal.aborted) return { failure: { kind: 'unavailable', message: messageOf(signal.reason) } }
    call.started = true
    const watch = setInterval(() => this.#probe(), PROBE_EVERY_MS)
    const outcome = await withTimeout(timeoutMs, () => this.remote(queries, mode, signal), controller)
    clearInterval(watch)
    if (!isUnavailable(outcome)) this.#answers++
    else if (!signal.aborted) await this.#probe()
    // Those behind a call that ran out of time have waited as long as it did.
    else if (mode === 'write') this.#writes.failWaiting(outcome.failure)
    else this.#end(outcome.failure, (other) => !other.started)
    return outcome
  }

  #probe(): Promise<void> {
    this.#probing ??= this.#checkServer().finally(() => {
      this.#probing = undefined
    })
    return this.#probing
  }

  async #checkServer(): Promise<void> {
    const answersBefore = this.#answers
    const query = { sql: 'SELECT 1', args: [] }
    const outcome = await withTimeout(PROBE_TIMEOUT_MS, (signal) => this.remote([query], 'read', signal))
    this.#outage = isUnavailable(outcome) && this.#answers === answersBefore ? outcome.failure : undefined
    if (!this.#outage) return
    this.#writes.failWaiting(this.#outage)
    this.#end(this.#outage, () => true)
  }

  #end({ message }: Failure, isAffected: (call: Call) => boolean): void {
    for (const call of this.#calls) if (isAffected(call)) call.controller.abort(new Error(message))
  }
}
