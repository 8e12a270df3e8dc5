// What an order's lines and totals become when it is edited. The rules are in docs/developers/pricing.md.
import { shareOf, sumOf, toPercent } from '../core/shares'
import {
  chargeGroup,
  levyGroups,
  needsLevies,
  shippingPortions,
  spreadTax,
  type Taxable,
  taxOn,
  taxTotals,
} from './charge-tax'
import { chargesAlike, type Rate, rateOf } from './levies'
import { type OrderRecords, progressOf, type SoldLine } from './order-progress'
import { amountOf, type Totals } from './pricing'
import { soldPortions, soldRate, type TaxedLine, type TaxedOrder } from './sold-tax'

export { soldRate }

export type PricedLine = SoldLine & TaxedLine & { unitPrice: number; discount: number }

export type PricedOrder<Line extends PricedLine> = Omit<OrderRecords, 'lines'> &
  Omit<TaxedOrder, 'lines'> &
  Totals & { lines: Line[]; pricesIncludeTax: boolean }

/** A line as it is wanted, with the rate that it carries. */
export type RatedLine<Line> = { line: Line; rate: Rate | undefined; keepsTax?: boolean }

/** Shipping that `followsGoods` is taxed as the lines that are shipped are. */
export type RatedShipping = { price: number; rate: Rate | undefined; followsGoods?: boolean }

/** A line or a portion of the shipping. `isNew` covers a changed one too. */
type Part = Taxable & { isNew?: boolean }

/** An exchange fixes such a line at what was paid for the goods that came back. */
export function isReplacement(
  order: { returns: { lines: unknown; replacements?: { lineId: string }[] }[] },
  line: { id: string },
): boolean {
  return order.returns.some(({ replacements }) => replacements?.some(({ lineId }) => lineId === line.id))
}

export function soldShipping(order: PricedOrder<PricedLine>): RatedShipping {
  const [first] = soldPortions(order, order.shipping)
  return { price: order.shipping, rate: rateOf(first?.levies ?? []), followsGoods: order.shippingLevies?.followsGoods }
}

/** Takes unshipped units off a line, with their share of its discount. What was refunded stays covered exactly. */
export function lessUnits<Line extends PricedLine>(order: PricedOrder<Line>, line: Line, units: number): Line {
  const { credits } = progressOf(order, line)
  const quantity = line.quantity - units
  const unrefunded = line.quantity - sumOf(credits, (part) => part.quantity)
  const tax = line.tax - shareOf(line.tax - sumOf(credits, (part) => part.tax), units, unrefunded)
  const total = line.total - shareOf(line.total - sumOf(credits, (part) => part.amount), units, unrefunded)
  const gross = line.unitPrice * quantity + (order.pricesIncludeTax ? 0 : tax)
  const share = credits.length > 0 ? gross - total : shareOf(line.discount, quantity, line.quantity)
  const discount = Math.min(Math.max(0, share), line.discount, line.unitPrice * quantity)
  return { ...line, quantity, discount, tax, total: gross - discount }
}

/** A line with the tax that it has. */
export function taxedAsIs({ line, rate }: RatedLine<PricedLine>): Taxable {
  return { base: amountOf(line) - line.discount, levies: spreadTax(rate, line.tax, line.levies) }
}

/** The order with these lines, whose parts are in the same order, and the totals that follow. */
export function withParts<Line extends PricedLine, Order extends PricedOrder<Line>>(
  order: Order,
  wanted: RatedLine<Line>[],
  { goods, portions, followsGoods = false }: { goods: Taxable[]; portions: Taxable[]; followsGoods?: boolean },
): Order {
  const parts = [...goods, ...portions]
  const isItemized = order.shippingLevies || followsGoods || needsLevies(parts)
  const totalOf = (part: Taxable): number => part.base + (order.pricesIncludeTax ? 0 : taxOn(part))
  const lines = wanted.map(({ line, rate }, index) => {
    const part = goods[index] as Taxable
    const charged = { tax: taxOn(part), taxPercent: toPercent(rate?.millionths ?? 0), total: totalOf(part) }
    return { ...line, ...charged, ...((isItemized || line.levies) && { levies: isItemized ? part.levies : null }) }
  })
  return {
    ...order,
    lines,
    taxes: taxTotals(parts, order.pricesIncludeTax),
    subtotal: sumOf(lines, amountOf),
    discount: sumOf(lines, (line) => line.discount),
    shipping: sumOf(portions, ({ base }) => base),
    shippingTax: sumOf(portions, taxOn),
    ...(isItemized && {
      shippingLevies: { followsGoods, portions: portions.map(({ base, levies }) => ({ base, levies })) },
    }),
    tax: sumOf(parts, taxOn),
    total: sumOf(parts, totalOf),
  }
}

/** Shipping that is as it was keeps its tax, and once it is earned or refunded it no longer follows the goods. */
function deliveryOf(
  order: PricedOrder<PricedLine>,
  { price, rate, followsGoods }: RatedShipping,
  goods: Parameters<typeof shippingPortions>[2],
): Part[] {
  const sold = soldPortions(order, order.shipping)
  const isFixed = order.fulfillments.length > 0 || order.refunds.some((refund) => refund.shipping > 0)
  if (isFixed && followsGoods && order.shippingLevies?.followsGoods && price === order.shipping) {
    return sold.map((portion) => ({ ...portion, isFixed }))
  }
  const wanted = shippingPortions(price, rate, followsGoods ? goods : [])
  const isAsSold =
    wanted.length === sold.length &&
    wanted.every(
      ({ base, levies }, at) => base === sold[at]?.base && chargesAlike(rateOf(levies), rateOf(sold[at].levies)),
    )
  if (!isAsSold) return wanted.map((portion) => ({ ...portion, isNew: portion.base > 0 }))
  return wanted.map(({ base, levies }, at) => ({
    base,
    levies: levies.map((levy, index) => ({ ...levy, tax: sold[at]?.levies[index]?.tax ?? 0 })),
    isFixed,
  }))
}

/** The order with these lines and this shipping. Lines keep the prices and discounts that they come with. */
export function retotal<Line extends PricedLine, Order extends PricedOrder<Line>>(
  order: Order,
  wanted: RatedLine<Line>[],
  shipping: RatedShipping = soldShipping(order),
  isShipped: (line: Line) => boolean = () => true,
): Order {
  const goods = wanted.map(({ line, rate, keepsTax = false }) => {
    const { fulfilled, credits } = progressOf(order, line)
    const isNew = !order.lines.includes(line)
    const isFixed = keepsTax || credits.length > 0 || (!isNew && (fulfilled > 0 || isReplacement(order, line)))
    const taxed = taxedAsIs({ line: isFixed || !isNew ? line : { ...line, tax: 0 }, rate })
    return { ...taxed, isNew, isFixed, rate, quantity: line.quantity, isShipped: isShipped(line) }
  })
  const portions = deliveryOf(
    order,
    shipping,
    goods.filter((part) => part.isShipped),
  )

  const sold = order.lines.map((line) => taxedAsIs({ line, rate: soldRate(order, line) }))
  const before = levyGroups([...sold, ...soldPortions(order, order.shipping)])
  const baseOf = (group: { part: Taxable }[] = []): number => sumOf(group, ({ part }) => part.base)
  for (const [key, group] of levyGroups<Part>([...goods, ...portions])) {
    const isAsItWas = baseOf(group) === baseOf(before.get(key)) && !group.some(({ part }) => part.isNew)
    if (!isAsItWas) chargeGroup(group, order.pricesIncludeTax)
  }
  return withParts(order, wanted, { goods, portions, followsGoods: shipping.followsGoods })
}
