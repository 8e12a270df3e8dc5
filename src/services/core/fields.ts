import { z } from 'zod'
import { EMAIL_LENGTH, toMailbox } from '../../domain/core/email-address'
import { type FieldError, invalidFields } from '../../domain/core/errors'
import { limits } from '../../domain/core/limits'
import { describeIssue } from './field-messages'

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const CONTROL_CHARACTERS = /[\u0000-\u0008\u000b\u000c\u000e-\u001f\u007f\ufffe\uffff]/

/** Text of any number of lines. Control characters would cut it short in SQLite and break XML. */
export function longText(max: number): z.ZodString {
  return (
    z
      .string()
      .trim()
      // A pattern that follows never sees more than this.
      .max(max, { abort: true })
      .refine((text) => text.isWellFormed() && !CONTROL_CHARACTERS.test(text), 'Contains a control character.')
  )
}

export function line(max: number = limits.name): z.ZodString {
  return longText(max).refine((text) => !/[\r\n]/.test(text), 'Must be a single line.')
}

export function requiredLine(max: number = limits.name): z.ZodString {
  return line(max).min(1)
}

/** A line that may be cleared, with null or with an empty text. */
export function nullableLine(max: number = limits.name): z.ZodType<string | null, string | null> {
  return line(max)
    .nullable()
    .transform((text) => text || null)
}

export const id = requiredLine(100)
export const amount = z.int().min(0).max(limits.amount).meta({ description: 'In minor units, such as cents' })
export const email = z
  .string()
  .trim()
  .max(EMAIL_LENGTH, { abort: true })
  .overwrite((text) => toMailbox(text) ?? text)
  .refine((text) => toMailbox(text) !== undefined, 'Must be an email address.')
  // The format "email" would make a client that checks its requests refuse other scripts.
  .meta({
    description: 'An email address in any script. It is stored in lower case, with its domain in punycode',
    example: 'ada@example.com',
  })
export const password = z.string().min(10).max(256)
export const timestamp = z.iso.datetime()

/** An ISO 8601 time with a zone, as milliseconds. */
export const instant = z.iso
  .datetime({ offset: true, error: 'Must be a real date and time, such as 2027-02-28T09:00:00Z.' })
  .transform((text) => Date.parse(text))

export const country = z
  .string()
  .trim()
  .toUpperCase()
  .refine(
    (code) => /^[A-Z]{2}$/.test(code) && isCountry(code),
    'Must be a two-letter ISO 3166 country code, such as US or GB.',
  )

let regionNames: Intl.DisplayNames | undefined

/** Intl also names unions, test regions and retired codes such as UK, none of which is a place to ship to. */
export function isCountry(code: string): boolean {
  regionNames ??= new Intl.DisplayNames('en', { type: 'region', fallback: 'none' })
  const isCurrent = new Intl.Locale(`und-${code}`).region === code
  return isCurrent && regionNames.of(code) !== undefined && !/^(?:E[UZ]|UN|QO|X[AB]|ZZ)$/.test(code)
}

export function toTimestamp(milliseconds: number): string
export function toTimestamp(milliseconds: number | null): string | null
export function toTimestamp(milliseconds: number | null): string | null {
  return milliseconds === null ? null : new Date(milliseconds).toISOString()
}

/** A whole number in a query string. */
export function queryInteger(min: number, max: number): z.ZodType<number, number | string> {
  const toNumber = (text: unknown): unknown => (typeof text === 'string' && /^-?\d+$/.test(text) ? Number(text) : text)
  const range = `${min.toLocaleString('en-US')} to ${max.toLocaleString('en-US')}`
  const bounded = z
    .int({ error: `Must be a whole number from ${range}.`, abort: true })
    .min(min)
    .max(max)
  return z.preprocess(toNumber, bounded) as z.ZodType<number, number | string>
}

export const queryFlag = z.enum(['true', 'false']).transform((text) => text === 'true')

/** A query parameter that may be repeated. */
export function queryList(item: z.ZodString): z.ZodType<string[], string | string[]> {
  const toList = (value: unknown): unknown => [value].flat().filter((text) => text !== '')
  return z.preprocess(toList, z.array(item).max(limits.filterValues)) as z.ZodType<string[], string | string[]>
}

z.config({ localeError: describeIssue })

export function toFieldErrors(error: z.core.$ZodError): FieldError[] {
  return error.issues.slice(0, 100).flatMap((issue) => {
    if (issue.code !== 'unrecognized_keys') return { field: issue.path.join('.'), message: issue.message }
    return issue.keys
      .slice(0, 100)
      .map((key) => ({ field: [...issue.path, key].join('.'), message: 'Is not a known field.' }))
  })
}

/** Throws a 422 that names each field at fault. */
export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input)
  if (!parsed.success) throw invalidFields(toFieldErrors(parsed.error))
  return parsed.data
}
