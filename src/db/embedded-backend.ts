import { type Backend, type Failure, messageOf, type Outcome, type Query, type Rows } from './backend'
import type { LocalDatabase } from './local-sql'

function kindOf(message: string): Failure['kind'] {
  if (message.includes('SQLITE_CONSTRAINT')) return 'constraint'
  return message.includes('SQLITE_TOOBIG') ? 'too_big' : 'error'
}

/** Reads need no transaction on the connection that writes, since nothing can come between synchronous calls. */
export function runLocally(
  database: LocalDatabase,
  queries: Query[],
  how: 'in a transaction' | 'as they are',
): Outcome {
  const outcome = { results: [] as Rows[], rowsRead: 0, rowsWritten: 0 }
  const runAll = (): void => {
    for (const { sql, args } of queries) {
      const cursor = database.sql.exec(sql, ...args)
      const rows = [...cursor.raw()]
      outcome.results.push({ columns: rows.length > 0 ? cursor.columnNames : [], rows })
      outcome.rowsRead += cursor.rowsRead ?? 0
      outcome.rowsWritten += cursor.rowsWritten ?? 0
    }
  }
  try {
    if (how === 'as they are') runAll()
    else database.transactionSync(runAll)
    return outcome
  } catch (error) {
    const message = messageOf(error)
    return { failure: { kind: kindOf(message), message, index: outcome.results.length } }
  }
}

/**
 * The SQLite of the shop's own Durable Object. It commits once for all that is written in one go, so a write waits a
 * moment for others that have already arrived. Each still has a transaction of its own within that commit.
 */
export function embeddedBackend(database: LocalDatabase): Backend {
  let gathering: { done: Promise<void>; requestKeys: Set<string | undefined> } | undefined

  function gather(requestKey: string | undefined): Promise<void> {
    gathering ??= {
      requestKeys: new Set(),
      done: new Promise((resume) => setTimeout(resume)).then(() => {
        gathering = undefined
      }),
    }
    gathering.requestKeys.add(requestKey)
    return gathering.done
  }

  return {
    async run(queries, mode, { requestKey } = {}) {
      // A retry that read past its first attempt could be refused, only for that attempt to succeed afterwards.
      if (mode === 'write' || (requestKey && gathering?.requestKeys.has(requestKey))) await gather(requestKey)
      return runLocally(database, queries, mode === 'read' ? 'as they are' : 'in a transaction')
    },
  }
}
