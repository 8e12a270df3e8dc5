import { sumOf, toPercent } from '../core/shares'
import {
  chargeGroup,
  type Levied,
  levyGroups,
  needsLevies,
  type ShippingLevies,
  shippingPortions,
  spreadTax,
  type TaxTotal,
  taxOn,
  taxTotals,
} from './charge-tax'
import { onShipping, type Rate } from './levies'
import { type Reduction, reduce } from './reductions'

export type { TaxTotal }

export type PricingLine = { unitPrice: number; quantity: number; rate?: Rate; isShipped?: boolean }

export type PricingInput = {
  pricesIncludeTax: boolean
  lines: PricingLine[]
  discounts?: Reduction[]
  shipping?: { price: number; rate?: Rate; followsGoods?: boolean }
}

/** `levies` is there, like `shippingLevies`, only where one percentage does not say how each part was taxed. */
export type Charge = { discount: number; tax: number; taxPercent: number; total: number; levies?: Levied[] }

export type Totals = { subtotal: number; discount: number; shipping: number; tax: number; total: number }

export type Pricing = {
  lines: Charge[]
  shipping: Charge
  shippingLevies?: ShippingLevies
  taxes: TaxTotal[]
  totals: Totals
  /** What each discount took off the lines, in the order given. */
  byDiscount: number[]
  waivedShipping: number
}

export function amountOf(line: Pick<PricingLine, 'unitPrice' | 'quantity'>): number {
  return line.unitPrice * line.quantity
}

/** The one place where a cart or an order is totaled. docs/developers/pricing.md states the rules. */
export function price({ pricesIncludeTax, lines, discounts = [], shipping }: PricingInput): Pricing {
  const { byLine, byDiscount } = reduce(lines, discounts)
  const goods = lines.map((line, index) => {
    const discount = byLine[index] ?? 0
    return { ...line, discount, base: amountOf(line) - discount, levies: spreadTax(line.rate, 0) }
  })
  const shippingPrice = discounts.some(({ type }) => type === 'free_shipping') ? 0 : (shipping?.price ?? 0)
  const followsGoods = shipping?.followsGoods ?? false
  const followed = goods.filter(({ isShipped = true }) => followsGoods && isShipped)
  const portions = shippingPortions(shippingPrice, shipping?.rate, followed)

  const parts = [...goods, ...portions]
  for (const group of levyGroups(parts).values()) chargeGroup(group, pricesIncludeTax)

  const isItemized = followsGoods || needsLevies(parts)
  const charge = (base: number, tax: number, rate: Rate | undefined): Omit<Charge, 'discount'> => ({
    tax,
    taxPercent: toPercent(rate?.millionths ?? 0),
    total: base + (pricesIncludeTax ? 0 : tax),
  })
  const charges = goods.map((part) => ({
    discount: part.discount,
    ...charge(part.base, taxOn(part), part.rate),
    ...(isItemized && { levies: part.levies }),
  }))
  const shippingRate = followsGoods ? undefined : onShipping(shipping?.rate)
  const delivery = { discount: 0, ...charge(shippingPrice, sumOf(portions, taxOn), shippingRate) }
  return {
    lines: charges,
    shipping: delivery,
    ...(isItemized && { shippingLevies: { followsGoods, portions } }),
    taxes: taxTotals(parts, pricesIncludeTax),
    byDiscount,
    waivedShipping: (shipping?.price ?? 0) - shippingPrice,
    totals: {
      subtotal: sumOf(lines, amountOf),
      discount: sumOf(goods, (part) => part.discount),
      shipping: shippingPrice,
      tax: sumOf(parts, taxOn),
      total: sumOf([...charges, delivery], ({ total }) => total),
    },
  }
}
