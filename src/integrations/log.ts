import { LOG_LEVELS, type LogLevel } from '../domain/core/config'

export type Log = (level: Exclude<LogLevel, 'silent'>, message: string, fields?: Record<string, unknown>) => void

function describe(_key: string, value: unknown): unknown {
  return value instanceof Error ? { message: value.message, stack: value.stack, cause: value.cause } : value
}

/** One line of JSON for each entry, which Workers Logs indexes by field. */
export function createLog(lowest: LogLevel, context: Record<string, unknown>): Log {
  return (level, message, fields) => {
    if (LOG_LEVELS.indexOf(level) < LOG_LEVELS.indexOf(lowest)) return
    console[level](JSON.stringify({ level, message, ...context, ...fields }, describe))
  }
}
