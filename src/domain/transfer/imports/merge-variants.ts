import { hasIdleTitle, withoutTitle } from '../../catalog/title-option'
import { newId } from '../../core/ids'
import { nameKey } from '../../core/slug'
import type { FileVariant, Problems } from '../catalog-file/types'
import { type DraftVariant, orNull, unlessUnset, withChanges } from './draft'
import type { MergedImages } from './merge-images'
import { metadataFor } from './merge-metadata'
import { priceChanges } from './merge-prices'

type Identifying = { sku?: string | null; options?: Record<string, string> }

function valuesOf({ options }: Identifying): string | undefined {
  return options && Object.values(options).map(nameKey).sort().join('\n')
}

export function optionsOf({ options }: Identifying): string | undefined {
  return (
    options &&
    Object.entries(options)
      .map(([name, value]) => nameKey(`${name}=${value}`))
      .sort()
      .join('\n')
  )
}

function identityOf(variant: Identifying): string {
  return `${variant.sku ?? ''}\n${optionsOf(variant)}`
}

function isBare(variant: Identifying): boolean {
  return !variant.sku && !optionsOf(variant)
}

// From the surest likeness to the weakest. The values alone survive the renaming of an option.
const LIKENESSES: ((variant: Identifying) => string | undefined)[] = [
  (variant) => variant.options && identityOf(variant),
  (variant) => optionsOf(variant) || undefined,
  ({ sku }) => sku || undefined,
  (variant) => valuesOf(variant) || undefined,
  (variant) => (isBare(variant) ? 'bare' : undefined),
]

/** Pairs each row with at most one stored variant, in order, so that repeated SKUs or options never merge. */
function pairUp(current: DraftVariant[], rows: FileVariant[]): Map<FileVariant, DraftVariant> {
  const pairs = new Map<FileVariant, DraftVariant>()
  const free = new Set(current)
  for (const likeness of LIKENESSES) {
    if (free.size === 0 || pairs.size === rows.length) break
    const alike = Map.groupBy(free, likeness)
    alike.delete(undefined)
    for (const row of rows) {
      const variant = pairs.has(row) ? undefined : alike.get(likeness(row))?.shift()
      if (variant) pairs.set(row, variant)
      if (variant) free.delete(variant)
    }
  }
  // A product's only variant is the one meant, unless the two have options that tell them apart.
  const [only] = current
  const row = rows.find((candidate) => !pairs.has(candidate))
  if (only && row && current.length === 1 && free.size === 1 && !(optionsOf(only) && optionsOf(row)))
    pairs.set(row, only)
  return pairs
}

function blankVariant(row: FileVariant): DraftVariant {
  return {
    id: newId('var'),
    sku: null,
    barcode: null,
    options: {},
    unitPrice: 0,
    compareAtPrice: null,
    taxClass: 'standard',
    weightGrams: 0,
    requiresShipping: true,
    imageId: null,
    trackStock: row.unitsInStock !== undefined,
    unitsInStock: 0,
    unitsInOrder: 0,
    metadata: {},
  }
}

/** Why a row that has no stored variant cannot become a new one of a stored product. */
function whyNotAdded(row: FileVariant, current: DraftVariant[], paired: Map<string, FileVariant>): string | undefined {
  if (current.length === 0) return undefined
  if (!row.options && !row.sku && !current.every(isBare)) {
    return "The row does not say which of the product's variants it means. Add a column for the SKU or the options."
  }
  if (row.unitPrice !== undefined) return undefined
  const twin = paired.get(identityOf(row))
  return twin
    ? `Row ${twin.row} is about the same variant. The shop has one stock location, so add the quantities up in one row.`
    : 'No variant of the product has this SKU or these options, and a new one needs a price.'
}

