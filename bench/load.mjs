import autocannon from 'autocannon'
import { progress } from './report.mjs'
import { cpuMilliseconds } from './usage.mjs'

export const CONNECTIONS = 16

const WARM_UP_SECONDS = 3
const FILLING_SECONDS = 0.4

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)]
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
  if (latencies.length === 0) wrong ??= `none came in ${seconds} seconds`
  if (wrong) throw new Error(`Wrong answer from ${url}${steps[0].request({}).path}: ${wrong}`)
  latencies.sort((a, b) => a - b)
  return {
    rate: latencies.length / elapsed,
    p99: latencies[Math.floor(latencies.length * 0.99)],
    cpu: cpu / latencies.length,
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

/**
 * Gives each of `turns`, a `{ server, steps, seconds, isCached }`, one run to warm up and then `runs` that count. They take
 * turns, so that a busy minute on the machine affects one run of each rather than every run of one.
 */
export async function measureInTurns(turns, runs, warmUp = WARM_UP_SECONDS) {
  const results = turns.map(() => [])
  for (let run = 0; run <= runs; run++) {
    progress(run === 0 ? 'warming up' : `run ${run} of ${runs}`)
    for (const [index, { server, steps, seconds, isCached }] of turns.entries()) {
      // The turns in between have pushed these answers out of the cache.
      if (isCached) await runFor(FILLING_SECONDS, server, steps)
      results[index].push(await runFor(run === 0 ? Math.max(seconds, warmUp) : seconds, server, steps))
    }
  }
  return results.map(([_warmUp, ...counted]) => summarize(counted))
}
