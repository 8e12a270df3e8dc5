import { BoundedMap } from '../../domain/core/bounded-map'
import type { Env } from '../env'
import { KeptAnswers } from './kept-answers'
import type { KeptRows } from './kept-reads'
import type { Ledger } from './ledger'
import { cloudflareSharing, type Sharing } from './shared-cache'
import { deploymentOf, ShopWatch } from './shop-watch'

const MOST_SHOPS = 100
const MOST_BYTES_OF_ROWS = 4_000_000

/** All that one isolate keeps, for all of its shops. */
export class EdgeCache {
  readonly answers = new KeptAnswers()
  readonly rows = new BoundedMap<KeptRows>(MOST_BYTES_OF_ROWS)
  readonly #watches = new Map<string, ShopWatch>()

  constructor(readonly sharing: () => Sharing | undefined = cloudflareSharing) {}

  ledgerOf(shopId: string): Ledger | undefined {
    return this.#watches.get(shopId)?.ledger
  }

  /** A new watch has a new ledger, which disowns the answers of the old one. */
  watch(shopId: string, env: Env): ShopWatch {
    const deployment = deploymentOf(env)
    const known = this.#watches.get(shopId)
    if (known?.deployment === deployment) return known
    const watch = new ShopWatch(deployment, shopId, this.rows)
    this.#watches.delete(shopId)
    this.#watches.set(shopId, watch)
    const [oldest = ''] = this.#watches.keys()
    if (this.#watches.size > MOST_SHOPS) this.#watches.delete(oldest)
    return watch
  }
}

export const isolateCache = new EdgeCache()
