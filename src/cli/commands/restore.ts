import { setTimeout as sleep } from 'node:timers/promises'
import { ApiError, type Client, type InferResponseType } from '../../package/client.ts'
import { type Command, Failure, parse } from '../command.ts'
import { type Connection, connect, SHOP_HELP, SHOP_OPTIONS } from '../connect.ts'
import { openInput } from '../files.ts'
import { count, progress, report, say, size } from '../output.ts'
import { retrying } from '../send.ts'

type Restored = InferResponseType<Client['restore']['$post']>
type Upload = InferResponseType<Client['restore']['uploads']['$post']>
type Job = InferResponseType<Client['restore']['jobs']['$post']>

// Cloudflare refuses a body over 100 MB, and a smaller part loses less when a connection breaks.
const LARGEST_SINGLE_REQUEST = 20_000_000
const POLL_MS = 1_000
const RESTORING = { method: 'POST', patienceMinutes: 120 }

const EMPTY_LOCAL_SHOP =
  'For an empty local shop, run "npm start -- --var DEMO:false --persist-to NEW_FOLDER". On a server, give "serve" a new --persist-to.'

function showSent(sent: number, file: Blob): void {
  if (sent < file.size) progress(`Sent ${size(sent)} of ${size(file.size)}`)
  else say(`Sent ${size(file.size)}. The shop is verifying and restoring it.`)
}

/** The shop restores by itself, so a broken connection or a restart costs nothing. */
async function restoreAsJob(shop: Connection, uploadId: string): Promise<Restored> {
  const headers = { 'Content-Type': 'application/json', 'Idempotency-Key': uploadId }
  const body = new Blob([JSON.stringify({ uploadId })])
  let job = await retrying(() => shop.json<Job>('/restore/jobs', { method: 'POST', headers, body }))
  while (job.status === 'running') {
    progress(`Restoring (${job.phase}): ${count(job.rows, 'row')} and ${count(job.files, 'image')} read`)
    await sleep(POLL_MS)
    const path = `/restore/jobs/${job.id}`
    job = await retrying(() => shop.json<Job>(path))
  }
  if (job.error) throw new Failure(job.error.message)
  return job
}

async function restoreInParts(shop: Connection, file: Blob): Promise<Restored> {
  const { id, partBytes } = await shop.json<Upload>('/restore/uploads', { method: 'POST' })
  for (let start = 0; start < file.size; start += partBytes) {
    await retrying(() =>
      shop.call(`/restore/uploads/${id}/parts/${start / partBytes + 1}`, {
        method: 'PUT',
        headers: { 'Content-Type': 'application/octet-stream' },
        body: file.slice(start, start + partBytes),
        onSent: (sent) => showSent(start + sent, file),
      }),
    )
  }
  return restoreAsJob(shop, id).catch((error: unknown) => {
    // A shop of release 0.1.0 has no jobs.
    if (error instanceof ApiError && error.status === 404)
      return shop.json<Restored>(`/restore?upload=${id}`, RESTORING)
    throw error
  })
}

function restoreAtOnce(shop: Connection, file: Blob): Promise<Restored> {
  const headers = { 'Content-Type': 'application/x-ndjson' }
  return shop.json('/restore', { ...RESTORING, headers, body: file, onSent: (sent) => showSent(sent, file) })
}

export const restore: Command = {
  usage: 'restore FILE [options]',
  summary: 'Fill an empty shop from a backup',
  help: `A backup that is cut off or altered is refused, and the shop stays empty.
${EMPTY_LOCAL_SHOP}

${SHOP_HELP}`,
  async run(args) {
    const { values, positionals } = parse(args, ['FILE'], SHOP_OPTIONS)
    const file = await openInput(positionals[0] ?? '')
    const shop = await connect(values)
    const restoring = file.size > LARGEST_SINGLE_REQUEST ? restoreInParts(shop, file) : restoreAtOnce(shop, file)
    const { rows, files, createdAt } = await restoring.catch((error: unknown) => {
      if (error instanceof ApiError && error.code === 'shop_not_empty') error.message += `\n${EMPTY_LOCAL_SHOP}`
      throw error
    })
    report(`Restored ${count(rows, 'row')} and ${count(files, 'image')} to ${shop.url}, as they were at ${createdAt}.`)
  },
}
