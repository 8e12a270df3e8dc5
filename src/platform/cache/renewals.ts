import type { Position } from '../../db/change-log'
import type { PlainVisitor } from '../../http/cache-keys'
import type { Kept, KeptAnswers } from './kept-answers'
import { BOUND_MS, type Ledger } from './ledger'

const MOST_FOLLOWED = 300
const POPULAR_FOR_MS = 60_000
/** Waiting until shortly before the bound lets one renewal cover several sales. */
const RENEW_BEFORE_MS = 1_500
const CHECK_EVERY_MS = 250
const MOST_CREDIT = 20
/** The visitor's request pays for the CPU. */
const MOST_FOR_ONE_VISIT = 2

/**
 * Picks the pages in demand whose stock has changed, to be made anew before anyone has to wait for them. Each hit pays
 * for at most one, so that a shop never renders more than it would without a cache.
 */
export class Renewals {
  readonly #followed = new Set<string>()
  #due: Kept[] = []
  #credit = 0
  #checked?: { at: number; head?: Position }

  constructor(private readonly ledger: Ledger) {}

  noteHit(key: string, kept: Kept, now: number): void {
    kept.demand ??= { views: 0, lastAt: now }
    kept.demand.views++
    kept.demand.lastAt = now
    this.#credit = Math.min(this.#credit + 1, MOST_CREDIT)
    if (this.#followed.size < MOST_FOLLOWED) this.#followed.add(key)
  }

  /** The requests to repeat now. */
  take(answers: KeptAnswers, now: number): PlainVisitor[] {
    const { head } = this.ledger
    if (!this.#checked || this.#checked.head !== head || now - this.#checked.at >= CHECK_EVERY_MS) {
      this.#checked = { at: now, head }
      this.#due = this.#findDue(answers, now)
    }
    if (this.#due.length === 0) return []
    const taken = this.#due
      .splice(0, Math.min(this.#credit, MOST_FOR_ONE_VISIT))
      .filter((kept) => beginRenewal(kept, now))
    this.#credit -= taken.length
    return taken.flatMap(({ visitor }) => visitor ?? [])
  }

  #findDue(answers: KeptAnswers, now: number): Kept[] {
    const due: Kept[] = []
    for (const key of this.#followed) {
      const kept = answers.peek(key)
      const verdict = kept?.claim && now - (kept.demand?.lastAt ?? 0) < POPULAR_FOR_MS && this.ledger.judge(kept.claim)
      if (!kept || !verdict) this.#followed.delete(key)
      else if (verdict.hasChanged && !isRenewing(kept, now) && now >= verdict.rightAt + BOUND_MS - RENEW_BEFORE_MS)
        due.push(kept)
    }
    return due.sort((a, b) => (b.demand?.views ?? 0) - (a.demand?.views ?? 0))
  }
}

/** A renewal that failed, or found the page gone, is not tried again at once. */
const isRenewing = ({ renewedAt = 0 }: Kept, now: number): boolean => now - renewedAt < BOUND_MS

/** False if someone else has begun it. */
export function beginRenewal(kept: Kept, now: number): boolean {
  if (isRenewing(kept, now)) return false
  kept.renewedAt = now
  return true
}
