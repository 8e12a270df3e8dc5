// The Cache API, which the isolates of one data center share. It is never trusted: each item comes with its claim.
import { sha256 } from '../../domain/core/digest'
import type { Claim, Shown } from './ledger'

export type SharedStore = Pick<Cache, 'match' | 'put'>

/** `build` names the code, since another deployment's pages are not this one's. */
export type Sharing = { build: string; open(): Promise<SharedStore> }

export type SharedItem = { claim: Claim; madeAt: number; headers: Headers; content: Response }

type Label = {
  at: Claim['at']
  shown: Omit<Shown, 'products'> & { products: string[] }
  madeAt: number
  headers: [string, string][]
}

export const LONGEST_LIFE_MS = 86_400_000
const LABEL = 'X-Label'
const LONGEST_LABEL = 16_000

/** `scripts/build-worker.mjs` names the build. A server has neither that nor the Cache API. */
export function cloudflareSharing(): Sharing | undefined {
  const { WEBSTORE_BUILD: build } = globalThis as { WEBSTORE_BUILD?: string }
  if (!build || typeof caches === 'undefined') return undefined
  return { build, open: () => caches.open('edge-webstore') }
}

/** Any failure is a miss. */
export class SharedCache {
  constructor(
    private readonly sharing: Sharing,
    private readonly origin: string,
    private readonly deployment: string,
  ) {}

  async get(key: string): Promise<SharedItem | undefined> {
    try {
      const content = await (await this.sharing.open()).match(await this.#addressOf(key))
      if (!content) return undefined
      const { at, shown, madeAt, headers }: Label = JSON.parse(decodeURIComponent(content.headers.get(LABEL) ?? ''))
      const claim = { at, shown: { ...shown, products: new Set(shown.products) } }
      return { claim, madeAt, headers: new Headers(headers), content }
    } catch {
      return undefined
    }
  }

  async put(key: string, item: Omit<SharedItem, 'content'>, body: BodyInit | null): Promise<void> {
    const { at, shown } = item.claim
    const label: Label = {
      at: { id: at.id, stamp: at.stamp },
      shown: { ...shown, products: [...shown.products] },
      madeAt: item.madeAt,
      headers: [...item.headers],
    }
    try {
      const text = encodeURIComponent(JSON.stringify(label))
      if (text.length > LONGEST_LABEL) return
      const headers = { [LABEL]: text, 'Cache-Control': `max-age=${LONGEST_LIFE_MS / 1000}` }
      await (await this.sharing.open()).put(await this.#addressOf(key), new Response(body, { headers }))
    } catch {
      // The next isolate makes the answer itself.
    }
  }

  async #addressOf(key: string): Promise<string> {
    return `${this.origin}/kept/${await sha256(`${this.sharing.build}\n${this.deployment}\n${key}`)}`
  }
}