function optionsFor(stored: DraftVariant | undefined, row: FileVariant): FileVariant['options'] {
  if (!stored || !row.options || !row.lacksOptionNames) return row.options
  const options = new Map(Object.entries(stored.options))
  const names = [...options.keys()]
  // One nameless value beside all of the stored ones is that of the `Title` which was left out.
  const values = Object.values(row.options)
  const isNumbered = Object.keys(row.options).every((header) => /^option ?\d+$/i.test(header))
  if (isNumbered && values.length === options.size + 1 && [...options.values()].every((one) => values.includes(one))) {
    return stored.options
  }
  for (const [header, value] of Object.entries(row.options)) {
    // "Option2 Value" without its name column is the second option.
    const name =
      names.find((known) => nameKey(known) === nameKey(header)) ??
      names[Number(/^option ?(\d+)$/i.exec(header)?.[1]) - 1]
    if (name || !Object.values(stored.options).includes(value)) options.set(name ?? header, value)
  }
  return Object.fromEntries(options)
}

/** What was sold out and is back without a count can only be sold untracked. A count that is left stays. */
function trackingFor({ unitsInStock, unitsInOrder }: DraftVariant, row: FileVariant): boolean | undefined {
  return row.trackStock ?? (row.isInStock && unitsInStock <= unitsInOrder ? false : undefined)
}

function stockFor(variant: DraftVariant, row: FileVariant, { warnings }: Problems): number {
  const units = row.unitsInStock ?? variant.unitsInStock
  if (!variant.trackStock && row.trackStock === undefined && units !== variant.unitsInStock) {
    warnings.push({ row: row.row, message: 'The quantity is saved, but stock is not tracked for this variant.' })
  }
  if (units >= variant.unitsInOrder || !(variant.trackStock || row.trackStock)) return units
  const message = `Stock becomes ${variant.unitsInOrder} instead of ${units}, because that many units are on order.`
  warnings.push({ row: row.row, message })
  return variant.unitsInOrder
}

/** Where the stored variants have a `Title`, the file may hold only one of its several values. */
function withoutIdleTitle(rows: FileVariant[], current: DraftVariant[]): FileVariant[] {
  if (!hasIdleTitle(rows) || current.some(({ options }) => 'Title' in options)) return rows
  return rows.map((row) => ({ ...row, options: row.options && withoutTitle(row.options) }))
}

export type MergedVariants = {
  variants: DraftVariant[]
  /** The rows that give no price to a variant that has none. */
  unpriced: number[]
}

/** Variants that the file does not mention stay as they are. */
export function mergeVariants(
  current: DraftVariant[],
  fileRows: FileVariant[],
  { images, idOf }: MergedImages,
  problems: Problems,
): MergedVariants {
  const rows = withoutIdleTitle(fileRows, current)
  const pairs = pairUp(current, rows)
  const merged = new Map(current.map((variant) => [variant.id, variant]))
  const paired = new Map([...pairs.keys()].map((row) => [identityOf(row), row]))
  const unpriced: number[] = []
  for (const row of rows) {
    const stored = pairs.get(row)
    const message = stored ? undefined : whyNotAdded(row, current, paired)
    if (message) {
      problems.errors.push({ row: row.row, message })
      continue
    }
    const variant = stored ?? blankVariant(row)
    if (row.unitPrice === undefined && (!stored || (row.hasBlankPrice && stored.unitPrice === 0)))
      unpriced.push(row.row)
    const changed = withChanges(variant, {
      sku: orNull(row.sku),
      barcode: orNull(row.barcode),
      options: optionsFor(stored, row),
      ...priceChanges(variant, row),
      taxClass: row.taxClass,
      weightGrams: row.weightGrams === null ? 0 : row.weightGrams,
      imageId: row.imageUrl && (idOf(row.imageUrl) ?? null),
      trackStock: trackingFor(variant, row),
      measure: unlessUnset(variant.measure, row.measure),
      metadata: metadataFor(variant.metadata, row, problems),
      requiresShipping: row.requiresShipping,
      unitsInStock: stockFor(variant, row, problems),
    })
    merged.set(variant.id, changed)
  }
  const imageIds = new Set<string | null>([null, ...images.map(({ id }) => id)])
  const variants = [...merged.values()].map((one) => (imageIds.has(one.imageId) ? one : { ...one, imageId: null }))
  return { variants, unpriced }
}
