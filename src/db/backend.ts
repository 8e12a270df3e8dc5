export type Value = string | number | null
export type Query = { sql: string; args: Value[] }
export type Rows = { columns: string[]; rows: Value[][] }
export type Mode = 'read' | 'write'

export type Failure = {
  kind: 'constraint' | 'too_big' | 'unavailable' | 'updating' | 'misconfigured' | 'error'
  message: string
  /** Which query of the batch failed. */
  index?: number
  /** The server was too busy, and is known to have changed nothing. */
  turnedAway?: boolean
}

/** Failures are values, because an exception loses its fields on the way out of a Durable Object. */
export type Outcome =
  { results: Rows[]; rowsRead?: number; rowsWritten?: number; roundTrips?: number } | { failure: Failure }

export type RunOptions = {
  lengthy?: boolean
  /** The same for each attempt at one request. */
  requestKey?: string
}

/** Runs a batch of queries as one transaction, in one round trip. */
export interface Backend {
  run(queries: Query[], mode: Mode, options?: RunOptions): Promise<Outcome>
}

export function isUnavailable(outcome: Outcome): outcome is { failure: Failure } {
  return 'failure' in outcome && outcome.failure.kind === 'unavailable'
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
