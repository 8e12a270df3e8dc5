import { misconfigured } from '../domain/core/config'
import { unavailable } from '../domain/core/errors'
import type { Bindings } from './bindings'

export type StoredFile = { contentType: string; bytes: Uint8Array }
export type ListedFile = { name: string; size: number }

/** The most that `list` gives and that `delete` takes. */
const FILES_PER_CALL = 1_000

/** All that backups need of a place for files. Each file is small enough to hold in memory. */
export interface Folder {
  put(name: string, bytes: Uint8Array, contentType?: string): Promise<void>
  get(name: string): Promise<StoredFile | undefined>
  /** The next files after a name, in the order of their characters. Only an empty answer means that there are no more. */
  list(after?: string, limit?: number): Promise<ListedFile[]>
  delete(names: string[]): Promise<void>
}

export function hasFileStorage({ FILES }: Bindings): boolean {
  return Boolean(FILES)
}

function noAnswer(cause: unknown): never {
  throw unavailable('storage_unavailable', 'The file storage did not answer. Try again shortly.', cause)
}

/** The files under one prefix of the bucket. Without a bucket it is empty, and cannot be written to. */
export function openFolder({ FILES: bucket }: Bindings, prefix: string): Folder {
  return {
    async put(name, bytes, contentType) {
      if (!bucket) throw misconfigured('This needs the R2 bucket FILES. Add it to wrangler.toml.')
      await bucket.put(prefix + name, bytes, { httpMetadata: { contentType } }).catch(noAnswer)
    },
    async get(name) {
      const object = await bucket?.get(prefix + name).catch(noAnswer)
      if (!object) return undefined
      const contentType = object.httpMetadata?.contentType ?? 'application/octet-stream'
      return { contentType, bytes: new Uint8Array(await object.arrayBuffer().catch(noAnswer)) }
    },
    async list(after, limit = FILES_PER_CALL) {
      const startAfter = after ? prefix + after : undefined
      let page = await bucket?.list({ prefix, limit, startAfter }).catch(noAnswer)
      // R2 may give a short page, or an empty one, before the end.
      while (page?.truncated && page.objects.length === 0) {
        page = await bucket?.list({ prefix, limit, cursor: page.cursor }).catch(noAnswer)
      }
      return page?.objects.map(({ key, size }) => ({ name: key.slice(prefix.length), size })) ?? []
    },
    async delete(names) {
      if (names.length > 0) await bucket?.delete(names.map((name) => prefix + name)).catch(noAnswer)
    },
  }
}

export async function* filesIn(folder: Folder, after?: string): AsyncGenerator<ListedFile> {
  for (let page = await folder.list(after); page.length > 0; page = await folder.list(page.at(-1)?.name)) yield* page
}

export async function emptyFolder(folder: Folder): Promise<void> {
  for (let page = await folder.list(); page.length > 0; page = await folder.list()) {
    await folder.delete(page.map(({ name }) => name))
  }
}
