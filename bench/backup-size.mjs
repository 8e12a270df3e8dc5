// Backs up a large shop during checkouts and restores it on libSQL, killing the runtime once during each.
// Usage: node bench/backup-size.mjs [--orders 200000] [--pictures 20000] [--picture-bytes 20000] [--heap 96]

import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { cpSync, createReadStream, openAsBlob, statSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs, promisify } from 'node:util'
import { send } from '../src/cli/send.ts'
import { buildWorker, ROOT, startWorker, temporaryDirectory } from '../test/support/built-worker.mjs'
import { call, placeOrder } from '../test/support/node-api.mjs'
import { startSqld } from '../test/support/sqld.mjs'
import { withInFront } from './in-front.mjs'
import { multiply, openDatabase, REAL_ORDERS, trade } from './large-shop.mjs'
import { figure, printTable } from './report.mjs'

const DEFAULTS = { orders: 200_000, pictures: 20_000, 'picture-bytes': 20_000, heap: 96 }
const LIMITS = { subrequests: 10_000, ms: 30_000 }
/** Checkouts only add to these, so one moment of each is its first rows. */
const GROWING = ['orders', 'order_lines', 'payments', 'documents', 'book_entries', 'stock_movements', 'product_images']
/** The restore adds to these, and the restored shop's own jobs change them. */
const OWN = ['audit_entries', 'outbox', 'idempotency_keys']

const options = Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: 'string' }]))
const { values } = parseArgs({ options })
const [orders, pictures, pictureBytes, heap] = Object.keys(DEFAULTS).map((name) =>
  Number(values[name] ?? DEFAULTS[name]),
)
assert(orders > REAL_ORDERS && orders % REAL_ORDERS === 0, `--orders must be a multiple of ${REAL_ORDERS}`)
assert(pictures > 1, '--pictures must be at least 2')
process.env.MINIFLARE_WORKERD_V8_FLAGS = `--max-old-space-size=${heap}`

const started = []

async function keep(starting) {
  started.push(await starting)
  return started.at(-1)
}

async function timed(name, act) {
  const startedAt = performance.now()
  const result = await act()
  console.log(`${name}: ${figure((performance.now() - startedAt) / 1000, 1)} s`)
  return result
}

async function meterBundle() {
  const bundle = await buildWorker()
  cpSync(withInFront('metered-entry.js', bundle), bundle, { recursive: true })
}

/** Waits for a job, and kills its runtime once, when `isHalfway`. */
async function survive(first, path, isHalfway, vars) {
  let shop = first
  for (;;) {
    const job = await call(shop, path)
    if (job.status !== 'running') {
      assert.equal(job.status, 'done', JSON.stringify(job))
      assert.notEqual(shop, first, 'It was over before it could be killed. Use a larger shop.')
      return [shop, job]
    }
    if (shop === first && isHalfway(job)) {
      await shop.stop()
      console.log(`Killed at ${JSON.stringify(job)}`)
      shop = await keep(startWorker({ directory: shop.directory, port: shop.port, vars }))
    }
    await sleep(100)
  }
}

async function* linesOf(stream) {
  let rest = ''
  for await (const chunk of stream.setEncoding('utf8')) {
    const lines = (rest + chunk).split('\n')
    rest = lines.pop()
    yield* lines
  }
}

