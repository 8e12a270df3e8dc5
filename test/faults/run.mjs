// npm run test:faults -- [--seed TEXT] [--rounds N] [--backend embedded|libsql|node|node-libsql]

import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { startBareWorker } from '../support/bare-workerd.mjs'
import { temporaryDirectory } from '../support/built-worker.mjs'
import { startDatabaseProxy } from '../support/database-proxy.mjs'
import { startServer } from '../support/server.mjs'
import { sqldBinary, startSqld } from '../support/sqld.mjs'
import { checkBooks } from './check-books.mjs'
import { Client } from './client.mjs'
import { DATABASE_FAULTS, RUNTIME_FAULTS } from './faults.mjs'
import { randomFor } from './random.mjs'
import { buy, restock, stockShop } from './traffic.mjs'

const BUYERS = 12
const ORDERS_BETWEEN_FAULTS = 20
const RECOVERY_MS = 30_000

const { seed, rounds, backend } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    rounds: { type: 'string', default: '3' },
    backend: { type: 'string', multiple: true, default: ['embedded', 'libsql', 'node', 'node-libsql'] },
  },
}).values

const LOCAL_FAULTS = [RUNTIME_FAULTS, RUNTIME_FAULTS, RUNTIME_FAULTS].flatMap(Object.entries)
const REMOTE_FAULTS = [RUNTIME_FAULTS, DATABASE_FAULTS].flatMap(Object.entries)

const BACKENDS = {
  embedded: { start: startBareWorker, isRemote: false },
  libsql: { start: startBareWorker, isRemote: true },
  node: { start: startServer, isRemote: false },
  'node-libsql': { start: startServer, isRemote: true },
}

async function expectRecovery(run) {
  const target = run.sales.length + ORDERS_BETWEEN_FAULTS
  for (const deadline = Date.now() + RECOVERY_MS; run.failure || run.sales.length < target; await sleep(20)) {
    if (run.failure) throw run.failure
    assert(Date.now() < deadline, `The shop did not take orders again within ${RECOVERY_MS} ms`)
  }
}

async function keepDoing(act, name, run) {
  const client = new Client(name, randomFor(`${seed} ${name}`), run)
  try {
    while (!run.isOver) await act(client)
  } catch (error) {
    run.failure ??= error
  }
}

async function sellThroughFaults(run, schedule) {
  await stockShop(run)
  const buyers = Array.from({ length: BUYERS }, (_, index) => keepDoing(buy, `buyer${index}`, run))
  const clients = [...buyers, keepDoing(restock, 'stockroom', run)]
  await expectRecovery(run)
  for (let round = 1; round <= Number(rounds); round++) {
    for (const [index, [name, fault]] of randomFor(`${seed} ${round}`).shuffle(schedule).entries()) {
      const random = randomFor(`${seed} ${round} ${index}`)
      await sleep(random.between(0, 300))
      console.log(`  ${String(run.sales.length).padStart(5)} orders; ${name}`)
      await fault(run, random)
      await expectRecovery(run)
    }
  }
  run.isOver = true
  await Promise.all(clients)
  if (run.failure) throw run.failure
  await checkBooks(run, new Client('auditor', randomFor(seed), run))
}

async function testBackend(name) {
  const counts = { soldOut: 0, unanswered: 0, unavailable: 0, replayed: 0, slowest503Ms: 0 }
  const { start, isRemote } = BACKENDS[name]
  const run = { start, vars: { TRUSTED_PROXIES: '127.0.0.1' }, sales: [], supplied: new Map(), counts }
  // Ending by way of `finally` leaves no server behind, frozen or not.
  process.once('SIGTERM', () => Object.assign(run, { failure: new Error('Told to stop') }))
  console.log(`${name}, seed ${seed}`)
  try {
    if (isRemote) {
      run.sqldDirectory = temporaryDirectory()
      run.sqld = await startSqld({ directory: run.sqldDirectory })
      run.proxy = await startDatabaseProxy(run.sqld.port)
      run.vars.LIBSQL_URL = run.proxy.url
    }
    run.shop = await start({ vars: run.vars })
    await sellThroughFaults(run, isRemote ? REMOTE_FAULTS : LOCAL_FAULTS)
    console.log(`ok: ${run.sales.length} orders, each exactly once, ${JSON.stringify(counts)}`)
  } catch (error) {
    console.error(run.shop?.output().slice(-3_000))
    console.error(`To try again: npm run test:faults -- --seed ${seed} --rounds ${rounds} --backend ${name}`)
    throw error
  } finally {
    await Promise.all([run.shop?.stop(), run.proxy?.stop(), run.sqld?.stop()])
  }
}

assert(Number(rounds) >= 1, '--rounds takes a number from 1 up')
for (const name of backend) {
  assert(Object.hasOwn(BACKENDS, name), `--backend takes one of ${Object.keys(BACKENDS).join(', ')}`)
  assert(!BACKENDS[name].isRemote || sqldBinary, 'sqld has no binary for this platform. Pass --backend embedded.')
  await testBackend(name)
}
