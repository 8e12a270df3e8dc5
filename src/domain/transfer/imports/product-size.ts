import { metadataBytes, metadataLimits } from '../../core/metadata'
import { importLimits } from '../catalog-file/limits'
import type { Draft, DraftVariant } from './draft'

const encoder = new TextEncoder()
const knownSizes = new WeakMap<Draft, number>()

function bytesOf(value: unknown): number {
  return encoder.encode(JSON.stringify(value)).length
}

function sizeOf(draft: Draft): number {
  const size = knownSizes.get(draft) ?? bytesOf([draft.description, draft.variants, draft.images])
  knownSizes.set(draft, size)
  return size
}

/** Measures only the variants that differ, since a stock sheet asks about the same product once for each row. */
function sizeAfter(stored: Draft, merged: Draft): number {
  const { description, images, variants } = stored
  const isAlike =
    merged.description === description && merged.images === images && merged.variants.length === variants.length
  if (!isAlike) return sizeOf(merged)
  return merged.variants.reduce(
    (size, variant, at) => (variant === variants[at] ? size : size + bytesOf(variant) - bytesOf(variants[at])),
    sizeOf(stored),
  )
}

function hasTooMuchMetadata({ variants }: Draft, stored: Draft | undefined): boolean {
  const isNew = ({ metadata }: DraftVariant, at: number): boolean => metadata !== stored?.variants[at]?.metadata
  const bytes = (): number => variants.reduce((sum, { metadata = {} }) => sum + metadataBytes(metadata), 0)
  return variants.length > 15 && variants.some(isNew) && bytes() > metadataLimits.variantsBytes
}

export function isTooLarge(merged: Draft, stored: Draft | undefined): boolean {
  if (hasTooMuchMetadata(merged, stored)) return true
  const isSurelySmall = merged.variants.length < 20 && merged.images.length < 20 && merged.description.length < 50_000
  return !isSurelySmall && (stored ? sizeAfter(stored, merged) : sizeOf(merged)) > importLimits.productBytes
}
