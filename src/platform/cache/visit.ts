import type { Project } from '../../services/core/project'
import type { KeptAnswers } from './kept-answers'
import type { SharedCache } from './shared-cache'
import type { Asker, ShopWatch } from './shop-watch'
import type { Reading } from './watch-connection'

/** An anonymous GET, with all that the cache needs to answer it. */
export type Visit = Asker & {
  request: Request
  shopId: string
  /** The API's answers follow from their address alone. */
  isApi: boolean
  project: Project
  watch: ShopWatch
  answers: KeptAnswers
  shared?: SharedCache
  /** Runs the route. */
  make(reading: Reading): Promise<Response>
  /** Has another request to the same shop answered anew, within this one's lifetime. */
  renew(request: Request): Promise<unknown>
}
