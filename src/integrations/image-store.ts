import { unavailable } from '../domain/errors'
import { IMAGE_WIDTHS, originalKey, resizedKey } from '../domain/uploads'
import type { Bindings } from './bindings'

export type StoredFile = { body: ReadableStream | ArrayBuffer; etag: string }

/** One shop's uploads in R2, with the resized copies that are made from them on first use. */
export class ImageStore {
  constructor(
    private readonly bindings: Bindings,
    private readonly shopId: string,
  ) {}

  async put(name: string, bytes: Uint8Array, contentType: string): Promise<void> {
    await this.#inBucket((bucket) =>
      bucket.put(originalKey(this.shopId, name), bytes, { httpMetadata: { contentType } }),
    )
  }

  original(name: string): Promise<StoredFile | undefined> {
    return this.#get(originalKey(this.shopId, name))
  }

  /** As WebP. Undefined without the Images binding or the original. Throws if resizing fails. */
  async resized(name: string, width: number): Promise<StoredFile | undefined> {
    const key = resizedKey(this.shopId, name, width)
    const kept = await this.#get(key)
    const { IMAGES } = this.bindings
    if (kept || !IMAGES) return kept
    const original = await this.original(name)
    if (!original) return undefined
    const result = await IMAGES.input(original.body as ReadableStream)
      .transform({ width, fit: 'scale-down' })
      .output({ format: 'image/webp', quality: 82 })
    const body = await result.response().arrayBuffer()
    const stored = await this.#inBucket((bucket) => bucket.put(key, body))
    return { body, etag: stored?.httpEtag ?? `"${name}-${width}"` }
  }

  /** R2 deletes 1,000 keys in a call, which is 142 names with their copies. */
  async delete(names: string[]): Promise<void> {
    const keys = names.flatMap((name) => [
      originalKey(this.shopId, name),
      ...IMAGE_WIDTHS.map((width) => resizedKey(this.shopId, name, width)),
    ])
    if (keys.length > 0) await this.#inBucket((bucket) => bucket.delete(keys))
  }

  async #get(key: string): Promise<StoredFile | undefined> {
    const object = await this.#inBucket((bucket) => bucket.get(key))
    return object ? { body: object.body, etag: object.httpEtag } : undefined
  }

  async #inBucket<T>(act: (bucket: R2Bucket) => Promise<T>): Promise<T> {
    const { FILES } = this.bindings
    if (!FILES) throw unavailable('misconfigured', 'Pictures need an R2 bucket. Bind one as FILES in wrangler.toml.')
    return act(FILES).catch((cause: unknown) => {
      throw unavailable('storage_unavailable', 'The file storage did not answer. Try again shortly.', cause)
    })
  }
}
