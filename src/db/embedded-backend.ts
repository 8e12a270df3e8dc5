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

/** The SQLite of the shop's own Durable Object. */
export function embeddedBackend(database: LocalDatabase): Backend {
  return {
    run: async (queries, mode) => runLocally(database, queries, mode === 'read' ? 'as they are' : 'in a transaction'),
  }
}
