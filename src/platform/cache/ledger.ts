import { type Changes, LOG_LENGTH, type LoggedChange, type Position, type StockChange } from '../../db/change-log'
import { DEFAULT_SETTINGS } from '../../services/core/settings/read-settings'
import type { Settings } from '../../services/core/settings/schemas'
import type { Moved } from '../../views/shop/stock-marks'

/** No answer is served that was last known to be right longer ago than this. */
export const BOUND_MS = 5_000

/** A look that is older than this is repeated, well before the bound would make anyone wait for it. */
export const LOOK_EVERY_MS = 2_000

/** Which movements of stock an answer would show. Counts from `cap` up look the same. */
export type Shown = {
  products: Set<string>
  listsProducts: boolean
  showsOnlyAvailable: boolean
  cap: number | null
  /** Of a page, for its counts. */
  language?: string
}

/** Something that is right for the database `at` this position, once its marked counts have been `moved`. */
export type Claim = { at: Position; shown: Shown; moved?: Moved }

/** When a claim was last known to be right, and whether it has changed since. */
export type Verdict = { rightAt: number; hasChanged: boolean }

/** A question to the database, with what was known when it left. */
export type Look = { since?: Position; sentAt: number; restarts: number; doubts: number }

/** `after` is the last time at which the change had not happened, or 0 if nothing from before it may be served. */
type Known = LoggedChange & { after: number }

const isSame = (one?: Position, other?: Position): boolean => one !== undefined && one.stamp === other?.stamp

function alters([productId, before, after]: StockChange, shown: Shown): boolean {
  if (before === null || after === null) return !shown.showsOnlyAvailable && shown.products.has(productId)
  if (shown.listsProducts && before > 0 !== after > 0) return true
  if (!shown.products.has(productId)) return false
  if (shown.cap === null) return !shown.showsOnlyAvailable || before !== after
  return Math.min(before, shown.cap) !== Math.min(after, shown.cap)
}

/** Whether correcting the marked counts is enough. */
function onlyRecounts([, before, after]: StockChange, { showsOnlyAvailable, cap }: Shown): boolean {
  return showsOnlyAvailable && cap === null && (before ?? 0) > 0 && (after ?? 0) > 0
}

function noteMoved(claim: Claim, [productId, before, after, variantId]: StockChange): void {
  claim.moved ??= new Map()
  for (const source of [`p:${productId}`, `v:${variantId}`]) {
    claim.moved.set(source, (claim.moved.get(source) ?? 0) + Number(after) - Number(before))
  }
}

/** One isolate's copy of the end of one shop's change log. It never reaches back past a change to everything. */
export class Ledger {
  /** When the last question left that has been answered. Nothing from before then is missing here. */
  lookedAt = 0
  /** How often something may have changed that is not here yet, and that must show at once. */
  doubts = 0
  /** How often this isolate has changed the catalog. */
  ownWrites = 0
  #changes: Known[] = []
  #restarts = 0
  #settings?: Settings

  get head(): Position | undefined {
    return this.#changes.at(-1)
  }

  get settings(): Settings | undefined {
    return this.#settings
  }

  /** For settings that came from a replica, which may be ahead of the last look. */
  noteSettings(settings: Settings, at: Position): void {
    if (this.isAhead(at)) this.#settings = settings
  }

  has(position: Position): boolean {
    return this.#placeOf(position) >= 0
  }

  isAhead({ id }: Position): boolean {
    return id > (this.head?.id ?? 0)
  }

  beginLook(): Look {
    return { since: this.head, sentAt: Date.now(), restarts: this.#restarts, doubts: this.doubts }
  }

  /** Nothing is vouched for until a later look. What is known stays, for an outage. */
  doubt(): void {
    this.doubts++
    this.ownWrites++
    this.lookedAt = 0
  }

  /** Takes in the answer to a look. Answers may come in any order. The last `own` changes are this isolate's. */
  absorb(look: Look, { changes, settings }: Changes, own = 0): void {
    if (own > 0) this.ownWrites++
    if (!this.#join(look, changes, settings)) {
      if (own > 0) this.doubt()
      return
    }
    for (const change of changes.slice(Math.max(0, changes.length - own))) {
      const known = this.#changes[this.#placeOf(change)]
      if (known) known.after = 0
    }
    if (look.doubts === this.doubts) this.lookedAt = Math.max(this.lookedAt, look.sentAt)
    if (this.#changes.length > 1.5 * LOG_LENGTH) this.#changes = this.#changes.slice(-LOG_LENGTH)
  }

  /** Undefined for a position that is not here. It moves the claim on as far as it holds, so each change is tried once. */
  judge(claim: Claim): Verdict | undefined {
    const place = this.#placeOf(claim.at)
    if (place < 0) return undefined
    const verdict = { rightAt: this.lookedAt, hasChanged: false }
    for (let next = place + 1; next < this.#changes.length; next++) {
      const change = this.#changes[next] as Known
      const moves = change.stock?.filter((move) => alters(move, claim.shown))
      if (!verdict.hasChanged && moves?.every((move) => onlyRecounts(move, claim.shown))) {
        for (const move of moves) noteMoved(claim, move)
        claim.at = { id: change.id, stamp: change.stamp }
      } else if (moves?.length !== 0) {
        verdict.hasChanged = true
        verdict.rightAt = Math.min(verdict.rightAt, change.after)
      }
    }
    return verdict
  }

  /** Whether a replica at this position lacks a change that should show by now. */
  isTooOld(at: Position): boolean {
    if (this.isAhead(at)) return false
    const place = this.#placeOf(at)
    return place < 0 || this.#changes.slice(place + 1).some(({ after }) => after + BOUND_MS <= Date.now())
  }

  #placeOf(position: Position): number {
    const place = position.id - (this.#changes[0]?.id ?? 0)
    return isSame(this.#changes[place], position) ? place : -1
  }

  /** Whether all of these changes are here afterwards. */
  #join(look: Look, changes: LoggedChange[], settings: string | undefined): boolean {
    const { head } = this
    const overlap = changes.findIndex((change) => isSame(change, head))
    if (overlap >= 0) {
      for (const change of changes.slice(overlap + 1)) this.#changes.push({ ...change, after: this.lookedAt })
      return true
    }
    const [first] = changes
    // A later look has overtaken this one.
    if (isSame(first, look.since)) return this.#placeOf(changes.at(-1) as Position) >= 0
    if (look.restarts !== this.#restarts && !(first && this.isAhead(first))) return false
    // Everything has changed, or the log has gone backward or on too far.
    this.#changes = changes.map((change) => ({ ...change, after: 0 }))
    this.#settings = settings === undefined ? undefined : { ...DEFAULT_SETTINGS, ...JSON.parse(settings) }
    this.#restarts++
    this.lookedAt = 0
    return true
  }
}
