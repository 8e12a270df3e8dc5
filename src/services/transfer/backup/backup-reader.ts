import type { Value } from '../../../db/backend'
import migrations from '../../../db/migrations.generated.json'
import { nestsTooDeeply } from '../../../domain/core/json-text'
import { runningDigest } from '../../../integrations/running-digest'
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

/** Reads a backup once, from its header on. What it gives can be trusted only when `entries` has come to its end. */
export class BackupReader {
  readonly totals = { rows: 0, files: 0 }
  readonly #lines: AsyncGenerator<Uint8Array>
  readonly #digest = runningDigest()
  #line?: Uint8Array
  #lineNumber = 0

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#lines = splitLines(chunks)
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

  async *entries(): AsyncGenerator<Entry> {
    for (;;) {
      const marker = markerLine.safeParse(await this.#next()).data
      if (!marker || 'data' in marker) throw this.#damaged()
      if ('end' in marker) return await this.#verify(marker)
      if ('file' in marker) {
        yield { ...marker, bytes: await this.#fileBytes(marker.size) }
        this.totals.files++
        continue
      }
      yield marker
      for (let left = marker.rows; left > 0; left--) {
        const row = await this.#next()
        if (!Array.isArray(row) || row.length !== marker.columns.length || !row.every(isValue)) throw this.#damaged()
        yield row
        this.totals.rows++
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
    if (sha256 !== this.#digest.finish() || rows !== this.totals.rows || files !== this.totals.files) {
      throw invalidBackup('This backup has been altered: it does not match the checksum in its last line.')
    }
    for await (const line of this.#lines) {
      if (decoder.decode(line).trim()) throw invalidBackup('This backup has been altered: it goes on after its end.')
    }
  }

  /** A line joins the digest only when the next is asked for, which leaves the last one out. */
  async #next(): Promise<unknown> {
    if (this.#line) this.#digest.add(this.#line)
    this.#line = (await this.#lines.next()).value
    this.#lineNumber++
    return parse(this.#line)
  }

  #damaged(): Error {
    const isWhole = this.#line && decoder.decode(this.#line.subarray(-1)) === '\n'
    return invalidBackup(
      isWhole
        ? `This backup is damaged or has been altered at line ${this.#lineNumber}.`
        : `This backup is cut off at line ${this.#lineNumber}. Take or copy it again.`,
    )
  }
}
