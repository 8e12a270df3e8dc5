import type { Mode, Outcome, Query } from './backend'
import type { LibsqlTarget } from './libsql-batch'

/** A database on the network, which may never answer. A call ends when its signal says so. */
export type RemoteCall = (queries: Query[], mode: Mode, signal: AbortSignal) => Promise<Outcome>

let client: typeof import('./libsql-batch') | undefined

/** Turso or a self-hosted sqld, over HTTP. A shop without one never loads its client. */
export function libsqlCall(target: LibsqlTarget): RemoteCall {
  return async (queries, mode, signal) => {
    client ??= await import('./libsql-batch')
    return client.sendBatch(target, queries, mode, signal)
  }
}

/** `AbortSignal.timeout` would leave its timer running after the call, which keeps a Durable Object awake. */
export async function withTimeout<T>(
  timeoutMs: number,
  act: (signal: AbortSignal) => Promise<T>,
  controller = new AbortController(),
): Promise<T> {
  const timer = setTimeout(() => controller.abort(new Error(`No answer within ${timeoutMs} ms`)), timeoutMs)
  try {
    return await act(controller.signal)
  } finally {
    clearTimeout(timer)
  }
}
