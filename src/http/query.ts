import { zValidator } from '@hono/zod-validator'
import type { MiddlewareHandler } from 'hono'
import type { z } from 'zod'
import { invalidFields } from '../domain/core/errors'
import { toFieldErrors } from '../services/core/fields'
import type { AppEnv, Context } from './context'
import { filledQuery } from './forms'

export type QueryValidator<Query extends object> = MiddlewareHandler<AppEnv, string, { out: { query: Query } }>

export type ReadQuery = (c: Context) => object | Promise<object>

/** Gives a page its query as `c.req.valid('query')`, or refuses it by field. `read` can add defaults to what was sent. */
export function validQuery<Schema extends z.ZodType<object>>(
  schema: Schema,
  read: ReadQuery = filledQuery,
): QueryValidator<z.output<Schema>> {
  return (c, next) => {
    const validate = zValidator(
      'query',
      schema as z.ZodType<object>,
      (result) => {
        if (!result.success) throw invalidFields(toFieldErrors(result.error))
      },
      { validationFunction: async () => schema.safeParse(await read(c)) },
    )
    return (validate as MiddlewareHandler)(c, next)
  }
}
