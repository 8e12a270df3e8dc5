// How the catalog reads for one audience: in its language, and at the prices that its cart will have.
import { productIn } from '../catalog/translated'
import { limits } from '../core/limits'
import { ORIGINAL_OPTIONS } from './original-options'

export type Display = {
  /** Undefined for the originals. */
  translation?: string
  currency: string
  /** Undefined where the shop's own prices are shown. */
  priceOf?(amount: number, taxClass: string): number
  /** Those whose prices `priceOf` treats apart from the rest. */
  taxClasses: string[]
  /** Whether the shop's tax is taken off a price with none in its place. */
  isUntaxed?(taxClass: string): boolean
  /** Whether reductions are measured from the lowest price of 30 days. */
  lowestPriceNotice: boolean
}

export type PriceBounds = { minPrice?: number; maxPrice?: number }

/** With `classBounds`, a variant must also meet those of its tax class, or else those of the last entry. */
type OwnBounds = PriceBounds & { classBounds?: (PriceBounds & { taxClass: string })[] }

type Variant = {
  options: Record<string, string>
  taxClass: string
  unitPrice: number
  compareAtPrice: number | null
  lowestPrice?: number
}
type Product = Parameters<typeof productIn>[0] & { currency: string; variants: Variant[] }

// A symbol, so that a copy has it and JSON does not.
const IS_SHOWN = Symbol('shown')
const ANY_OTHER_CLASS = ''

function pricedVariant<Priced extends Variant>(variant: Priced, { priceOf, lowestPriceNotice }: Display): Priced {
  const shown = (amount: number): number => priceOf?.(amount, variant.taxClass) ?? amount
  const unitPrice = shown(variant.unitPrice)
  const lowestPrice = variant.lowestPrice && shown(variant.lowestPrice)
  const compareAtPrice = lowestPriceNotice
    ? lowestPrice && lowestPrice > unitPrice
      ? lowestPrice
      : null
    : variant.compareAtPrice && shown(variant.compareAtPrice)
  return { ...variant, unitPrice, compareAtPrice, lowestPrice }
}

/** Whether it comes from `shownProduct`, rather than straight from the catalog. */
export const isShownVariant = (variant: object): boolean => ORIGINAL_OPTIONS in variant

/** Safe to apply twice. */
export function shownProduct<Shown extends Product>(product: Shown, display: Display): Shown {
  const { translation, currency, priceOf, lowestPriceNotice } = display
  if (IS_SHOWN in product || !(translation || priceOf || lowestPriceNotice)) return product
  const translated = productIn(product, translation)
  const variants = (translated.variants as Variant[]).map((variant, index) => ({
    ...pricedVariant(variant, display),
    [ORIGINAL_OPTIONS]: product.variants[index]?.options,
  }))
  return { ...translated, variants, currency, [IS_SHOWN]: true }
}

/** The least of the shop's prices that is shown as `shown` or more. Conversion keeps prices in order. */
function leastShownAs(shown: number, priceOf: (amount: number) => number): number {
  let [low, high] = [0, limits.amount + 1]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    if (priceOf(middle) >= shown) high = middle
    else low = middle + 1
  }
  return low
}

function widest(bounds: PriceBounds[]): PriceBounds {
  const [least, most] = [bounds.flatMap((one) => one.minPrice ?? []), bounds.flatMap((one) => one.maxPrice ?? [])]
  return {
    minPrice: least.length > 0 ? Math.min(...least) : undefined,
    maxPrice: most.length > 0 ? Math.max(...most) : undefined,
  }
}

/** Turns bounds on the shown prices into those on the shop's own that match exactly the same variants. */
export function ownBounds({ minPrice, maxPrice }: PriceBounds, { priceOf, taxClasses }: Display): OwnBounds {
  if (!priceOf || (minPrice ?? maxPrice) === undefined) return {}
  const classBounds = [...taxClasses, ANY_OTHER_CLASS].map((taxClass) => {
    const least = (shown: number): number => leastShownAs(shown, (amount) => priceOf(amount, taxClass))
    return {
      taxClass,
      minPrice: minPrice && least(minPrice),
      maxPrice: maxPrice === undefined ? undefined : least(maxPrice + 1) - 1,
    }
  })
  return { ...widest(classBounds), ...(taxClasses.length > 0 && { classBounds }) }
}

/** A band of the shop's own prices, as wide as it must be to hold all of them as they are shown. */
export function shownBand<Band extends Required<PriceBounds>>(band: Band, { priceOf, taxClasses }: Display): Band {
  if (!priceOf) return band
  const bounds = [...taxClasses, ANY_OTHER_CLASS].map((taxClass) => ({
    minPrice: priceOf(band.minPrice, taxClass),
    maxPrice: priceOf(band.maxPrice, taxClass),
  }))
  return { ...band, ...widest(bounds) }
}
