// The lines of a backup, in order. docs/developers/backup-format.md describes them for other programs.
import { z } from 'zod'
import { ShopError } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'

export const FORMAT = 'edge-webstore-backup'
export const FORMAT_VERSION = 1
export const MEDIA_TYPE = 'application/x-ndjson'

const count = z.int().min(0)

export const headerLine = z.object({
  format: z.literal(FORMAT),
  version: z.int(),
  id: z.string().max(100),
  createdAt: z.iso.datetime(),
  release: z.string().max(100),
  /** The last migration that the tables had been through. */
  migration: z.string().max(limits.name),
  rows: count,
})

const tableLine = z.object({ table: z.string(), columns: z.array(z.string()).min(1), rows: count })

const fileLine = z.object({
  file: z.string().regex(/^\w[\w.-]{0,254}$/),
  contentType: z.string().regex(/^[\w.+-]+\/[\w.+-]+$/),
  size: count.max(limits.uploadBytes),
})

const dataLine = z.object({ data: z.base64() })

const endLine = z.object({ end: z.literal(true), rows: count, files: count, sha256: z.string() })

/** Every line after the header that is not a row. */
export const markerLine = z.union([tableLine, fileLine, dataLine, endLine])

export type Header = z.infer<typeof headerLine>
export type TableLine = z.infer<typeof tableLine>
export type FileLine = z.infer<typeof fileLine>

export const restoredSchema = z
  .object({
    backupId: z.string(),
    createdAt: z.iso.datetime().meta({ description: 'When the backup was taken' }),
    rows: count,
    files: count,
  })
  .meta({ id: 'Restore' })

export type Restored = z.infer<typeof restoredSchema>

export function encodeLines(lines: unknown[]): Uint8Array {
  return new TextEncoder().encode(lines.map((line) => `${JSON.stringify(line)}\n`).join(''))
}

export function invalidBackup(cause: string): ShopError {
  return new ShopError(422, 'invalid_backup', `${cause} Nothing was restored.`)
}

export function unsupportedBackup(cause: string): ShopError {
  return new ShopError(422, 'unsupported_backup', `${cause} Upgrade this shop first. Nothing was restored.`)
}

/** A value of the wrong type breaks no constraint: SQLite only stumbles over it. The backup is at fault all the same. */
export function refuseWrongValues(error: unknown): never {
  const cause = error instanceof Error && /datatype mismatch|malformed JSON/.exec(error.message)?.[0]
  throw cause ? invalidBackup(`This backup holds a value that does not fit its column (${cause}).`) : error
}
