import { type Backend, messageOf, type Rows, type Value } from './backend'

/** The SQLite of the shop's own Durable Object. */
export function embeddedBackend(storage: DurableObjectStorage): Backend {
  return {
    async run(queries) {
      const results: Rows[] = []
      let rowsRead = 0
      let rowsWritten = 0
      try {
        storage.transactionSync(() => {
          for (const { sql, args } of queries) {
            const cursor = storage.sql.exec(sql, ...args)
            results.push({ columns: cursor.columnNames, rows: [...cursor.raw<Value[]>()] })
            rowsRead += cursor.rowsRead
            rowsWritten += cursor.rowsWritten
          }
        })
        return { results, rowsRead, rowsWritten }
      } catch (error) {
        const message = messageOf(error)
        const kind = message.includes('SQLITE_CONSTRAINT')
          ? 'constraint'
          : message.includes('SQLITE_TOOBIG')
            ? 'too_big'
            : 'error'
        return { failure: { kind, message, index: results.length } }
      }
    },
  }
}
