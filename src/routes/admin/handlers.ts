import type { z } from 'zod'
import { invalid } from '../../domain/core/errors'
import { addDays, fromWallTime, isDay } from '../../domain/core/zoned-time'
import type { Context } from '../../http/context'
import { redirectWithFlash } from '../../http/flash'
import { filledQuery, submit } from '../../http/forms'
import { type QueryValidator, type ReadQuery, validQuery } from '../../http/query'

const ROWS_PER_PAGE = 50

/** Validates a list page's query string by the schema of the list in the API. `changes` take the place of what was sent. */
export function validListQuery<Schema extends z.ZodType<object>>(
  schema: Schema,
  changes?: ReadQuery,
): QueryValidator<z.output<Schema>> {
  return validQuery(schema, async (c) => ({ limit: ROWS_PER_PAGE, ...filledQuery(c), ...(await changes?.(c)) }))
}

/** The days `from` and `to` of a query, both included, as the instants that bound them on the shop's clock. */
export async function dayRange(c: Context): Promise<{ from?: string; to?: string }> {
  const startOf = async (name: string, daysLater: number): Promise<string | undefined> => {
    const day = c.req.query(name)
    if (!day) return undefined
    const { timeZone } = await c.var.shop.settings()
    const start = isDay(day) ? fromWallTime(addDays(day, daysLater), timeZone) : null
    if (start === null) throw invalid(name, `"${day}" is not a real date. Write it like 2027-02-28.`)
    return new Date(start).toISOString()
  }
  return { from: await startOf('from', 0), to: await startOf('to', 1) }
}

/** Handles a lone button. A refusal goes back to the page that the button is on. */
export function press(
  c: Context,
  act: () => Promise<unknown>,
  { message, from, to = from }: { message: string; from: string; to?: string },
): Promise<Response> {
  return submit(c, { act, done: () => redirectWithFlash(c, to, message), again: from })
}
