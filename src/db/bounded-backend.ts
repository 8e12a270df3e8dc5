import pLimit from 'p-limit'
import { type Backend, type Failure, isUnavailable, type Mode, messageOf, type Outcome, type Query } from './backend'
import { type RemoteCall, withTimeout } from './libsql-backend'

// sqld locks up under many simultaneous writes, and answers 429 past 128 requests.
const WRITES_AT_ONCE = 4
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
  readonly #queues = { read: pLimit(READS_AT_ONCE), write: pLimit(WRITES_AT_ONCE) }
  readonly #calls = new Set<Call>()
  #answers = 0
  #outage?: Failure
  #probing?: Promise<void>

  constructor(private readonly remote: RemoteCall) {}

  async run(queries: Query[], mode: Mode, { lengthy = false } = {}): Promise<Outcome> {
    if (this.#outage) await this.#probe()
    if (this.#outage) return { failure: this.#outage }
    const call = { controller: new AbortController(), mode, started: false }
    this.#calls.add(call)
    const sending = lengthy
      ? this.#alone(() => this.#send(call, queries, TIMEOUT_MS.lengthy))
      : this.#queues[mode](() => this.#send(call, queries, TIMEOUT_MS[mode]))
    const outcome = await sending.finally(() => this.#calls.delete(call))
    const needsRoom = !lengthy && isUnavailable(outcome) && outcome.failure.displaced
    return needsRoom ? this.run(queries, mode, { lengthy: true }) : outcome
  }

  /** Takes every place for writes, because sqld rolls back a write that has kept another waiting for 5 seconds. */
  #alone(send: () => Promise<Outcome>): Promise<Outcome> {
    const { promise: done, resolve } = Promise.withResolvers<void>()
    for (let place = 1; place < WRITES_AT_ONCE; place++) this.#queues.write(() => done)
    return this.#queues.write(send).finally(resolve)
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
    // Those behind a call that ran out of time have waited as long as it did.
    else if (signal.aborted) this.#end(outcome.failure, (other) => other.mode === mode && !other.started)
    else await this.#probe()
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
    if (this.#outage) this.#end(this.#outage, () => true)
  }

  #end({ message }: Failure, isAffected: (call: Call) => boolean): void {
    for (const call of this.#calls) if (isAffected(call)) call.controller.abort(new Error(message))
  }
}
