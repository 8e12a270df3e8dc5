import pLimit from 'p-limit'
import type { Backend, Failure } from './backend'

// sqld locks up under many simultaneous writes, and answers 429 past 128 requests.
const WRITES_AT_ONCE = 4
const READS_AT_ONCE = 16

/** Queues calls to a remote database. When one finds it away, those already waiting fail at once, too. */
export function boundedBackend(backend: Backend): Backend {
  const queues = { read: pLimit(READS_AT_ONCE), write: pLimit(WRITES_AT_ONCE) }
  let lastOutage: Failure | undefined
  return {
    run(queries, mode) {
      const outageWhenQueued = lastOutage
      return queues[mode](async () => {
        if (lastOutage && lastOutage !== outageWhenQueued) return { failure: lastOutage }
        const outcome = await backend.run(queries, mode)
        if (!('failure' in outcome)) lastOutage = undefined
        else if (outcome.failure.kind === 'unavailable') lastOutage = outcome.failure
        return outcome
      })
    },
  }
}
