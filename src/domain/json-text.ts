/** JSON as text, which remembers the type of the value that it holds. */
export type JsonText<T> = string & { readonly parsed?: T }

export function toJsonText<T>(value: T): JsonText<T> {
  return JSON.stringify(value)
}
