import type { Child } from 'hono/jsx'
import type { CustomField, PageFields } from '../../domain/core/custom-fields'
import type { Metadata } from '../../domain/core/metadata'
import type { Product, Variant } from '../../services/catalog/products/schemas'
import { useView } from '../view'

type Words = { yes: string; no: string }

function shown({ type }: CustomField, value: unknown, { yes, no }: Words, locale: string): Child {
  if (typeof value === 'boolean') return value ? yes : no
  if (typeof value === 'number') return value.toLocaleString(locale, { maximumFractionDigits: 20 })
  if (typeof value !== 'string') return null
  if (type === 'longText') return value.split('\n').map((line, index) => [index > 0 && <br />, line])
  const day = new Date(type === 'date' ? value : Number.NaN)
  // A day has no time zone, so the shop's must not move it.
  return Number.isNaN(day.getTime()) ? value : day.toLocaleDateString(locale, { dateStyle: 'medium', timeZone: 'UTC' })
}

/** The labels and values of the project's fields that a product's page lists. Call it in a component. */
export function fieldFacts(
  { fields, product, variant }: { fields: PageFields; product: Product; variant: Variant },
  words: Words,
): [string, Child][] {
  const { language, settings } = useView()
  const factsOf = (declared: readonly CustomField[], metadata: Metadata): [string, Child][] =>
    declared.flatMap((field): [string, Child][] => {
      const value = metadata[field.key] === '' ? null : shown(field, metadata[field.key], words, settings.locale)
      return value === null ? [] : [[field.labels?.[language] ?? field.label, value]]
    })
  return [...factsOf(fields.product, product.metadata), ...factsOf(fields.variant, variant.metadata)]
}
