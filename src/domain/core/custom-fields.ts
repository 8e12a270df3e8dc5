// The keys of `metadata` that a project has given a type and a label.
import { isHiddenKey } from './metadata'

export type RecordKind = 'product' | 'variant' | 'category' | 'cart' | 'order' | 'customer'

type FieldType =
  | { type: 'text' | 'longText'; maxLength?: number }
  | { type: 'number'; min?: number; max?: number; integer?: boolean }
  | { type: 'choice'; choices: readonly string[] }
  | { type: 'boolean' | 'date' }

export type CustomField = FieldType & {
  /** Its key in the record's `metadata`. */
  key: string
  label: string
  /** Shown under the field in the admin. */
  hint?: string
  /** Lists a product's or a variant's value on the product page. It does nothing for a key that starts with `_`. */
  showOnPage?: boolean
  /** The label on the product page in other languages, such as `{ de: 'Pflege' }`. */
  labels?: Record<string, string>
}

export type CustomFields = { [Kind in RecordKind]?: readonly CustomField[] }

/** A cart's metadata becomes its order's, so the two share their fields. */
export function fieldsFor(declared: CustomFields, kind: RecordKind): readonly CustomField[] {
  if (kind !== 'cart' && kind !== 'order') return declared[kind] ?? []
  const both = [...(declared.cart ?? []), ...(declared.order ?? [])]
  return [...new Map(both.map((field) => [field.key, field])).values()]
}

export type PageFields = Record<'product' | 'variant', readonly CustomField[]>

export function pageFieldsOf({ product = [], variant = [] }: CustomFields = {}): PageFields {
  const isShown = ({ showOnPage, key }: CustomField): boolean => showOnPage === true && !isHiddenKey(key)
  return { product: product.filter(isShown), variant: variant.filter(isShown) }
}
