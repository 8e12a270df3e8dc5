import { z } from 'zod'
import { invalid } from '../../domain/core/errors'
import { limits } from '../../domain/core/limits'
import { queryInteger } from './fields'

export type Page<T> = { data: T[]; next: string | null }
export type Paging = { limit: number; cursor?: string }

/** Spread into the query schema of every list. */
export const pagingFields = {
  limit: queryInteger(1, limits.pageSize).default(24),
  cursor: z.string().max(2_000).optional(),
}

export const pagingSchema = z.object(pagingFields)

export function pageSchema<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ data: z.ZodArray<Item>; next: z.ZodNullable<z.ZodString> }> {
  return z.object({ data: z.array(item), next: z.string().nullable() })
}

type Position = (string | number)[]

export function encodeCursor(position: Position): string {
  return new TextEncoder().encode(JSON.stringify(position)).toBase64({ alphabet: 'base64url', omitPadding: true })
}

type Kinds = { string: string; number: number }

/** Reads a cursor that must hold values of the given kinds, in order. */
export function decodeCursor<const Shape extends (keyof Kinds)[]>(
  cursor: string | undefined,
  ...shape: Shape
): { [Index in keyof Shape]: Kinds[Shape[Index]] } | undefined {
  if (!cursor) return undefined
  let position: unknown
  try {
    position = JSON.parse(new TextDecoder().decode(Uint8Array.fromBase64(cursor, { alphabet: 'base64url' })))
  } catch {
    position = undefined
  }
  const fits = (value: unknown, index: number): boolean =>
    shape[index] === 'number' ? Number.isSafeInteger(value) : typeof value === 'string'
  if (Array.isArray(position) && position.length === shape.length && position.every(fits)) {
    return position as { [Index in keyof Shape]: Kinds[Shape[Index]] }
  }
  throw invalid('cursor', 'Is not a cursor from this list. Use the "next" value of the previous page.')
}

/** Makes a page from `limit + 1` rows: the extra one tells that another page follows. */
export function toPage<Row, Item>(
  rows: Row[],
  limit: number,
  positionOf: (row: Row) => Position,
  present: (row: Row) => Item,
): Page<Item> {
  const last = rows.length > limit ? rows[limit - 1] : undefined
  return { data: rows.slice(0, limit).map((row) => present(row)), next: last ? encodeCursor(positionOf(last)) : null }
}

/** Pages a short list that has been read whole. */
export function pageOf<Item>(items: Item[], { limit, cursor }: Paging): Page<Item> {
  const [skipped] = decodeCursor(cursor, 'number') ?? [0]
  return toPage(
    items.slice(skipped),
    limit,
    () => [skipped + limit],
    (item) => item,
  )
}
