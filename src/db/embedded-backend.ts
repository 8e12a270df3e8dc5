import { type Backend, type Failure, messageOf, type Rows, type Value } from './backend'

function kindOf(message: string): Failure['kind'] {
  if (message.includes('SQLITE_CONSTRAINT')) return 'constraint'
  return message.includes('SQLITE_TOOBIG') ? 'too_big' : 'error'
}

/** The SQLite of the shop's own Durable Object. */
export function embeddedBackend(storage: DurableObjectStorage): Backend {
  const { sql: database } = storage
  return {
    async run(queries, mode) {
      const outcome = { results: [] as Rows[], rowsRead: 0, rowsWritten: 0 }
      const runAll = (): void => {
        for (const { sql, args } of queries) {
          const cursor = database.exec(sql, ...args)
          const rows = [...cursor.raw<Value[]>()]
          outcome.results.push({ columns: rows.length > 0 ? cursor.columnNames : [], rows })
          outcome.rowsRead += cursor.rowsRead
          outcome.rowsWritten += cursor.rowsWritten
        }
      }
      try {
        // Nothing can come between synchronous reads, so they need no transaction.
        if (mode === 'read') runAll()
        else storage.transactionSync(runAll)
        return outcome
      } catch (error) {
        const message = messageOf(error)
        return { failure: { kind: kindOf(message), message, index: outcome.results.length } }
      }
    },
  }
}
