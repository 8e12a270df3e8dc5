import type { z } from 'zod'
import { type FieldError, invalidFields, ShopError } from '../domain/core/errors'
import { toFieldErrors } from '../services/core/fields'
import { once } from '../services/core/idempotency'
import { type FormState, ONCE_FIELD } from '../views/components/form-state'
import type { Context } from './context'
import { redirectWithFlash } from './flash'
import { FormReader } from './form-reader'

type Answer = Response | Promise<Response>

type Submission<Schema extends z.ZodType, Result> = {
  /** The service's own schema, so that the form and the API cannot disagree. Leave both out for a lone button. */
  schema?: Schema
  read?: (form: FormReader) => unknown
  /** The form's name for a schema path, where they differ: `{ 'variants.0.unitPrice': 'unitPrice' }`. */
  fieldNames?: Record<string, string>
  act: (input: z.output<Schema>, form: FormReader) => Promise<Result>
  /** Acts on a repeat too. For forms that start a session, which a replay cannot hand out again. */
  repeatable?: boolean
  /** For a repeat of the form it is given what the service's last `commit` returned. */
  done: (result: Result) => Answer
  /** Shows the form again with its errors, or else is the address to go back to with the error as a flash. */
  again: ((form: FormState, error: ShopError) => Answer) | string
}

function isShownInForm({ status, code }: ShopError): boolean {
  return [409, 413, 415, 422, 429].includes(status) || ['payment_unavailable', 'extension_failed'].includes(code)
}

/** Runs an action once for each rendering of a form and each content that it is sent with. */
async function actOnce<Result>(c: Context, form: FormReader, act: () => Promise<Result>): Promise<Result> {
  const token = form.text(ONCE_FIELD) ?? c.req.header('Idempotency-Key')
  if (!token) return act()
  const { shop } = c.var
  const content = [...form.data.entries()].map(
    ([name, value]) => `${name}=${typeof value === 'string' ? value : `${value.name} ${value.size}`}`,
  )
  // The content is part of the identity: going back, editing and sending again is a new request, not a misuse.
  return (await once(shop, { identity: ['form', shop.actor.id, c.req.url, token, ...content], body: '' }, act)).result
}

/** Handles a form's POST: read, validate, act once, then redirect or show the form again with what was typed. */
export async function submit<Schema extends z.ZodType, Result>(
  c: Context,
  { schema, read, fieldNames = {}, act, repeatable, done, again }: Submission<Schema, Result>,
): Promise<Response> {
  const form = await FormReader.of(c)
  const names = new Map(Object.entries(fieldNames))
  const rename = ({ field, message }: FieldError): FieldError => {
    // A list that is typed into one field, or ticked in one group, has its entries' errors shown there.
    const list = field.replace(/\.\d+$/, '')
    return { field: names.get(field) ?? names.get(list) ?? (form.data.has(list) ? list : field), message }
  }
  let result: Result
  try {
    const parsed = schema?.safeParse(await read?.(form))
    const errors = [...form.errors, ...(parsed?.error ? toFieldErrors(parsed.error) : [])].map(rename)
    // A field that could not be read is also missing for the schema: the first error is the one that helps.
    const firstOfEach = errors.filter(
      ({ field }, index) => errors.findIndex((other) => other.field === field) === index,
    )
    if (errors.length > 0) throw invalidFields(firstOfEach)
    const action = (): Promise<Result> => act(parsed?.data as z.output<Schema>, form)
    result = await (repeatable ? action() : actOnce(c, form, action))
  } catch (error) {
    if (!(error instanceof ShopError) || !isShownInForm(error)) throw error
    if (error.status === 503) c.var.shop.log('error', 'request failed', { error })
    if (typeof again === 'string') return redirectWithFlash(c, again, error.message, 'error')
    const { errors = [], retryAfterSeconds } = error.details
    if (retryAfterSeconds) c.header('Retry-After', String(retryAfterSeconds))
    c.status(errors.length > 0 ? 422 : error.status)
    return again(
      { values: form.typed(), errors: errors.map(rename), refusal: errors.length > 0 ? undefined : error.message },
      error,
    )
  }
  return done(result)
}

/** A page's query string without its blank fields, which a GET form sends for everything that was left empty. */
export function filledQuery(c: Context): Record<string, string | string[]> {
  const filled = Object.entries(c.req.queries()).map(([name, values = []]) => [name, values.filter(Boolean)] as const)
  return Object.fromEntries(
    filled
      .filter(([, values]) => values.length > 0)
      .map(([name, values]) => [name, values.length > 1 ? values : (values[0] ?? '')]),
  )
}
