import { createRoute, OpenAPIHono, type RouteConfig } from '@hono/zod-openapi'
import type { TypedResponse } from 'hono'
import type { JSONParsed } from 'hono/utils/types'
import { z } from 'zod'
import { invalidFields } from '../domain/core/errors'
import type { JsonText } from '../domain/core/json-text'
import { toFieldErrors } from '../services/core/fields'
import { type Access, allow, type BodyRule } from './access'
import { answerWithText, lasting } from './caching'
import type { AppEnv, Context, Middleware } from './context'
import { idempotent } from './idempotency'
import { checkJsonBody } from './json-body'
import { nameUnknownParameters } from './unknown-parameters'

export function apiGroup(): OpenAPIHono<AppEnv> {
  return new OpenAPIHono<AppEnv>({
    defaultHook: (result) => {
      if (!result.success) throw invalidFields(toFieldErrors(result.error))
    },
  })
}

type JsonContent<Schema> = { 'application/json': { schema: Schema } }

export function json<Schema extends z.ZodType>(
  schema: Schema,
  description: string,
): { description: string; content: JsonContent<Schema> } {
  return { description, content: { 'application/json': { schema } } }
}

/** Where every field is optional, the body may be left out. */
export function jsonBody<Schema extends z.ZodType>(schema: Schema): { required: true; content: JsonContent<Schema> } {
  return { required: true, content: { 'application/json': { schema } } }
}

/** For hot routes, in the place of `c.json`: sends JSON text as it is, with the type of the value that it holds. */
export function jsonText<T>(c: Context, text: JsonText<T>): Response & TypedResponse<JSONParsed<T>, 200, 'json'> {
  return answerWithText(c, text, 'application/json') as Response & TypedResponse<JSONParsed<T>, 200, 'json'>
}

export const idParam = z.object({ id: z.string() })

export const deleted = { 204: { description: 'Deleted' } } as const

const problemSchema = z
  .looseObject({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().meta({ description: 'Stable, for programs' }),
    detail: z.string(),
    errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
  })
  .meta({ id: 'Problem' })

const problem = (description: string) => ({
  description,
  content: { 'application/problem+json': { schema: problemSchema } },
})

const PROBLEMS = {
  '4XX': problem('The request was refused, and changed nothing'),
  503: problem('The shop cannot answer now. Try again after `Retry-After` seconds'),
}

const IDEMPOTENCY_KEY = {
  in: 'header',
  name: 'Idempotency-Key',
  description: 'For 24 hours, the same request with the same key replays its first success',
  schema: { type: 'string', minLength: 1, maxLength: 255 },
} as const

type Policy = BodyRule & {
  access: Access
  /** For a catalog read that is the same for every anonymous caller. */
  cached?: boolean
  /** The handler sees to `Idempotency-Key`, because its change is not in the shop's database. */
  repeatsItself?: boolean
}

/** A route that creates something may also have a dry run, which answers 200. */
function replaying({ responses }: Omit<RouteConfig, 'path'>): Middleware {
  const created = ([202, 201] as const).find((status) => status in responses) ?? 200
  const [real, dry] = [idempotent(created), idempotent(200)]
  return (c, next) => (200 in responses && c.req.query('dryRun') === 'true' ? dry : real)(c, next)
}

function middlewareFor(
  { access, cached, bodyBytes, repeatsItself }: Policy,
  config: Omit<RouteConfig, 'path'>,
): Middleware[] {
  const middleware = [allow(access, { bodyBytes }), nameUnknownParameters(config.request?.query)]
  if (cached) middleware.push(lasting)
  if (bodyBytes === 'streamed') return middleware
  if (config.request?.body?.content['application/json']) middleware.push(checkJsonBody)
  if (config.method === 'post' && !repeatsItself) middleware.push(replaying(config))
  return middleware
}

/** Defines an operation once, for access control, validation, idempotency, the OpenAPI document and client types. */
export function route<Path extends string, Config extends Omit<RouteConfig, 'path'> & { path: Path }>(
  policy: Policy['access'] | Policy,
  config: Config,
): ReturnType<typeof createRoute<Path, Config>> {
  const rules = typeof policy === 'string' ? { access: policy } : policy
  const isPublic = rules.access === 'public'
  return createRoute<Path, Config>({
    ...config,
    middleware: middlewareFor(rules, config),
    security: isPublic ? [{}, { bearer: [] }] : [{ bearer: [rules.access] }],
    ...(config.method === 'post' && { parameters: [IDEMPOTENCY_KEY] }),
    responses: { ...config.responses, ...PROBLEMS },
  })
}
