import { misconfigured } from '../domain/core/config'

export type StoredFile = { contentType: string; size: number; body: ReadableStream<Uint8Array> }

/** The files under one prefix of the bucket. Without a bucket it is empty, and cannot be written to. */
export class Folder {
  constructor(
    private readonly bucket: R2Bucket | undefined,
    private readonly prefix: string,
  ) {}

  /** In the order of their characters. */
  async *names(): AsyncGenerator<string> {
    for await (const keys of this.pages()) for (const key of keys) yield key.slice(this.prefix.length)
  }

  async get(name: string): Promise<StoredFile | undefined> {
    const object = await this.bucket?.get(this.prefix + name)
    if (!object) return undefined
    const contentType = object.httpMetadata?.contentType ?? 'application/octet-stream'
    return { contentType, size: object.size, body: object.body }
  }

  async put(name: string, body: Uint8Array | ArrayBuffer | ReadableStream, contentType?: string): Promise<void> {
    if (!this.bucket) throw misconfigured('This needs the R2 bucket FILES. Add it to wrangler.toml.')
    await this.bucket.put(this.prefix + name, body, { httpMetadata: { contentType } })
  }

  async copyTo(target: Folder): Promise<void> {
    for await (const name of this.names()) {
      const file = await this.get(name)
      if (file) await target.put(name, file.body, file.contentType)
    }
  }

  async empty(): Promise<void> {
    for await (const keys of this.pages()) if (keys.length > 0) await this.bucket?.delete(keys)
  }

  private async *pages(): AsyncGenerator<string[]> {
    let cursor: string | undefined
    do {
      const page = await this.bucket?.list({ prefix: this.prefix, cursor })
      yield page?.objects.map(({ key }) => key) ?? []
      cursor = page?.truncated ? page.cursor : undefined
    } while (cursor)
  }
}
