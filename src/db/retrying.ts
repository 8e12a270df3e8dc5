import { isUnavailable } from './backend'
import type { RemoteCall } from './libsql-backend'

const PAUSES_WHEN_BUSY_MS = [20, 50, 100, 200, 400, 600]
const PAUSES_AFTER_LOST_READ_MS = [10, 50]

/**
 * Sends again what is safe to repeat: any read, and a write that the server turned away without running it.
 * A write whose reply was lost may have happened, and only its caller's idempotency key can tell.
 */
export function retrying(call: RemoteCall): RemoteCall {
  return async (queries, mode, signal) => {
    const whenBusy = [...PAUSES_WHEN_BUSY_MS]
    const whenLost = mode === 'read' ? [...PAUSES_AFTER_LOST_READ_MS] : []
    for (;;) {
      const outcome = await call(queries, mode, signal)
      if (!isUnavailable(outcome) || signal.aborted) return outcome
      const pause = (outcome.failure.turnedAway ? whenBusy : whenLost).shift()
      if (pause === undefined) return outcome
      await new Promise((resume) => setTimeout(resume, pause * (0.5 + Math.random())))
    }
  }
}
