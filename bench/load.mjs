import { setTimeout as sleep } from 'node:timers/promises'
import autocannon from 'autocannon'
import { progress } from './report.mjs'
import { cpuMilliseconds } from './usage.mjs'

export const CONNECTIONS = 16

const WARM_UP_SECONDS = 3
const FEWEST_JOBS = 3 * CONNECTIONS
const LONGEST_RUN_SECONDS = 60
const FILLING_SECONDS = 0.4

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)]
}

/** What a run has cut off must not slow down the next one. */
async function untilIdle(pids) {
  for (let turn = 0; turn < 200; turn++) {
    const before = cpuMilliseconds(pids)
    await sleep(50)
    if (!(cpuMilliseconds(pids) - before > 25)) return
  }
}

/**
 * A job is a list of steps that one client takes in order. A step's `request(state)` gives `{ path, method, headers,
 * body }`, and its `check(body, state, headers)` must hold for every answer.
 */
export async function runFor(seconds, { url, pids }, steps) {
  const latencies = []
  let wrong
  const requests = steps.map(({ request, check, status = 200 }, index) => ({
    setupRequest(defaults, state) {
      if (index === 0) state.startedAt = performance.now()
      return { ...defaults, ...request(state) }
    },
    onResponse(actual, body, state, headers) {
      if (actual !== status || !check(body, state, headers)) wrong ??= `${actual} ${body.slice(0, 500)}`
      if (index === steps.length - 1) latencies.push(performance.now() - state.startedAt)
    },
  }))
  const [cpuBefore, startedAt] = [cpuMilliseconds(pids), performance.now()]
  const result = await autocannon({
    url,
    connections: CONNECTIONS,
    duration: seconds,
    timeout: 30,
    sampleInt: 100,
    requests,
  })
  const [cpu, elapsed] = [cpuMilliseconds(pids) - cpuBefore, (performance.now() - startedAt) / 1000]
  if (result.errors > 0) wrong ??= `${result.errors} connections failed`
  if (wrong) throw new Error(`Wrong answer from ${url}${steps[0].request({}).path}: ${wrong}`)
  latencies.sort((a, b) => a - b)
  await untilIdle(pids)
  // The jobs that the end cut off were half done, on average.
  const done = latencies.length + CONNECTIONS / 2
  return {
    finished: latencies.length,
    rate: done / elapsed,
    p99: latencies[Math.floor(latencies.length * 0.99)],
    cpu: cpu / done,
  }
}

function summarize(runs) {
  const of = (figure) => runs.map((run) => run[figure])
  return {
    rate: median(of('rate')),
    slowest: Math.min(...of('rate')),
    fastest: Math.max(...of('rate')),
    p99: median(of('p99')),
    cpu: median(of('cpu')),
  }
}

/** Gives the length of a run in which the server finishes enough jobs to tell its rate. */
async function warmUp({ server, steps, seconds }, least) {
  for (let length = Math.max(seconds, least); length <= LONGEST_RUN_SECONDS; length *= 2) {
    const { finished } = await runFor(length, server, steps)
    if (finished >= FEWEST_JOBS / 2) return Math.max(seconds, (length * FEWEST_JOBS) / finished)
  }
  throw new Error(`${server.url} finished hardly any job`)
}

/**
 * Gives each of `turns`, a `{ server, steps, seconds, isCached }`, a run to warm up and then `runs` that count. They
 * take turns, so that a busy minute on the machine affects one run of each rather than every run of one.
 */
export async function measureInTurns(turns, runs, warmUpSeconds = WARM_UP_SECONDS) {
  progress('warming up')
  const lengths = []
  for (const turn of turns) lengths.push(await warmUp(turn, warmUpSeconds))
  const results = turns.map(() => [])
  for (let run = 1; run <= runs; run++) {
    progress(`run ${run} of ${runs}`)
    for (const [index, { server, steps, isCached }] of turns.entries()) {
      // The turns in between have pushed these answers out of the cache.
      if (isCached) await runFor(FILLING_SECONDS, server, steps)
      const result = await runFor(lengths[index], server, steps)
      if (result.finished === 0) throw new Error(`${server.url} finished no job in ${lengths[index]} seconds`)
      results[index].push(result)
    }
  }
  return results.map(summarize)
}
