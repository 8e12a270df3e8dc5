import type { Condition, ProductStatus } from '../../catalog/catalog'
import type { Measure } from '../../catalog/measure'
import type { Metadata } from '../../core/metadata'
import type { Seo } from '../../core/seo'
import type { DatedSale } from '../catalog-file/types'

export type DraftImage = {
  id: string
  url: string
  sourceUrl: string | null
  alt: string
  width: number | null
  height: number | null
}

export type DraftVariant = {
  id: string
  sku: string | null
  barcode: string | null
  options: Record<string, string>
  unitPrice: number
  compareAtPrice: number | null
  taxClass: string
  weightGrams: number
  imageId: string | null
  trackStock: boolean
  requiresShipping: boolean
  unitsInStock: number
  unitsInOrder: number
  measure?: Measure | null
  metadata?: Metadata
  /** What an import has planned for it. `unitPrice` is the regular price. */
  sale?: DatedSale | null
}

/** A product as an import sees it, before or after. What an import leaves alone keeps its identity (`===`). */
export type Draft = Seo & {
  id: string
  /** 0 until it is stored. */
  version: number
  nextPosition: number
  handle: string | null
  sourceId: string | null
  name: string
  description: string
  manufacturer: string | null
  condition: Condition
  status: ProductStatus
  discontinued: boolean
  tags: string[]
  categories: string[]
  images: DraftImage[]
  variants: DraftVariant[]
  warnings?: string | null
  metadata?: Metadata
  /** For the pictures in its description that were copied into the shop: each one's old address and its new one. */
  copiedPictures?: Record<string, string>
}

export function isSame(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b))
}

/** The base itself unless the patch changes something. Undefined fields change nothing. */
export function withChanges<Base extends object>(base: Base, patch: Partial<Base>): Base {
  let result = base
  for (const field in patch) {
    const value = patch[field]
    if (value === undefined || isSame(base[field], value)) continue
    if (result === base) result = { ...base }
    result[field] = value
  }
  return result
}

/** A blank cell clears a field, and an absent column leaves it alone. */
export function orNull(text: string | undefined): string | null | undefined {
  return text === '' ? null : text
}

/** A stored product leaves out what is not set, and a blank cell is no change to that. */
export function unlessUnset<Value>(current: unknown, value: Value | null | undefined): Value | null | undefined {
  return value === null && (current ?? null) === null ? undefined : value
}

export function seoChanges(current: Seo, file: Seo): Seo {
  return {
    seoTitle: unlessUnset(current.seoTitle, file.seoTitle),
    seoDescription: unlessUnset(current.seoDescription, file.seoDescription),
  }
}
