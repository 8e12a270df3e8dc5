import { stripMetadata } from '../domain/catalog/picture-metadata/strip-metadata'
import { IMAGE_WIDTHS, originalKey, resizedKey } from '../domain/catalog/uploads'
import { unavailable } from '../domain/core/errors'
import type { Bindings } from './bindings'

export type StoredFile = { body: ReadableStream | ArrayBuffer | Uint8Array; etag: string }

const STRIPPED = { stripped: 'true' }

/** One shop's uploads in R2, with the resized copies that are made from them on first use. */
export class ImageStore {
  constructor(
    private readonly bindings: Bindings,
    private readonly shopId: string,
  ) {}

  /** For a picture that has been stripped of its metadata. */
  async put(name: string, bytes: Uint8Array, contentType: string): Promise<void> {
    await this.#inBucket((bucket) =>
      bucket.put(originalKey(this.shopId, name), bytes, { httpMetadata: { contentType }, customMetadata: STRIPPED }),
    )
  }

  /** A file from release 0.1.0 or from a backup may still have its metadata, and loses it here on first use. */
  async original(name: string): Promise<StoredFile | undefined> {
    const key = originalKey(this.shopId, name)
    const object = await this.#inBucket((bucket) => bucket.get(key))
    if (!object) return undefined
    if (object.customMetadata?.stripped) return { body: object.body, etag: object.httpEtag }
    const body = stripMetadata(new Uint8Array(await object.arrayBuffer()), name.slice(name.lastIndexOf('.') + 1))
    if (!body) return undefined
    // The condition keeps a file deleted that was deleted meanwhile. If saving fails, the next request tries again.
    const options = {
      httpMetadata: object.httpMetadata,
      customMetadata: STRIPPED,
      onlyIf: { etagMatches: object.etag },
    }
    const stored = await this.#inBucket((bucket) => bucket.put(key, body, options)).catch(() => null)
    return { body, etag: stored?.httpEtag ?? `"${object.etag}-stripped"` }
  }

  /** As WebP. Undefined without the Images binding or the original. Throws if resizing fails. */
  async resized(name: string, width: number): Promise<StoredFile | undefined> {
    const key = resizedKey(this.shopId, name, width)
    const kept = await this.#get(key)
    const { IMAGES } = this.bindings
    if (kept || !IMAGES) return kept
    const original = await this.#get(originalKey(this.shopId, name))
    if (!original) return undefined
    const result = await IMAGES.input(original.body as ReadableStream)
      .transform({ width, fit: 'scale-down' })
      .output({ format: 'image/webp', quality: 82 })
    const body = await result.response().arrayBuffer()
    const stored = await this.#inBucket((bucket) => bucket.put(key, body))
    return { body, etag: stored?.httpEtag ?? `"${name}-${width}"` }
  }

  /** At most `size` pixels each way, and the first frame of an animation. Throws without the Images binding. */
  async toPng(bytes: Uint8Array, size: number): Promise<Uint8Array> {
    const { IMAGES } = this.bindings
    if (!IMAGES) throw new Error('Converting a picture needs the binding IMAGES.')
    const result = await IMAGES.input(new Blob([bytes as Uint8Array<ArrayBuffer>]).stream())
      .transform({ width: size, height: size, fit: 'scale-down' })
      .output({ format: 'image/png', anim: false })
    return result.response().bytes()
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
