import { BoundedMap } from '../../domain/core/bounded-map'
import { sumOf } from '../../domain/core/shares'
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

export const MOST_BYTES = 16_000_000

const OVERHEAD = 2_000
const BYTES_PER_PRODUCT = 150

function sizeOf(key: string, { body, claim, visitor }: Kept): number {
  const asked = visitor ? [visitor.url, ...Object.values(visitor.headers)] : []
  const text = sumOf([key, ...asked], ({ length }) => length)
  return body.byteLength + 2 * text + (claim?.shown.products.size ?? 0) * BYTES_PER_PRODUCT + OVERHEAD
}

/** Answers in this isolate's memory. */
export class KeptAnswers extends BoundedMap<Kept> {
  constructor() {
    super(MOST_BYTES)
  }

  /** False for an answer that is too large to keep. */
  override set(key: string, kept: Kept): boolean {
    kept.demand = this.peek(key)?.demand
    return super.set(key, kept, sizeOf(key, kept))
  }
}
