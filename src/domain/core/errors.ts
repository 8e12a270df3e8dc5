export type FieldError = { field: string; message: string }

export type ErrorStatus = 400 | 401 | 403 | 404 | 405 | 409 | 413 | 415 | 422 | 429 | 503

type Details = {
  errors?: FieldError[]
  /** Further members of the problem document, such as the lines that are out of stock. */
  extra?: Record<string, unknown>
  retryAfterSeconds?: number
  cause?: unknown
}

/** The one exception that reaches a client. Its message is written for the person who will read it. */
export class ShopError extends Error {
  constructor(
    readonly status: ErrorStatus,
    readonly code: string,
    message: string,
    readonly details: Details = {},
  ) {
    super(message, { cause: details.cause })
  }
}

export function notFound(what: string): ShopError {
  return new ShopError(404, 'not_found', `${what} was not found.`)
}

export function invalidFields(errors: FieldError[]): ShopError {
  const summary = errors.slice(0, 5).map(({ field, message }) => (field ? `${field}: ${message}` : message))
  return new ShopError(422, 'invalid', summary.join(' '), { errors })
}

export function invalid(field: string, message: string): ShopError {
  return invalidFields([{ field, message }])
}

/** The request is well formed, but the shop's state does not allow it. */
export function refused(code: string, message: string, extra?: Record<string, unknown>): ShopError {
  return new ShopError(409, code, message, { extra })
}

/** A value that must be unique is in use. Forms show the message beside the field. */
export function taken(field: string, message: string): ShopError {
  return new ShopError(409, 'already_exists', message, { errors: [{ field, message }] })
}

export function tooLarge(message: string): ShopError {
  return new ShopError(413, 'too_large', message)
}

export function rateLimited(retryAfterSeconds: number): ShopError {
  const message = `Too many attempts. Try again in ${retryAfterSeconds} seconds.`
  return new ShopError(429, 'rate_limited', message, { retryAfterSeconds })
}

export function unavailable(code: string, message: string, cause?: unknown): ShopError {
  return new ShopError(503, code, message, { retryAfterSeconds: 2, cause })
}

export function hasCode(error: unknown, code: string): error is ShopError {
  return error instanceof ShopError && error.code === code
}

export function found<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined) throw notFound(what)
  return value
}
