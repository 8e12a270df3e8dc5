import { type FieldError, ShopError } from '../domain/core/errors'
import { limits } from '../domain/core/limits'
import { type Parsed, parseTypedMoney, parseTypedNumber } from '../domain/core/typed-number'
import { fromWallTime } from '../domain/core/zoned-time'
import type { Settings } from '../services/core/settings/schemas'
import type { Context } from './context'

/** Turns what people type into what services take. A blank field reads as undefined; a wrong one adds to `errors`. */
export class FormReader {
  readonly errors: FieldError[] = []
  #values: Record<string, string[]> | undefined

  constructor(readonly data: FormData | URLSearchParams) {}

  static async of(c: Context): Promise<FormReader> {
    const type = c.req.header('Content-Type')
    if (!type) return new FormReader(new FormData())
    if (!/^(?:application\/x-www-form-urlencoded|multipart\/form-data)/i.test(type)) {
      throw new ShopError(415, 'unsupported_media_type', 'This address takes a form. JSON goes to /api/v1.')
    }
    try {
      return new FormReader(await c.req.formData())
    } catch (cause) {
      throw new ShopError(400, 'unreadable', 'The form could not be read.', { cause })
    }
  }

  /** Exactly as typed, such as a password or a text that may be emptied. */
  raw(name: string): string {
    return this.list(name)[0] ?? ''
  }

  text(name: string): string | undefined {
    return this.raw(name).trim() || undefined
  }

  /** Every value of a repeated field, such as a group of checkboxes. Browsers send each line end as CRLF. */
  list(name: string): string[] {
    // `getAll` would go through every field for each one that is read.
    this.#values ??= this.typed()
    return (this.#values[name] ?? []).map((value) => value.replaceAll('\r\n', '\n'))
  }

  /** The distinct items of a list that was typed into one field. */
  separated(name: string, separator = ','): string[] {
    const items = this.raw(name).split(separator)
    return [...new Set(items.map((item) => item.trim()))].filter(Boolean)
  }

  checked(name: string): boolean {
    return !['', 'false', 'off', '0', 'no'].includes(this.raw(name).toLowerCase())
  }

  files(name: string): File[] {
    const values: unknown[] = this.data.getAll(name)
    return values.filter((value): value is File => value instanceof File && value.name !== '')
  }

  money(name: string, settings: Settings): number | undefined {
    return this.#read(name, (text) => parseTypedMoney(text, settings))
  }

  /** A whole number, which may be signed and have the locale's thousands separators. */
  integer(name: string, locale = 'en'): number | undefined {
    const value = this.#read(name, (text) => parseTypedNumber(text.replace(/^[-−+]/, ''), 0, locale))
    return value && /^[-−]/.test(this.text(name) ?? '') ? -value : value
  }

  /** A number such as a percentage, with at most the given number of decimals. */
  decimal(name: string, decimals: number, locale: string): number | undefined {
    const scaled = this.#read(name, (text) => parseTypedNumber(text.replace(/\s*%$/, ''), decimals, locale))
    return scaled === undefined ? undefined : scaled / 10 ** decimals
  }

  /** Like `decimal`, for a number that may be negative. */
  signedDecimal(name: string, decimals: number, locale: string): number | undefined {
    const scaled = this.#read(name, (text) => parseTypedNumber(text.replace(/^[-−+]/, ''), decimals, locale))
    return scaled && (/^[-−]/.test(this.text(name) ?? '') ? -scaled : scaled) / 10 ** decimals
  }

  /** A date, or a date and time, on the shop's clock, as ISO 8601. */
  instant(name: string, timeZone: string): string | undefined {
    const time = this.#read(name, (text) => {
      const value = fromWallTime(text, timeZone)
      return value === null ? { error: `"${text}" is not a real date. Write it like 2027-02-28.` } : { value }
    })
    return time === undefined ? undefined : new Date(time).toISOString()
  }

  /** Everything that was typed, to show again. */
  typed(): Record<string, string[]> {
    const values: Record<string, string[]> = Object.create(null)
    for (const [name, value] of this.data.entries()) {
      values[name] ??= []
      if (typeof value === 'string') values[name].push(value)
    }
    return values
  }

  #read(name: string, parse: (text: string) => Parsed): number | undefined {
    const text = this.text(name)
    if (text === undefined) return undefined
    const parsed = text.length > limits.typedNumber ? { error: 'Is too long.' } : parse(text)
    if ('value' in parsed) return parsed.value
    this.errors.push({ field: name, message: parsed.error })
    return undefined
  }
}
