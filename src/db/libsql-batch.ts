import { createClient, LibsqlBatchError, LibsqlError, type ResultSet } from '@libsql/client/web'
import { type Failure, type Mode, messageOf, type Outcome, type Query, type Rows, type Value } from './backend'

export type LibsqlTarget = { url: string; authToken?: string }

// Codes with which the server answers that the SQL itself is at fault. Anything else may pass on a retry.
const SQL_FAULT = /^(?:SQL_|ARGS_|SQLITE_(?:ERROR|UNKNOWN|MISMATCH|RANGE|AUTH))/

function toRows({ columns, rows }: ResultSet): Rows {
  return { columns, rows: rows.map((row) => Array.prototype.slice.call(row) as Value[]) }
}

function toFailure(error: unknown, status: number | undefined): Failure {
  const message = messageOf(error)
  const code = error instanceof LibsqlError ? error.code : ''
  const index = error instanceof LibsqlBatchError ? error.statementIndex : undefined
  if (code.startsWith('SQLITE_CONSTRAINT')) return { kind: 'constraint', message, index }
  if (code === 'RESPONSE_TOO_LARGE' || code === 'SQLITE_TOOBIG' || status === 413) {
    return { kind: 'too_big', message, index }
  }
  if (SQL_FAULT.test(code)) return { kind: 'error', message, index }
  // sqld rolls back a write that has kept another program's write waiting for 5 seconds.
  const turnedAway = status === 429 || code.startsWith('SQLITE_BUSY') || code === 'TRANSACTION_TIMEOUT'
  return { kind: 'unavailable', message, index, turnedAway }
}

export async function sendBatch(
  target: LibsqlTarget,
  queries: Query[],
  mode: Mode,
  signal: AbortSignal,
): Promise<Outcome> {
  let status: number | undefined
  const send = async (request: Request): Promise<Response> => {
    const response = await fetch(request, { signal })
    status = response.status
    return response
  }
  try {
    // A client for each call: one that has seen a network error stays closed.
    return { results: (await createClient({ ...target, fetch: send }).batch(queries, mode)).map(toRows) }
  } catch (error) {
    return { failure: toFailure(error, status) }
  }
}
