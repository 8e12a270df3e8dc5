import type { Value } from '../../../db/backend'
import migrations from '../../../db/migrations.generated.json'
import { nestsTooDeeply } from '../../../domain/core/json-text'
import { type DigestState, ResumableSha256 } from '../../../domain/transfer/resumable-sha256'
import {
  type FileLine,
  FORMAT,
  FORMAT_VERSION,
  invalidBackup,
  markerLine,
  type TableLine,
  unsupportedBackup,
} from './format'
import { type ProjectHeader, projectHeaderLine } from './project-tables'
import { splitLines } from './split-lines'

export type Entry = TableLine | Value[] | (FileLine & { bytes: Uint8Array })

/** A place between two entries, from which another reader can go on. The digest's length is the byte's position. */
export type Bookmark = {
  digest: DigestState
  line: number
  rows: number
  files: number
  rowsLeft: number
  width: number
}

const isValue = (value: unknown): boolean => value === null || typeof value === 'string' || Number.isFinite(value)

const decoder = new TextDecoder()

function parse(line: Uint8Array | undefined): unknown {
  try {
    const text = decoder.decode(line)
    // Most lines are rows without a second bracket, which need no closer look.
    return /[[{]/.test(text.slice(1)) && nestsTooDeeply(text) ? undefined : JSON.parse(text)
  } catch {
    return undefined
  }
}

/** Reads a backup once, from its header or a bookmark on. Trust what it gives only when `entries` has come to its end. */
export class BackupReader {
  /** How many bytes of the file have been read. */
  position: number
  readonly #lines: AsyncGenerator<Uint8Array>
  readonly #digest: ResumableSha256
  readonly #at: Omit<Bookmark, 'digest'>
  #line?: Uint8Array

  constructor(chunks: AsyncIterable<Uint8Array>, bookmark?: Bookmark) {
    this.#lines = splitLines(chunks)
    this.#digest = new ResumableSha256(bookmark?.digest)
    this.#at = { line: 0, rows: 0, files: 0, rowsLeft: 0, width: 0, ...bookmark }
    this.position = bookmark?.digest.length ?? 0
  }

  bookmark(): Bookmark {
    this.#digestLine()
    return { ...this.#at, digest: this.#digest.state }
  }

  async header(): Promise<ProjectHeader> {
    const first = Object(await this.#next())
    if (first.format !== FORMAT) {
      throw invalidBackup('This is not a backup of a shop. Send the file as it was downloaded, and not compressed.')
    }
    if (first.version > FORMAT_VERSION) throw unsupportedBackup('This backup is in the format of a later release.')
    const header = projectHeaderLine.safeParse(first).data
    if (!header) throw this.#damaged()
    if (!migrations.some(({ tag }) => tag === header.migration)) {
      throw unsupportedBackup(`This backup is from release ${header.release}, whose tables are newer than this shop's.`)
    }
    return header
  }

  /** A kept backup has no last line, as each of its parts has a checksum of its own. */
  async *entries({ hasLastLine = true } = {}): AsyncGenerator<Entry> {
    const at = this.#at
    for (;;) {
      const value = await this.#next()
      if (at.rowsLeft > 0) {
        if (!Array.isArray(value) || value.length !== at.width || !value.every(isValue)) throw this.#damaged()
        at.rowsLeft--
        at.rows++
        yield value
        continue
      }
      if (!this.#line && !hasLastLine) return
      const marker = markerLine.safeParse(value).data
      if (!marker || 'data' in marker) throw this.#damaged()
      if ('end' in marker) return await this.#verify(marker)
      if ('file' in marker) {
        const bytes = await this.#fileBytes(marker.size)
        at.files++
        yield { ...marker, bytes }
      } else {
        at.rowsLeft = marker.rows
        at.width = marker.columns.length
        yield marker
      }
    }
  }

  async #fileBytes(size: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(size)
    for (let at = 0; at < size; ) {
      const marker = markerLine.safeParse(await this.#next()).data
      const piece = marker && 'data' in marker && Uint8Array.fromBase64(marker.data)
      if (!piece || piece.length === 0 || at + piece.length > size) throw this.#damaged()
      bytes.set(piece, at)
      at += piece.length
    }
    return bytes
  }

  async #verify({ rows, files, sha256 }: { rows: number; files: number; sha256: string }): Promise<void> {
    if (sha256 !== this.#digest.hex() || rows !== this.#at.rows || files !== this.#at.files) {
      throw invalidBackup('This backup has been altered: it does not match the checksum in its last line.')
    }
    for await (const line of this.#lines) {
      if (decoder.decode(line).trim()) throw invalidBackup('This backup has been altered: it goes on after its end.')
    }
  }

  #digestLine(): void {
    if (this.#line) this.#digest.add(this.#line)
    this.#line = undefined
  }

  /** A line joins the digest only when the next is asked for, which leaves the last one out. */
  async #next(): Promise<unknown> {
    this.#digestLine()
    this.#line = (await this.#lines.next()).value
    this.#at.line++
    this.position += this.#line?.length ?? 0
    return parse(this.#line)
  }

  #damaged(): Error {
    const isWhole = this.#line && decoder.decode(this.#line.subarray(-1)) === '\n'
    return invalidBackup(
      isWhole
        ? `This backup is damaged or has been altered at line ${this.#at.line}.`
        : `This backup is cut off at line ${this.#at.line}. Take or copy it again.`,
    )
  }
}