/** The count and digest of each table's rows, and of the pictures. */
async function contentsOf(stream) {
  const sections = {}
  let section
  for await (const line of linesOf(stream)) {
    const name = line.startsWith('{"table"') ? JSON.parse(line).table : line.startsWith('{"file"') && 'pictures'
    if (name) section = sections[name] ??= { lines: 0, hash: createHash('sha256') }
    if (!section || /^\{"(?:table|end)"/.test(line)) continue
    section.lines++
    section.hash.update(line)
  }
  const kept = Object.entries(sections).filter(([name]) => !OWN.includes(name))
  return Object.fromEntries(kept.map(([name, { lines, hash }]) => [name, { lines, digest: hash.digest('hex') }]))
}

function expectFirstRows(directory, contents) {
  const database = openDatabase(directory)
  for (const table of GROWING) {
    const rows = database.prepare(`SELECT * FROM ${table} ORDER BY rowid LIMIT ${contents[table].lines}`)
    const hash = createHash('sha256')
    for (const row of rows.iterate()) hash.update(JSON.stringify(Object.values(row)))
    assert.equal(hash.digest('hex'), contents[table].digest, `${table} differs from the source's`)
  }
}

async function backUpDuringCheckouts(first, variantId) {
  const checkouts = { placed: 0, unanswered: 0, refused: [], slowestMs: 0 }
  let isOpen = true
  const buy = async () => {
    while (isOpen) {
      const startedAt = performance.now()
      const isPlaced = await placeOrder(first, [{ variantId, quantity: 1 }]).then(Boolean, (error) => {
        // fetch throws this while the runtime is down.
        if (error instanceof TypeError) checkouts.unanswered++
        else checkouts.refused.push(error.message)
      })
      if (isPlaced) checkouts.placed++
      if (isPlaced) checkouts.slowestMs = Math.max(checkouts.slowestMs, Math.round(performance.now() - startedAt))
      await sleep(isPlaced ? 100 : 1_000)
    }
  }
  const buyers = [buy(), buy()]
  try {
    while (checkouts.placed < 3) await sleep(50)
    const { id } = await call(first, '/backup/kept', {})
    return [...(await survive(first, `/backup/kept/${id}`, ({ bytes }) => bytes > orders * 1_000)), checkouts]
  } finally {
    isOpen = false
    await Promise.all(buyers)
  }
}

async function upload(shop, path) {
  const file = await openAsBlob(path)
  const { id, partBytes } = await call(shop, '/restore/uploads', {})
  for (let start = 0; start < file.size; start += partBytes) {
    const part = { method: 'PUT', body: await file.slice(start, start + partBytes).arrayBuffer() }
    await call(shop, `/restore/uploads/${id}/parts/${start / partBytes + 1}`, undefined, part)
  }
  return id
}

function expectStepsWithinLimits() {
  const records = started.flatMap((server) => [...(server.output?.() ?? '').matchAll(/STEP (\[.*\])/g)])
  const byName = Map.groupBy(
    records.map(([, record]) => JSON.parse(record)),
    ([name]) => name,
  )
  const most = [...byName].map(([name, all]) => [name, ...[1, 2].map((at) => Math.max(...all.map((step) => step[at])))])
  printTable(
    'The largest step of each kind',
    ['Step', 'Subrequests', 'Elapsed ms'],
    most.map((row) => row.map(String)),
  )
  assert(byName.has('Alarm'), 'No step was measured')
  assert.deepEqual(
    most.filter(([, subrequests, ms]) => subrequests > LIMITS.subrequests || ms > LIMITS.ms),
    [],
  )
}

/** It may take longer than fetch waits. */
async function expectIntegrity({ url, key }) {
  const reply = await send(`${url}/api/v1/integrity`, {
    headers: { Authorization: `Bearer ${key}` },
    patienceMinutes: 60,
  })
  assert.deepEqual(await reply.json(), { ok: true, problems: [] })
}

try {
  await meterBundle()
  const small = await keep(startWorker())
  const { directory } = small
  await timed('Pictures and real orders', () => trade(small, { pictures, pictureBytes }))
  const stock = { name: 'Vase', variants: [{ unitPrice: 500, unitsInStock: 1_000_000 }] }
  const variantId = (await call(small, '/products', stock)).variants[0].id
  await small.stop()
  await timed('Copies of the orders', () => multiply(directory, { orders, pictures }))

  const first = await keep(startWorker({ directory }))
  const [source, backup, checkouts] = await timed('Backup', () => backUpDuringCheckouts(first, variantId))
  console.log(`Checkouts meanwhile, the restart included: ${JSON.stringify(checkouts)}`)
  assert.deepEqual(checkouts.refused, [])
  const path = join(temporaryDirectory(), 'shop.ndjson')
  const command = ['src/cli/main.ts', 'backup', path, '--kept', backup.id, '--url', source.url, '--key', source.key]
  await timed('Download', () => promisify(execFile)(process.execPath, command, { cwd: ROOT }))
  await source.stop()
  console.log(
    `${figure(backup.rows)} rows and ${figure(backup.files)} pictures, ${figure(statSync(path).size / 1e6)} MB`,
  )

  const vars = { LIBSQL_URL: (await keep(startSqld({ directory: temporaryDirectory() }))).url }
  const empty = await keep(startWorker({ vars }))
  const uploadId = await timed('Upload', () => upload(empty, path))
  const job = await call(empty, '/restore/jobs', { uploadId })
  const isMoving = ({ phase }) => !['reading', 'closing'].includes(phase)
  const [target] = await timed('Restore', () => survive(empty, `/restore/jobs/${job.id}`, isMoving, vars))

  const contents = await contentsOf(createReadStream(path))
  const again = await timed('GET /backup of the restored shop', async () =>
    contentsOf(Readable.fromWeb((await target.api('/backup')).body)),
  )
  assert.deepEqual(again, contents)
  expectFirstRows(directory, contents)
  const bought = contents.orders.lines - orders
  assert.equal((await call(target, `/variants/${variantId}`)).unitsInOrder, bought)
  assert.equal(backup.files, pictures)
  console.log(`The restored shop equals the source after ${bought} of the checkouts.`)
  expectStepsWithinLimits()
  await timed('Integrity is ok', () => expectIntegrity(target))
} catch (error) {
  for (const server of started)
    console.error(
      server
        .output?.()
        .replace(/^.*STEP .*\n/gm, '')
        .slice(-2_000) ?? '',
    )
  throw error
} finally {
  await Promise.all(started.map((server) => server.stop()))
}
