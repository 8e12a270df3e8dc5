import type { Query, Rows } from './backend'
import { Read } from './read'

/** `followsStock` is for rows that depend on whether a variant can be bought. No shared read may show how many are left. */
export type Sharing = { key: string; followsStock: boolean }

const sharings = new WeakMap<Query, Sharing>()

export const sharingOf = (query: Query): Sharing | undefined => sharings.get(query)

/**
 * For what many pages show, such as the menu. While it makes an answer that may be kept, an isolate reuses the rows
 * until they change, and then each such answer gets the very same value, which nothing may alter.
 */
export function shared<T>(key: string, read: Read<T>, { followsStock = false } = {}): Read<T> {
  for (const [place, query] of read.queries.entries()) sharings.set(query, { key: `${key} ${place}`, followsStock })
  const values = new WeakMap<Rows, T>()
  return new Read(read.queries, (results) => {
    const [first] = results
    if (!first) return read.parse(results)
    if (!values.has(first)) values.set(first, read.parse(results))
    return values.get(first) as T
  })
}
