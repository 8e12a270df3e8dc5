import type { Hono } from 'hono'
import { hc } from 'hono/client'
import type { BlankEnv, ExtractSchema, Schema } from 'hono/types'
import type { v1 } from '../routes/api/v1'

export type { InferRequestType, InferResponseType } from 'hono/client'

// Hono asks for `query` or `json` even when all of it is optional, so a route's first option would break every caller.
type Optional<Input> = { [Part in keyof Input]: Record<never, never> extends Input[Part] ? Part : never }[keyof Input]

type Relaxed<Call> = Call extends { input: infer Input }
  ? Omit<Call, 'input'> & { input: Omit<Input, Optional<Input>> & Partial<Pick<Input, Optional<Input>>> }
  : Call

type Routes<Paths> = { [Path in keyof Paths]: { [Method in keyof Paths[Path]]: Relaxed<Paths[Path][Method]> } }

type Api = Hono<BlankEnv, Extract<Routes<ExtractSchema<typeof v1>>, Schema>>

export type Client = ReturnType<typeof hc<Api>>

export type ClientOptions = {
  /** The shop's address, with its BASE_PATH if it has one. */
  url: string
  /** Catalog reads, carts and checkout need none. */
  key?: string
  /** A customer's token, from signing in. Give it in the place of `key`. */
  token?: string
  fetch?: typeof fetch
}

export type FieldError = { field: string; message: string }

type Problem = { code?: string; detail?: string; errors?: FieldError[]; [extension: string]: unknown }

/** An answer of 400 or above. */
export class ApiError extends Error {
  override readonly name = 'ApiError'
  readonly status: number
  /** Such as `out_of_stock`. It is `unknown` where something other than the shop answered. */
  readonly code: string
  readonly errors: FieldError[]
  readonly problem: Problem
  readonly headers: Headers

  constructor({ status, headers }: Response, problem: Problem) {
    super(problem.detail ?? `The server answered with status ${status}.`)
    this.status = status
    this.code = problem.code ?? 'unknown'
    this.errors = problem.errors ?? []
    this.problem = problem
    this.headers = headers
  }
}

/** Returns a successful response, and throws an `ApiError` for any other. */
export async function successOf(response: Response): Promise<Response> {
  if (response.status < 400) return response
  const problem = await response.json().catch(() => undefined)
  throw new ApiError(response, (problem ?? {}) as Problem)
}

/** A refusal is thrown as an `ApiError`, so a response always has the type of the route's success. */
export function createClient({ url, key, token, fetch: send = fetch }: ClientOptions): Client {
  if (key && token) throw new TypeError("Give a client either a key or a customer's token, not both.")
  const bearer = key || token
  return hc<Api>(`${url.replace(/\/+$/, '')}/api/v1`, {
    headers: bearer ? { Authorization: `Bearer ${bearer}` } : {},
    fetch: async (...request: Parameters<typeof fetch>) => successOf(await send(...request)),
  })
}
