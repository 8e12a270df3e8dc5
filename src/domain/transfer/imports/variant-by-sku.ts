import type { FileProduct } from '../catalog-file/types'
import type { DraftVariant } from './draft'
import { optionsOf } from './merge-variants'

/** The place of each SKU in a list of variants. One that is there twice has none. */
type Places = Map<string | null, number | undefined>

const knownPlaces = new WeakMap<DraftVariant[], Places>()

function placesIn(variants: DraftVariant[]): Places {
  const known = knownPlaces.get(variants)
  if (known) return known
  const places: Places = new Map()
  for (const [at, { sku }] of variants.entries()) places.set(sku, places.has(sku) ? undefined : at)
  knownPlaces.set(variants, places)
  return places
}

/** Where the variant is that a file's product is about, if it has one row and that can concern no other variant. */
export function placeOfOnlyRow(variants: DraftVariant[], file: FileProduct): number | undefined {
  const [row, another] = file.variants
  if (!row?.sku || another || file.images) return undefined
  const at = placesIn(variants).get(row.sku)
  const variant = at === undefined ? undefined : variants[at]
  const options = optionsOf(row)
  return variant && (!options || options === optionsOf(variant)) ? at : undefined
}

/** The replacement has the same SKU, so the places stay known. */
export function withVariantAt(variants: DraftVariant[], at: number, replacement: DraftVariant[]): DraftVariant[] {
  const changed = variants.toSpliced(at, 1, ...replacement)
  knownPlaces.set(changed, placesIn(variants))
  return changed
}
