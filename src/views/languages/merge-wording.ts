import { unavailable } from '../../domain/core/errors'
import type { Messages, Wording } from './wording'

type Group = Record<string, unknown>

const isGroup = (value: unknown): value is Group => typeof value === 'object' && value !== null

function namedOnFailure(name: string, message: CallableFunction): CallableFunction {
  return (...values: unknown[]): unknown => {
    try {
      return message(...values)
    } catch (error) {
      throw unavailable('extension_failed', `The wording "${name}" failed.`, error)
    }
  }
}

function merge(base: Group, changes: Group, path: string): Group {
  const merged = { ...base }
  for (const [key, value] of Object.entries(changes)) {
    const [before, name] = [base[key], `${path}.${key}`]
    if (isGroup(value)) merged[key] = merge(isGroup(before) ? before : {}, value, name)
    else if (typeof value === 'function') merged[key] = namedOnFailure(name, value)
    else merged[key] = value ?? before
  }
  return merged
}

/** `base`, with each message that `changes` has in its place. */
export function mergeWording(base: Messages, changes: Wording, tag: string): Messages {
  return merge(base, changes, tag) as Messages
}
