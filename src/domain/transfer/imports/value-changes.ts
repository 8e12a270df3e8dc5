import { toDecimal } from '../../core/money'
import { type Draft, type DraftVariant, isSame } from './draft'
import { fieldInWords } from './field-names'
import type { ValueChange } from './job'

const SHOWN_CHARACTERS = 120

/** A record's fields as a report names and shows them. */
export type Values = Record<string, unknown>

function shown(value: unknown): string | null {
  if (value === null || value === undefined || value === '') return null
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  const isList = Array.isArray(value) && value.every((item) => typeof item === 'string')
  const text = isList ? value.join(', ') : typeof value === 'object' ? JSON.stringify(value) : String(value)
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS).toWellFormed()}…` : text || null
}

/** Without `before` the record is new, and its values are told in one line. */
export function valueChanges(row: number, name: string, before: Values | undefined, after: Values): ValueChange[] {
  const subject = shown(name) ?? ''
  if (!before) {
    const told = Object.entries(after).flatMap(([field, value]) =>
      shown(value) ? `${fieldInWords(field)}: ${shown(value)}` : [],
    )
    return [{ row, subject, field: null, before: null, after: told.join('; ') }]
  }
  return Object.keys({ ...before, ...after })
    .filter((field) => !isSame(before[field] ?? null, after[field] ?? null))
    .map((field) => ({ row, subject, field, before: shown(before[field]), after: shown(after[field]) }))
}

function productValues(draft: Draft): Values {
  const { id, version, nextPosition, sourceId, variants, copiedPictures, images, ...values } = draft
  return { ...values, images: images.map(({ url }) => url), imageAlts: images.map(({ alt }) => alt).filter(Boolean) }
}

function variantValues(variant: DraftVariant, { images }: Draft, currency: string): Values {
  const { id, imageId, unitPrice, compareAtPrice, sale, ...values } = variant
  const day = (at: number | null): string => (at === null ? '…' : new Date(at).toISOString().slice(0, 16))
  return {
    ...values,
    lowestPrice: undefined,
    unitPrice: toDecimal(unitPrice, currency),
    compareAtPrice: compareAtPrice === null ? null : toDecimal(compareAtPrice, currency),
    sale: sale && `${toDecimal(sale.price, currency)} from ${day(sale.startsAt)} to ${day(sale.endsAt)} UTC`,
    image: images.find((image) => image.id === imageId)?.url,
  }
}

function essentials(variants: DraftVariant[], currency: string): Values {
  const prices = variants.map(({ unitPrice }) => unitPrice)
  const range = new Set([Math.min(...prices), Math.max(...prices)].map((price) => toDecimal(price, currency)))
  const tracked = variants.filter(({ trackStock }) => trackStock)
  return {
    price: [...range].join(' to '),
    stock: tracked.length > 0 ? tracked.reduce((sum, { unitsInStock }) => sum + unitsInStock, 0) : 'not tracked',
    variants: variants.length > 1 ? variants.length : null,
  }
}

export function productChanges(row: number, before: Draft | undefined, after: Draft, currency: string): ValueChange[] {
  if (!before)
    return valueChanges(row, after.name, undefined, { status: after.status, ...essentials(after.variants, currency) })
  const ofVariants = after.variants.flatMap((variant, at) => {
    const old = before.variants[at]
    if (old === variant) return []
    const detail = after.variants.length > 1 && (Object.values(variant.options).join(' / ') || variant.sku)
    const name = detail ? `${after.name} (${detail})` : after.name
    if (!old) return valueChanges(row, name, undefined, essentials([variant], currency))
    return valueChanges(row, name, variantValues(old, before, currency), variantValues(variant, after, currency))
  })
  return [...valueChanges(row, after.name, productValues(before), productValues(after)), ...ofVariants]
}
