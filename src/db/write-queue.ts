import type { Failure, Outcome, Query, RunOptions } from './backend'

const MOST_WRITES = 16
const MOST_CHARACTERS = 500_000

type Write = { queries: Query[]; lengthy: boolean; size: number; settle(outcome: Outcome): void }

function sizeOf(queries: Query[]): number {
  let size = 0
  for (const { sql, args } of queries)
    size += args.reduce<number>((sum, value) => sum + String(value).length, sql.length)
  return size
}

/**
 * Sends one write transaction at a time. sqld can stall for good when a write waits for the lock while the server
 * checkpoints. So that a distant server is not held to one write for each round trip, those that wait share the next
 * transaction, and each still gets the answer that it would have had alone.
 */
export class WriteQueue {
  readonly #waiting: Write[] = []
  readonly #latestOfRequest = new Map<string, Promise<Outcome>>()
  #isSending = false
  /** How many may share the next transaction. A refusal wastes a whole group, so it starts again from one. */
  #room = MOST_WRITES

  constructor(private readonly send: (queries: Query[], lengthy: boolean) => Promise<Outcome>) {}

  add(queries: Query[], { lengthy = false, requestKey }: RunOptions = {}): Promise<Outcome> {
    const { promise, resolve } = Promise.withResolvers<Outcome>()
    this.#waiting.push({ queries, lengthy, size: sizeOf(queries), settle: resolve })
    if (requestKey) {
      this.#latestOfRequest.set(requestKey, promise)
      void promise.then(
        () => this.#latestOfRequest.get(requestKey) === promise && this.#latestOfRequest.delete(requestKey),
      )
    }
    if (!this.#isSending) void this.#drain()
    return promise
  }

  /** Waits until no write of this request is queued or on its way. */
  async settled(requestKey: string): Promise<void> {
    await this.#latestOfRequest.get(requestKey)
  }

  /** Ends the writes that have not been sent. */
  failWaiting(failure: Failure): void {
    for (const write of this.#waiting.splice(0)) write.settle({ failure })
  }

  async #drain(): Promise<void> {
    this.#isSending = true
    while (this.#waiting.length > 0) {
      const group = this.#takeGroup()
      const queries = group.flatMap((write) => write.queries)
      this.#settle(
        group,
        await this.send(
          queries,
          group.some(({ lengthy }) => lengthy),
        ),
      )
    }
    this.#isSending = false
  }

  #takeGroup(): Write[] {
    let size = 0
    const misfit = this.#waiting.findIndex((write, index) => {
      size += write.lengthy ? Number.POSITIVE_INFINITY : write.size
      return index >= this.#room || size > MOST_CHARACTERS
    })
    return this.#waiting.splice(0, misfit < 0 ? this.#waiting.length : Math.max(1, misfit))
  }

  #settle(group: Write[], outcome: Outcome): void {
    if ('results' in outcome) {
      this.#room = Math.min(MOST_WRITES, 2 * this.#room)
      for (const write of group) write.settle({ results: outcome.results.splice(0, write.queries.length) })
      return
    }
    // A group whose reply was lost may have been written, so it is never sent again. Any other failure rolled it back.
    const isFinal = outcome.failure.kind === 'unavailable' || group.length === 1
    if (isFinal) for (const write of group) write.settle(outcome)
    else this.#waiting.unshift(...group)
    this.#room = 1
  }
}
