// What a part of an order comes to in each layer of tax, and in the shop's own currency.
import { type Conversion, toShopAmount } from '../core/currencies'
import { splitByWeight, sumOf } from '../core/shares'
import { type Levied, layersOn, spreadTax, type TaxTotal } from './charge-tax'
import { rateOf } from './levies'

/** `total` includes `tax`. `layers` is there only where several rates were charged. */
export type Amounts = { total: number; tax: number; layers?: TaxTotal[] }

export const NO_AMOUNTS: Amounts = { total: 0, tax: 0 }

export function withLayers({ total, tax }: Amounts, levies: Levied[] = []): Amounts {
  if (levies.length < 2) return { total, tax }
  return { total, tax, layers: layersOn(total - tax, spreadTax(rateOf(levies), tax, levies)) }
}

export function isNothing({ total, tax, layers = [] }: Amounts): boolean {
  return total === 0 && tax === 0 && layers.every((layer) => layer.net === 0 && layer.tax === 0)
}

export function amountsLess(after: Amounts, before: Amounts): Amounts {
  const taken = (before.layers ?? []).map((layer) => ({ ...layer, net: 0 - layer.net, tax: 0 - layer.tax }))
  const layers = addedByRate([...(after.layers ?? []), ...taken])
  return { total: after.total - before.total, tax: after.tax - before.tax, ...(layers.length > 0 && { layers }) }
}

export function addedByRate(shares: TaxTotal[]): TaxTotal[] {
  return [...Map.groupBy(shares, ({ name, percent, layer }) => `${layer} ${percent} ${name}`).values()].map(
    (group) => ({
      ...(group[0] as TaxTotal),
      net: sumOf(group, ({ net }) => net),
      tax: sumOf(group, ({ tax }) => tax),
    }),
  )
}

/**
 * Each part in the shop's currency. A part that is unchanged keeps the amounts that it was entered with, and the others
 * share the rest of what the whole comes to. So a sale equals its payment, and what goes is reversed exactly.
 */
export function inShopCurrency(parts: (Amounts & { kept?: Amounts })[], conversion: Conversion): Amounts[] {
  const shared = (amountOf: (part: Amounts) => number): number[] => {
    const kept = parts.map((part) => (part.kept ? amountOf(part.kept) : 0))
    const rest = Math.max(0, toShopAmount(sumOf(parts, amountOf), conversion) - sumOf(kept, Number))
    const shares = splitByWeight(
      rest,
      parts.map((part) => (part.kept ? 0 : amountOf(part))),
    )
    return kept.map((amount, index) => amount + (shares[index] ?? 0))
  }
  const taxes = shared(({ tax }) => tax)
  return shared(({ total }) => total).map((total, index) => ({ total, tax: Math.min(total, taxes[index] ?? 0) }))
}
