import type { Settings } from './settings/schemas'

/** What an answer depends on, noted while it is made. It decides for whom and how long the answer is kept. */
export class AnswerNotes {
  /** Its route is `cacheable`. */
  mayBeKept = false
  /** The products whose stock it may show. */
  readonly products = new Set<string>()
  /** It counts, filters or orders by what can be bought, among products that it need not show. */
  listsProducts = false
  /** Of a variant's stock it shows only the units available, and each exact count has a `stockMark`. */
  showsOnlyAvailable = false
  /** What those counts are worded in. */
  language?: string
  /** It may change without an entry in the change log: by the clock, or with a project's code or tables. */
  isBrief = false
  /** It may depend on more of the request than its address and its audience. */
  isForExactRequest = false
  /** Set by a route of the shop's own, all of whose dependencies are noted here. */
  madeUnder?: Settings

  /** Whether it may be made of values that other answers use too. A project's route might alter them. */
  get mayShare(): boolean {
    return this.mayBeKept && !this.isForExactRequest
  }
}
