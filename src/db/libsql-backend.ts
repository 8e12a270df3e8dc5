import { createClient, LibsqlBatchError, LibsqlError, type ResultSet } from '@libsql/client/web'
import { type Backend, type Failure, messageOf, type Rows, type Value } from './backend'

export type LibsqlTarget = { url: string; authToken?: string }

// Codes with which the server answers that the SQL itself is at fault. Anything else may pass on a retry.
const SQL_FAULT = /^(?:SQL_|ARGS_|SQLITE_(?:ERROR|UNKNOWN|MISMATCH|RANGE|AUTH))/

function toRows({ columns, rows }: ResultSet): Rows {
  return { columns, rows: rows.map((row) => Array.prototype.slice.call(row) as Value[]) }
}

function toFailure(error: unknown): Failure {
  const message = messageOf(error)
  const code = error instanceof LibsqlError ? error.code : ''
  const index = error instanceof LibsqlBatchError ? error.statementIndex : undefined
  if (code.startsWith('SQLITE_CONSTRAINT')) return { kind: 'constraint', message, index }
  if (code === 'RESPONSE_TOO_LARGE' || code === 'SQLITE_TOOBIG') return { kind: 'too_big', message, index }
  return { kind: SQL_FAULT.test(code) ? 'error' : 'unavailable', message, index }
}

/** Turso or a self-hosted sqld, over HTTP. */
export function libsqlBackend(target: LibsqlTarget, timeoutMs: number): Backend {
  return {
    async run(queries, mode) {
      const timeout = new AbortController()
      const timer = setTimeout(() => timeout.abort(), timeoutMs)
      try {
        // A client for each call: one that has seen a network error stays closed.
        const client = createClient({
          ...target,
          fetch: (request: Request) => fetch(request, { signal: timeout.signal }),
        })
        return { results: (await client.batch(queries, mode)).map(toRows) }
      } catch (error) {
        return { failure: toFailure(error) }
      } finally {
        clearTimeout(timer)
      }
    },
  }
}
