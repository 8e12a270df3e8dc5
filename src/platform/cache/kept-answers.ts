import type { PlainVisitor } from '../../http/cache-keys'
import type { Claim, Ledger } from './ledger'

export type Answer = { body: Uint8Array; headers: Headers; etag: string }

export type Kept = Answer & {
  ledger: Ledger
  /** Without one, it is kept only briefly. */
  claim?: Claim
  madeAt: number
  /** When it was itself known to be right, which holds while the ledger's counts are these. */
  rightAt: number
  doubts: number
  ownWrites: number
  /** For making it anew. */
  visitor?: PlainVisitor
  /** Passes on to the answer that replaces it. */
  demand?: { views: number; lastAt: number }
  renewedAt?: number
}

type Slot = { kept: Kept; size: number; wasUsed: boolean }

export const MOST_BYTES = 16_000_000
const LARGEST = 1_000_000
const OVERHEAD = 2_000
const BYTES_PER_PRODUCT = 150

/** Answers in this isolate's memory. To make room it drops the oldest that has not been used since its last turn. */
export class KeptAnswers {
  readonly #slots = new Map<string, Slot>()
  #bytes = 0

  get bytes(): number {
    return this.#bytes
  }

  get(key: string): Kept | undefined {
    const slot = this.#slots.get(key)
    if (slot) slot.wasUsed = true
    return slot?.kept
  }

  /** Does not count as a use. */
  peek(key: string): Kept | undefined {
    return this.#slots.get(key)?.kept
  }

  /** False for an answer that is too large to keep. */
  set(key: string, kept: Kept): boolean {
    kept.demand = this.peek(key)?.demand
    this.delete(key)
    const products = kept.claim?.shown.products.size ?? 0
    const text = key.length + JSON.stringify(kept.visitor ?? '').length
    const size = kept.body.byteLength + 2 * text + products * BYTES_PER_PRODUCT + OVERHEAD
    if (size > LARGEST) return false
    for (const [oldestKey, oldest] of this.#slots) {
      if (this.#bytes + size <= MOST_BYTES) break
      this.#slots.delete(oldestKey)
      if (oldest.wasUsed) this.#slots.set(oldestKey, { ...oldest, wasUsed: false })
      else this.#bytes -= oldest.size
    }
    this.#slots.set(key, { kept, size, wasUsed: false })
    this.#bytes += size
    return true
  }

  delete(key: string): void {
    this.#bytes -= this.#slots.get(key)?.size ?? 0
    this.#slots.delete(key)
  }
}
