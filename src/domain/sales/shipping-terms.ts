// The shop's shipping prices as one buyer gets them.
import { type Conversion, convertPrice } from '../core/currencies'
import { sumOf } from '../core/shares'
import { shippingShares } from './charge-tax'
import { onShipping } from './levies'
import type { SellingTerms } from './selling-terms'
import type { ShippingOffer, ShippingRule } from './shipping'

export type ShippedGoods = { base: number; quantity: number; taxClass: string }

type Method = { id: string; taxFollowsGoods?: boolean }

export function convertedRules<Rule extends ShippingRule>(rules: Rule[], conversion: Conversion | undefined): Rule[] {
  if (!conversion) return rules
  return rules.map((rule) => ({
    ...rule,
    price: convertPrice(rule.price, conversion),
    pricePerKg: convertPrice(rule.pricePerKg, conversion),
    freeAbove: rule.freeAbove && convertPrice(rule.freeAbove, conversion),
  }))
}

export function followsGoods(methods: readonly Method[], id: string): boolean {
  return methods.some((method) => method.id === id && method.taxFollowsGoods)
}

/** An offer whose price includes the shop's tax, with the buyer's in its place. It is already converted. */
export function adjustedOffer(
  offer: ShippingOffer,
  terms: SellingTerms,
  methods: readonly Method[],
  goods: ShippedGoods[],
): ShippingOffer {
  if (goods.length === 0 || !followsGoods(methods, offer.id)) {
    return { ...offer, price: terms.rounded(terms.adjust(offer.price, offer.taxClass, onShipping)) }
  }
  const byClass = Map.groupBy(goods, ({ taxClass }) => taxClass)
  const shares = shippingShares(offer.price, [...byClass.values()])
  const prices = [...byClass.keys()].map((taxClass, index) => terms.adjust(shares[index] ?? 0, taxClass, onShipping))
  return { ...offer, price: terms.rounded(sumOf(prices, Number)) }
}
