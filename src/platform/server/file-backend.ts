import { setImmediate } from 'node:timers/promises'
import type { Backend } from '../../db/backend'
import { runLocally } from '../../db/embedded-backend'
import type { LocalDatabase } from '../../db/local-sql'
import { WriteQueue } from '../../db/write-queue'

/** For the one connection that writes. Writes that arrive together share a commit, and so its wait for the disk. */
export function fileBackend(database: LocalDatabase): Backend {
  const writes = new WriteQueue(async (queries) => {
    await setImmediate()
    return runLocally(database, queries, 'in a transaction')
  })
  return {
    async run(queries, mode, options = {}) {
      if (mode === 'write') return writes.add(queries, options)
      if (options.requestKey) await writes.settled(options.requestKey)
      return runLocally(database, queries, 'as they are')
    },
  }
}
