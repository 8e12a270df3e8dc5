// Each fault lasts a while, undoes itself and returns. Only processes that this run started are signaled.
import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { startSqld } from '../support/sqld.mjs'

// The shop needs about 3 seconds to notice a hang. The rest is room for a loaded machine.
const PROMPT_MS = 8_000

async function expectPrompt503(run) {
  const startedAt = Date.now()
  const signal = AbortSignal.timeout(PROMPT_MS)
  const replies = await Promise.all([
    fetch(`${run.shop.url}/info/health`, { signal }),
    run.shop.api('/orders', { signal }),
    run.shop.api('/carts', { json: {}, signal }),
  ]).catch((cause) => assert.fail(`No answer within ${PROMPT_MS} ms while the database was away: ${cause}`))
  for (const reply of replies) {
    assert.equal(reply.status, 503, await reply.text())
    assert(Number(reply.headers.get('Retry-After')) > 0, 'A 503 came without Retry-After')
  }
  run.counts.slowest503Ms = Math.max(run.counts.slowest503Ms, Date.now() - startedAt)
}

async function throughProxy(run, decide, meanwhile) {
  run.proxy.decide = decide
  await meanwhile()
  run.proxy.decide = () => undefined
}

const aWhile = (random) => () => sleep(random.between(1_000, 2_500))

export const RUNTIME_FAULTS = {
  async 'kill the runtime'(run) {
    const { directory, port } = run.shop
    await run.shop.stop()
    run.shop = await run.start({ vars: run.vars, directory, port })
  },

  async 'hang up clients'(run, random) {
    run.hangingUp = true
    await aWhile(random)()
    run.hangingUp = false
  },
}

export const DATABASE_FAULTS = {
  async 'kill sqld'(run) {
    await run.sqld.stop()
    await expectPrompt503(run)
    run.sqld = await startSqld({ directory: run.sqldDirectory, port: run.sqld.port })
  },

  async 'freeze sqld'(run) {
    process.kill(run.sqld.pid, 'SIGSTOP')
    await expectPrompt503(run)
    process.kill(run.sqld.pid, 'SIGCONT')
  },

  'drop replies after the commit': (run, random) =>
    throughProxy(run, ({ isWrite }) => (random.chance(isWrite ? 0.4 : 0.1) ? 'drop' : undefined), aWhile(random)),

  'delay replies after the commit': (run, random) =>
    throughProxy(run, () => (random.chance(0.15) ? random.between(50, 3_000) : undefined), aWhile(random)),

  'delay every reply past all patience': (run) =>
    throughProxy(
      run,
      () => 6_000,
      () => expectPrompt503(run),
    ),

  'answer some calls with 429': (run, random) =>
    throughProxy(run, () => (random.chance(0.3) ? 'busy' : undefined), aWhile(random)),

  'answer every call with 429': (run) =>
    throughProxy(
      run,
      () => 'busy',
      () => expectPrompt503(run),
    ),
}
