// The rows of shared reads. The look that rides along with the rest of a batch vouches for those that were left out.
import type { Outcome, Query, Rows } from '../../db/backend'
import type { Position } from '../../db/change-log'
import { sharingOf } from '../../db/shared-read'
import { readsUnlogged } from '../../db/unlogged-tables'
import type { BoundedMap } from '../../domain/core/bounded-map'
import { sumOf } from '../../domain/core/shares'
import { type Claim, type Ledger, LOOK_EVERY_MS, type Shown } from './ledger'

export type KeptRows = { rows: Rows; ledger: Ledger; claim: Claim; madeAt: number }

/** With where the database was. */
export type Looked = [Outcome, Position?]

/** The log misses what was written behind the shop's back. */
const LONGEST_LIFE_MS = 60_000

/** With the value that is parsed from them, and the HTML that is made of that. */
const sizeOf = (key: string, { rows }: Rows): number =>
  1_000 + 2 * key.length + sumOf(rows, (row) => 300 + 6 * sumOf(row, (value) => String(value).length))

function shownBy(followsStock: boolean): Shown {
  return { products: new Set(), listsProducts: followsStock, showsOnlyAvailable: true, cap: null }
}

/** One shop's part of the isolate's `store`. */
export class KeptReads {
  constructor(
    private readonly store: BoundedMap<KeptRows>,
    private readonly shopId: string,
    private readonly ledger: Ledger,
  ) {}

  /** `send` must take a look as it reads. Only a change in the moments since the last look costs a second trip. */
  async read(queries: Query[], send: (queries: Query[]) => Promise<Looked>): Promise<Looked> {
    const known = queries.map((query) => this.#find(query))
    const missing = queries.filter((_, index) => !known[index])
    if (missing.length === queries.length || Date.now() - this.ledger.lookedAt >= LOOK_EVERY_MS) {
      return this.#keep(queries, await send(queries))
    }
    const [outcome, at] = this.#keep(missing, await send(missing))
    if ('failure' in outcome) return [outcome]
    if (at && this.ledger.has(at) && known.every((kept) => !kept || this.#holds(kept))) {
      return [{ ...outcome, results: known.map((kept) => kept?.rows ?? (outcome.results.shift() as Rows)) }, at]
    }
    const [again, later] = this.#keep(queries, await send(queries))
    return ['failure' in again ? again : { ...again, roundTrips: 2 }, later]
  }

  #holds({ ledger, claim, madeAt }: KeptRows): boolean {
    return ledger === this.ledger && Date.now() - madeAt < LONGEST_LIFE_MS && ledger.judge(claim)?.hasChanged === false
  }

  #find(query: Query): KeptRows | undefined {
    const sharing = sharingOf(query)
    const kept = sharing && this.store.get(`${this.shopId} ${sharing.key}`)
    return kept && this.#holds(kept) ? kept : undefined
  }

  #keep(queries: Query[], looked: Looked): Looked {
    const [outcome, at] = looked
    if ('failure' in outcome || !at) return looked
    for (const [index, query] of queries.entries()) {
      const [sharing, rows] = [sharingOf(query), outcome.results[index]]
      if (!sharing || !rows || readsUnlogged(query.sql)) continue
      const key = `${this.shopId} ${sharing.key}`
      const claim = { at: { id: at.id, stamp: at.stamp }, shown: shownBy(sharing.followsStock) }
      this.store.set(key, { rows, ledger: this.ledger, claim, madeAt: Date.now() }, sizeOf(key, rows))
    }
    return looked
  }
}
