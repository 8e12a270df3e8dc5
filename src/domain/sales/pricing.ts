import { MILLION, shareOf, splitByWeight, sumOf, toPercent } from '../core/shares'
import { type Reduction, reduce } from './reductions'
import type { Rate } from './tax'

export type PricingLine = { unitPrice: number; quantity: number; rate?: Rate }

export type PricingInput = {
  pricesIncludeTax: boolean
  lines: PricingLine[]
  discounts?: Reduction[]
  shipping?: { price: number; rate?: Rate }
}

export type Charge = { discount: number; tax: number; taxPercent: number; total: number }
export type Totals = { subtotal: number; discount: number; shipping: number; tax: number; total: number }
/** `net` is what the rate was charged on, without the tax. */
export type TaxTotal = { name: string; percent: number; net: number; tax: number }
export type Pricing = {
  lines: Charge[]
  shipping: Charge
  taxes: TaxTotal[]
  totals: Totals
  /** What each discount took off the lines, in the order given. */
  byDiscount: number[]
  waivedShipping: number
}

type Part = { amount: number; discount: number; tax: number; rate?: Rate }

export function amountOf(line: Pick<PricingLine, 'unitPrice' | 'quantity'>): number {
  return line.unitPrice * line.quantity
}

/** Works out the tax once for each percentage, and writes each part's share of it into that part. */
function levy(parts: Part[], pricesIncludeTax: boolean): TaxTotal[] {
  const byRate = Map.groupBy(parts, ({ rate }) => rate?.millionths)
  return [...byRate].flatMap(([millionths, group]) => {
    if (millionths === undefined) return []
    const amounts = group.map(({ amount, discount }) => amount - discount)
    const base = sumOf(amounts, Number)
    const tax = shareOf(base, millionths, pricesIncludeTax ? MILLION + millionths : MILLION)
    const shares = splitByWeight(tax, amounts)
    for (const [index, part] of group.entries()) part.tax = shares[index] ?? 0
    if (base === 0) return []
    const name = [...new Set(group.map(({ rate }) => rate?.name))].join(', ')
    return { name, percent: toPercent(millionths), net: pricesIncludeTax ? base - tax : base, tax }
  })
}

/** The one place where a cart or an order is totaled. docs/developers/pricing.md states the rules. */
export function price({ pricesIncludeTax, lines, discounts = [], shipping }: PricingInput): Pricing {
  const { byLine, byDiscount } = reduce(lines, discounts)
  const goods = lines.map(
    (line, index): Part => ({ amount: amountOf(line), discount: byLine[index] ?? 0, tax: 0, rate: line.rate }),
  )
  const shippingPrice = discounts.some(({ type }) => type === 'free_shipping') ? 0 : (shipping?.price ?? 0)
  const delivery: Part = { amount: shippingPrice, discount: 0, tax: 0, rate: shipping?.rate }
  const parts = [...goods, delivery]
  const taxes = levy(parts, pricesIncludeTax)
  const toCharge = (part: Part): Charge => ({
    discount: part.discount,
    tax: part.tax,
    taxPercent: toPercent(part.rate?.millionths ?? 0),
    total: part.amount - part.discount + (pricesIncludeTax ? 0 : part.tax),
  })
  return {
    lines: goods.map(toCharge),
    shipping: toCharge(delivery),
    taxes,
    byDiscount,
    waivedShipping: (shipping?.price ?? 0) - shippingPrice,
    totals: {
      subtotal: sumOf(goods, (part) => part.amount),
      discount: sumOf(goods, (part) => part.discount),
      shipping: shippingPrice,
      tax: sumOf(taxes, ({ tax }) => tax),
      total: sumOf(parts, (part) => toCharge(part).total),
    },
  }
}
