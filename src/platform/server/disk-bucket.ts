import { createHash, randomUUID } from 'node:crypto'
import { type FileHandle, mkdir, open, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { Readable } from 'node:stream'
import { DatabaseFile } from './database-file'

type Body = string | ArrayBuffer | Uint8Array | ReadableStream
type Metadata = { httpMetadata?: { contentType?: string }; customMetadata?: Record<string, string> }
type Entry = { key: string; file: string; size: number; etag: string; uploaded: number; metadata: string }
type Described = Metadata & { key: string; size: number; etag: string; httpEtag: string; uploaded: Date }
type Opened = Described & Pick<Response, 'arrayBuffer' | 'bytes' | 'text' | 'json'> & { body: ReadableStream }
type Listing = { objects: Described[]; truncated: boolean; cursor?: string }

const PAGE_SIZE = 1000

function describe({ key, size, etag, uploaded, metadata }: Entry): Described {
  return { key, size, etag, httpEtag: `"${etag}"`, uploaded: new Date(uploaded), ...JSON.parse(metadata) }
}

async function flushFolder(path: string): Promise<void> {
  // Windows cannot open a folder, and does not need to.
  const folder = await open(path).catch(() => undefined)
  await folder?.sync().catch(() => undefined)
  await folder?.close()
}

/**
 * The part of R2's interface that the shop uses, on a folder. Files get random names and an index has their keys, so
 * no key can lead out of the folder, and a file is either all there or not at all.
 */
export class DiskBucket {
  readonly #index: DatabaseFile

  constructor(private readonly folder: string) {
    this.#index = new DatabaseFile(join(folder, 'index.db'))
    this.#index.sql.exec(`CREATE TABLE IF NOT EXISTS files
      (key TEXT PRIMARY KEY, file TEXT, size INTEGER, etag TEXT, uploaded INTEGER, metadata TEXT) WITHOUT ROWID`)
  }

  async head(key: string): Promise<Described | null> {
    const entry = this.#find(key)
    return entry ? describe(entry) : null
  }

  async get(key: string): Promise<Opened | null> {
    const entry = this.#find(key)
    if (!entry) return null
    let handle: FileHandle
    try {
      handle = await open(this.#pathOf(entry.file))
    } catch (error) {
      if (this.#find(key)?.file !== entry.file) return this.get(key)
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null
      throw error
    }
    // Read at once, so that a body that nobody reads keeps no file open. The shop stores nothing large in one piece.
    const content = new Response(await handle.readFile().finally(() => handle.close()))
    return {
      ...describe(entry),
      get body() {
        return content.body as ReadableStream
      },
      arrayBuffer: () => content.arrayBuffer(),
      bytes: () => content.bytes(),
      text: () => content.text(),
      json: () => content.json(),
    }
  }

  /** Null if `onlyIf` does not hold. */
  async put(
    key: string,
    body: Body,
    { httpMetadata, customMetadata, onlyIf }: Metadata & { onlyIf?: { etagMatches?: string } } = {},
  ): Promise<Described | null> {
    const metadata = JSON.stringify({ httpMetadata, customMetadata })
    const entry: Entry = { key, ...(await this.#write(body)), uploaded: Date.now(), metadata }
    const unused = this.#index.transactionSync(() => {
      const before = this.#find(key)
      if (onlyIf?.etagMatches && before?.etag !== onlyIf.etagMatches) return entry
      const values = [key, entry.file, entry.size, entry.etag, entry.uploaded, metadata]
      this.#index.sql.exec('INSERT OR REPLACE INTO files VALUES (?, ?, ?, ?, ?, ?)', ...values)
      return before
    })
    if (unused) await rm(this.#pathOf(unused.file), { force: true })
    return unused === entry ? null : describe(entry)
  }

  async delete(keys: string | string[]): Promise<void> {
    const query = 'DELETE FROM files WHERE key IN (SELECT value FROM json_each(?)) RETURNING file'
    for (const { file } of this.#index.sql.exec<{ file: string }>(query, JSON.stringify([keys].flat()))) {
      await rm(this.#pathOf(file), { force: true })
    }
  }

  async list(
    options: { prefix?: string; cursor?: string; startAfter?: string; limit?: number } = {},
  ): Promise<Listing> {
    const { prefix = '', cursor = options.startAfter ?? '', limit = PAGE_SIZE } = options
    const query = 'SELECT * FROM files WHERE key >= max(?1, ?2) AND key <> ?2 AND key < ?3 ORDER BY key LIMIT ?4'
    const entries = this.#index.sql.exec<Entry>(query, prefix, cursor, `${prefix}\u{10ffff}`, limit + 1).toArray()
    const objects = entries.slice(0, limit).map(describe)
    return entries.length > limit
      ? { objects, truncated: true, cursor: objects.at(-1)?.key }
      : { objects, truncated: false }
  }

  close(): void {
    this.#index.close()
  }

  #find(key: string): Entry | undefined {
    return this.#index.sql.exec<Entry>('SELECT * FROM files WHERE key = ?', key).toArray()[0]
  }

  #pathOf(file: string): string {
    return join(this.folder, file.slice(0, 2), file)
  }

  async #write(body: Body): Promise<Pick<Entry, 'file' | 'size' | 'etag'>> {
    const file = randomUUID()
    const path = this.#pathOf(file)
    const digest = createHash('md5')
    let size = 0
    const measured = Readable.from(new Response(body).body ?? []).map((piece: Uint8Array) => {
      digest.update(piece)
      size += piece.length
      return piece
    })
    await mkdir(dirname(path), { recursive: true, mode: 0o700 })
    try {
      await writeFile(path, measured, { flush: true })
    } catch (error) {
      await rm(path, { force: true })
      throw error
    }
    await flushFolder(dirname(path))
    return { file, size, etag: digest.digest('hex') }
  }
}
