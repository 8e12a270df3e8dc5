import { optionFacet, optionGroupsOf, type VariantFilter } from '../catalog/variant-filter'
import { sumOf } from '../core/shares'
import { price } from '../sales/pricing'
import { ratesAt, type TaxRule } from '../sales/tax'
import { originalOptions } from './original-options'

// What a shopper is told about a product. Pages, markup and the feed all ask here, so that they agree.

type Priced = { unitPrice: number; compareAtPrice: number | null }
type Stocked = { available: number | null }

export function canBuy(product: { discontinued: boolean }, { available }: Stocked): boolean {
  return !product.discontinued && (available === null || available > 0)
}

/** The price before a sale, or undefined if the variant is not reduced. */
export function formerPrice({ unitPrice, compareAtPrice }: Priced): number | undefined {
  return compareAtPrice !== null && compareAtPrice > unitPrice ? compareAtPrice : undefined
}

export function cheapest<Variant extends Priced>(variants: Variant[]): Variant {
  return variants.reduce((best, variant) => (variant.unitPrice < best.unitPrice ? variant : best))
}

type Offered = Priced & Stocked & { options: Record<string, string> }

/** The variants that a card speaks of: those that meet the list's filters and can be bought, else all that meet them. */
export function offeredVariants<Variant extends Offered>(
  product: { discontinued: boolean; variants: Variant[] },
  filter: VariantFilter,
): Variant[] {
  const { minPrice = 0, maxPrice = Number.POSITIVE_INFINITY, inStock } = filter
  const groups = optionGroupsOf(filter)
  const hasOneOf = (variant: Variant, facets: string[]): boolean =>
    Object.entries(originalOptions(variant)).some((pair) => facets.includes(optionFacet(pair.join(':'))))
  const fitting = product.variants.filter(
    (variant) =>
      variant.unitPrice >= minPrice &&
      variant.unitPrice <= maxPrice &&
      (inStock === undefined || inStock === canBuy(product, variant)) &&
      groups.every((facets) => hasOneOf(variant, facets)),
  )
  const buyable = fitting.filter((variant) => canBuy(product, variant))
  return [buyable, fitting].find(({ length }) => length > 0) ?? product.variants
}

/** Null where any of the variants is not counted. */
export function unitsAvailable(variants: Stocked[]): number | null {
  if (variants.some(({ available }) => available === null)) return null
  return sumOf(variants, ({ available }) => available ?? 0)
}

/** The variant's own picture comes first. */
export function imagesFor<Image extends { id: string }>(images: Image[], variant: { imageId: string | null }): Image[] {
  const own = images.find(({ id }) => id === variant.imageId)
  return own ? [own, ...images.filter((image) => image !== own)] : images
}

/** A barcode of 8, 12, 13 or 14 digits whose check digit is right. */
export function gtinOf({ barcode }: { barcode: string | null }): string | undefined {
  if (!barcode || !/^(?:\d{8}|\d{12,14})$/.test(barcode)) return undefined
  const sum = [...barcode].reverse().reduce((total, digit, place) => total + Number(digit) * (place % 2 ? 3 : 1), 0)
  return sum % 10 === 0 ? barcode : undefined
}

/** What an advertised price depends on, beside the variant. `rules` are those of the shop's country. */
export type HomeTax = { country: string; pricesIncludeTax: boolean; rules: readonly TaxRule[] }

/**
 * The variant with the prices that search engines are told. Outside the US and Canada they include tax, as a checkout
 * for one unit within the shop's country would charge it.
 */
export function advertised<Variant extends Priced & { taxClass: string }>(variant: Variant, tax: HomeTax): Variant {
  const { country, pricesIncludeTax, rules } = tax
  const rate = ratesAt(rules, { country })(variant.taxClass)
  if (!rate || pricesIncludeTax || country === 'US' || country === 'CA') return variant
  const withTax = (unitPrice: number): number =>
    price({ pricesIncludeTax, lines: [{ unitPrice, quantity: 1, rate }] }).totals.total
  const { unitPrice, compareAtPrice } = variant
  return { ...variant, unitPrice: withTax(unitPrice), compareAtPrice: compareAtPrice && withTax(compareAtPrice) }
}
