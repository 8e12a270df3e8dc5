import { limits } from './limits'

/** JSON as text, which remembers the type of the value that it holds. */
export type JsonText<T> = string & { readonly parsed?: T }

export function toJsonText<T>(value: T): JsonText<T> {
  return JSON.stringify(value)
}

/** Asked before parsing, since each level of nesting takes the parser far more memory than its one character. */
export function nestsTooDeeply(json: string): boolean {
  let depth = 0
  let inString = false
  for (let at = 0; at < json.length; at++) {
    const character = json[at]
    if (inString && character === '\\') at++
    else if (character === '"') inString = !inString
    else if (inString) continue
    else if (character === ']' || character === '}') depth--
    else if ((character === '[' || character === '{') && ++depth > limits.jsonDepth) return true
  }
  return false
}
