import { z } from 'zod'
import { type CustomField, type CustomFields, fieldsFor, type RecordKind } from '../../domain/core/custom-fields'
import { type FieldError, invalidFields } from '../../domain/core/errors'
import { limits } from '../../domain/core/limits'
import { isHiddenKey, type Metadata, mergeMetadata, metadataLimits, seesHiddenKeys } from '../../domain/core/metadata'
import { line, longText } from './fields'
import type { Shop } from './shop'

declare module './project' {
  interface Seams {
    /** Typed keys of `metadata` for each kind of record. The admin edits them and the API checks them. */
    fields: CustomFields
  }
}

export const metadataSchema = z
  .record(z.string(), z.unknown())
  .meta({ description: 'Your own data. Keys that start with `_` are left out for callers without a staff key' })

export const metadataInput = z.record(z.string(), z.unknown()).optional().meta({
  description: 'Sets these keys and keeps the others. Null removes a key. Keys that start with `_` need a staff key',
})

export async function customFields(shop: Shop, kind: RecordKind): Promise<readonly CustomField[]> {
  return fieldsFor((await shop.project.load('fields')) ?? {}, kind)
}

function schemaOf(field: CustomField): z.ZodType {
  switch (field.type) {
    case 'text':
      return line(field.maxLength ?? limits.name)
    case 'longText':
      return longText(field.maxLength ?? limits.note)
    case 'number':
      return (field.integer ? z.int() : z.number()).min(field.min ?? -Infinity).max(field.max ?? Infinity)
    case 'choice':
      return z.enum(field.choices)
    case 'boolean':
      return z.boolean()
    case 'date':
      return z.iso.date('Must be a real date, such as 2027-02-28.')
  }
}

const KEY = new RegExp(`^[^\\p{Cc}\\p{Cs}]{1,${metadataLimits.keyLength}}$`, 'u')
const anyJson = z.json()

function faultOf(shop: Shop, key: string, value: unknown, declared: CustomField | undefined): string | undefined {
  if (!KEY.test(key)) return `A key must be 1 to ${metadataLimits.keyLength} characters on one line.`
  if (isHiddenKey(key) && !seesHiddenKeys(shop.actor)) return 'A key that starts with "_" needs a staff key.'
  if (value === null || value === undefined) return undefined
  if (declared) return schemaOf(declared).safeParse(value).error?.issues[0]?.message
  return anyJson.safeParse(value).success ? undefined : 'Must be a value that JSON can hold.'
}

/** Names each key that the caller may not set, and each value that its field does not allow. */
export async function metadataErrors(
  shop: Shop,
  kind: RecordKind,
  patch: Metadata,
  field = 'metadata',
): Promise<FieldError[]> {
  const declared = new Map((await customFields(shop, kind)).map((one) => [one.key, one]))
  return Object.entries(patch).flatMap(([key, value]) => {
    const message = faultOf(shop, key, value, declared.get(key))
    return message ? [{ field: `${field}.${key.slice(0, metadataLimits.keyLength).toWellFormed()}`, message }] : []
  })
}

/** Goes before `mergeMetadata`. */
export async function checkMetadata(
  shop: Shop,
  kind: RecordKind,
  patch: Metadata | undefined,
  field?: string,
): Promise<void> {
  const errors = patch ? await metadataErrors(shop, kind, patch, field) : []
  if (errors.length > 0) throw invalidFields(errors.slice(0, 100))
}

/** The checked metadata of a new record, if it is given any. */
export async function newMetadata(
  shop: Shop,
  kind: RecordKind,
  given: Metadata | undefined,
  field = 'metadata',
): Promise<Metadata | undefined> {
  await checkMetadata(shop, kind, given, field)
  return given && mergeMetadata({}, given, field)
}
