import type { FileVariant } from '../catalog-file/types'
import { type DraftVariant, unlessUnset } from './draft'

/** With only a reduced price, the former one is what the variant cost before any reduction. */
function formerPriceFor({ unitPrice, compareAtPrice }: DraftVariant, row: FileVariant): number | null | undefined {
  if (!row.reducesStoredPrice || row.unitPrice === undefined) return row.compareAtPrice
  if (row.unitPrice === unitPrice) return undefined
  const regular = Math.max(unitPrice, compareAtPrice ?? 0)
  return regular > row.unitPrice ? regular : null
}

function saleFor({ sale: stored }: DraftVariant, { sale }: FileVariant): DraftVariant['sale'] {
  if (!sale) return unlessUnset(stored, sale)
  const { price, startsAt, endsAt } = sale
  // A stored sale always has a start: without one in the file, it is the time of the import.
  const isStored =
    stored?.price === price && stored.endsAt === endsAt && (startsAt ?? stored.startsAt) === stored.startsAt
  if (isStored) return undefined
  return sale.hasEnded ? unlessUnset<never>(stored, null) : { price, startsAt, endsAt }
}

export function priceChanges(variant: DraftVariant, row: FileVariant): Partial<DraftVariant> {
  return { unitPrice: row.unitPrice, compareAtPrice: formerPriceFor(variant, row), sale: saleFor(variant, row) }
}
