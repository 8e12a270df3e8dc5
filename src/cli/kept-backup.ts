import { createHash, randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Client, InferResponseType } from '../package/client.ts'
import { Failure } from './command.ts'
import type { Connection } from './connect.ts'
import { progress, size } from './output.ts'
import { retrying } from './send.ts'

type Kept = InferResponseType<Client['backup']['kept']['$post']>

const POLL_MS = 1_000

async function choose(shop: Connection, wanted: string): Promise<Kept> {
  if (wanted === 'new') {
    const headers = { 'Idempotency-Key': randomUUID() }
    return retrying(() => shop.json('/backup/kept', { method: 'POST', headers }))
  }
  if (wanted !== 'latest') return shop.json(`/backup/kept/${encodeURIComponent(wanted)}`)
  const latest = (await shop.json<{ data: Kept[] }>('/backup/kept')).data.find(({ status }) => status === 'done')
  if (!latest) throw new Failure('This shop keeps no backup yet. Make one with --kept new.')
  return latest
}

async function fetchPart(shop: Connection, id: string, part: number): Promise<Uint8Array> {
  const response = await shop.call(`/backup/kept/${id}/parts/${part}`)
  const bytes = await response.arrayBuffer().then(Buffer.from, () => Buffer.alloc(0))
  if (createHash('sha256').update(bytes).digest('hex') === response.headers.get('X-Content-SHA256')) return bytes
  throw new Failure(`Part ${part} of the backup arrived damaged, so nothing was saved. Try again.`)
}

async function* chunksOf(shop: Connection, { id, parts, rows, files, bytes }: Kept): AsyncGenerator<Uint8Array> {
  const hash = createHash('sha256')
  let received = 0
  for (let part = 1; part <= parts; part++) {
    const lines = await retrying(() => fetchPart(shop, id, part))
    hash.update(lines)
    received += lines.length
    progress(`Received ${size(received)} of about ${size(bytes)}`)
    yield lines
  }
  yield Buffer.from(`${JSON.stringify({ end: true, rows, files, sha256: hash.digest('hex') })}\n`)
}

/** The file of a backup in the shop's bucket, once that is finished. */
export async function keptChunks(shop: Connection, wanted: string): Promise<AsyncIterable<Uint8Array>> {
  let backup = await choose(shop, wanted)
  const path = `/backup/kept/${backup.id}`
  while (backup.status === 'running') {
    progress(`The shop has backed up ${size(backup.bytes)}`)
    await sleep(POLL_MS)
    backup = await retrying(() => shop.json<Kept>(path))
  }
  if (backup.status === 'failed') throw new Failure(`The backup failed. ${backup.error}`)
  return chunksOf(shop, backup)
}
