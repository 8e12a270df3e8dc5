import { version as release } from '../../../../package.json'
import type { Value } from '../../../db/backend'
import migrations from '../../../db/migrations.generated.json'
import { sumOf } from '../../../domain/core/shares'
import { streamOf } from '../../../domain/core/streams'
import { runningDigest } from '../../../integrations/running-digest'
import { toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { FORMAT, FORMAT_VERSION, type Marker } from './format'
import type { ProjectHeader } from './project-tables'
import { type Snapshot, snapshotPage, takeSnapshot } from './snapshot'
import { imageFiles, leaveStagingArea } from './staging'

const FILE_BYTES_PER_LINE = 384 * 1024

type Line = ProjectHeader | Marker | Value[]

export type Backup = { fileName: string; body: ReadableStream<Uint8Array> }

function headerOf({ id, takenAt, tables, projectMigrations }: Snapshot): ProjectHeader {
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    id,
    createdAt: toTimestamp(takenAt),
    release,
    migration: migrations.at(-1)?.tag ?? '',
    ...(projectMigrations.length > 0 && { projectMigrations }),
    rows: sumOf(tables, ({ rows }) => rows),
  }
}

async function* tableLines(shop: Shop, snapshot: Snapshot): AsyncGenerator<Line[]> {
  for (const table of snapshot.tables) {
    yield [{ table: table.name, columns: table.columns, rows: table.rows }]
    for (let sent = 0; sent < table.rows; ) {
      const page = await shop.db.read(snapshotPage(snapshot, table, sent))
      sent += page.length
      yield page
    }
  }
}

async function* fileLines(shop: Shop, totals: { files: number }): AsyncGenerator<Line[]> {
  const images = imageFiles(shop)
  for await (const name of images.names()) {
    const file = await images.get(name)
    if (!file) continue
    const bytes = new Uint8Array(await new Response(file.body).arrayBuffer())
    totals.files++
    yield [{ file: name, contentType: file.contentType, size: file.size }]
    for (let at = 0; at < bytes.length; at += FILE_BYTES_PER_LINE) {
      yield [{ data: bytes.subarray(at, at + FILE_BYTES_PER_LINE).toBase64() }]
    }
  }
}

async function* chunksOf(shop: Shop, snapshot: Snapshot): AsyncGenerator<Uint8Array> {
  const encode = (lines: Line[]): Uint8Array =>
    new TextEncoder().encode(lines.map((line) => `${JSON.stringify(line)}\n`).join(''))
  const header = headerOf(snapshot)
  const totals = { rows: header.rows, files: 0 }
  const digest = runningDigest()
  try {
    for (const section of [[[header]], tableLines(shop, snapshot), fileLines(shop, totals)]) {
      for await (const lines of section) {
        const chunk = encode(lines)
        digest.add(chunk)
        yield chunk
      }
    }
  } catch (error) {
    shop.log('error', 'backup failed', { error })
    throw error
  } finally {
    await leaveStagingArea(shop, snapshot.id)
  }
  yield encode([{ end: true, ...totals, sha256: digest.finish() }])
}

/** The snapshot is made before this returns. Its rows are read only as fast as the body is. */
export async function takeBackup(shop: Shop): Promise<Backup> {
  const snapshot = await takeSnapshot(shop)
  const time = toTimestamp(snapshot.takenAt).slice(0, 19).replaceAll(':', '')
  return { fileName: `backup-${time}Z.ndjson`, body: streamOf(chunksOf(shop, snapshot)) }
}
