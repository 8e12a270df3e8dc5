export type CachedResponse = { body: Uint8Array; headers: Headers; etag: string }

/** `suffix` completes the key with what was learned only while answering. */
export type Keep = (response: CachedResponse, suffix?: string) => void

type Entry = { response: CachedResponse; shopId: string; generation: number; expiresAt: number; size: number }

const LIFETIME_MS = 5_000
const MOST_BYTES = 16_000_000
const LARGEST_ENTRY = 1_000_000
const ENTRY_OVERHEAD = 1_000

/** Anonymous catalog responses, kept in this isolate. All live equally long, so the oldest is the one to drop. */
export class ResponseCache {
  readonly #entries = new Map<string, Entry>()
  readonly #generations = new Map<string, number>()
  #bytes = 0

  get bytes(): number {
    return this.#bytes
  }

  get(key: string): CachedResponse | undefined {
    const entry = this.#entries.get(key)
    return entry && this.#isFresh(entry) ? entry.response : undefined
  }

  /** Call it before reading the database. What it stores is ignored if the shop has been written to meanwhile. */
  reserve(shopId: string, baseKey: string): Keep {
    const generation = this.#generationOf(shopId)
    const expiresAt = Date.now() + LIFETIME_MS
    return (response, suffix = '') => {
      const key = baseKey + suffix
      const size = response.body.byteLength + 2 * key.length + ENTRY_OVERHEAD
      if (size > LARGEST_ENTRY) return
      this.#drop(key)
      this.#entries.set(key, { response, shopId, generation, expiresAt, size })
      this.#bytes += size
      for (const [oldestKey, oldest] of this.#entries) {
        if (this.#bytes <= MOST_BYTES && this.#isFresh(oldest)) break
        this.#drop(oldestKey)
      }
    }
  }

  clear(shopId: string): void {
    this.#generations.set(shopId, this.#generationOf(shopId) + 1)
  }

  #generationOf(shopId: string): number {
    return this.#generations.get(shopId) ?? 0
  }

  #isFresh(entry: Entry): boolean {
    return entry.expiresAt > Date.now() && entry.generation === this.#generationOf(entry.shopId)
  }

  #drop(key: string): void {
    this.#bytes -= this.#entries.get(key)?.size ?? 0
    this.#entries.delete(key)
  }
}

export const responseCache = new ResponseCache()
