// What an order's lines and totals become when it is edited. The rules are in docs/developers/pricing.md.
import { MILLION, shareOf, splitByWeight, sumOf, toMillionths, toPercent } from '../core/shares'
import { shippingRateOf } from './books'
import { type OrderRecords, progressOf, type SoldLine } from './order-progress'
import { amountOf, type TaxTotal, type Totals } from './pricing'
import type { Rate } from './tax'

export type PricedLine = SoldLine & { unitPrice: number; discount: number; taxPercent: number }

export type PricedOrder<Line extends PricedLine> = Omit<OrderRecords, 'lines'> &
  Totals & { lines: Line[]; taxes: TaxTotal[]; pricesIncludeTax: boolean }

/** A line as it is wanted, with the rate that it carries. */
export type RatedLine<Line> = { line: Line; rate: Rate | undefined; keepsTax?: boolean }
export type RatedShipping = { price: number; rate: Rate | undefined }

/** A line or the shipping. `isNew` covers a changed one too, and one that `isFixed` keeps its tax. */
type Part = { base: number; tax: number; rate: Rate | undefined; isNew: boolean; isFixed: boolean }

function toRate(total: Pick<TaxTotal, 'name' | 'percent'> | undefined): Rate | undefined {
  return total && { name: total.name, millionths: toMillionths(total.percent) }
}

/** An exchange fixes such a line at what was paid for the goods that came back. */
export function isReplacement(
  order: { returns: { lines: unknown; replacements?: { lineId: string }[] }[] },
  line: { id: string },
): boolean {
  return order.returns.some(({ replacements }) => replacements?.some(({ lineId }) => lineId === line.id))
}

/** The rate that a line was sold at, whatever the shop's rates have become. */
export function soldRate({ taxes }: { taxes: TaxTotal[] }, { taxPercent: percent }: PricedLine): Rate | undefined {
  return toRate(taxes.find((total) => total.percent === percent) ?? (percent > 0 ? { name: '', percent } : undefined))
}

export function soldShipping(order: PricedOrder<PricedLine>): RatedShipping {
  return { price: order.shipping, rate: toRate(shippingRateOf(order)) }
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

/** As `price` does, but fixed parts keep their tax, and the others share the rest of what the rate comes to. */
function levy(group: Part[], rate: Rate, pricesIncludeTax: boolean): void {
  const base = sumOf(group, (part) => part.base)
  const whole = shareOf(base, rate.millionths, pricesIncludeTax ? MILLION + rate.millionths : MILLION)
  const open = group.filter(({ isFixed, base }) => !isFixed && base > 0)
  if (open.length === 0) return
  const rest = Math.max(0, whole - sumOf(group, (part) => (part.isFixed ? part.tax : 0)))
  const shares = splitByWeight(
    rest,
    open.map((part) => part.base),
  )
  for (const [index, part] of open.entries()) part.tax = shares[index] ?? 0
}

function taxesOf(parts: Part[], { taxes, pricesIncludeTax }: PricedOrder<PricedLine>): TaxTotal[] {
  return [...Map.groupBy(parts, ({ rate }) => rate?.millionths).values()].flatMap((group) => {
    const rate = group[0]?.rate
    const base = sumOf(group, (part) => part.base)
    if (!rate || base === 0) return []
    const percent = toPercent(rate.millionths)
    const was = taxes.find((total) => total.percent === percent)
    const isAsItWas = was && base === was.net + (pricesIncludeTax ? was.tax : 0) && !group.some(({ isNew }) => isNew)
    if (!isAsItWas) levy(group, rate, pricesIncludeTax)
    const tax = sumOf(group, (part) => part.tax)
    const name = [...new Set(group.flatMap((part) => part.rate?.name.split(', ') ?? []))].filter(Boolean).join(', ')
    return { name, percent, net: pricesIncludeTax ? base - tax : base, tax }
  })
}

/** The order with these lines and this shipping. Lines keep the prices and discounts that they come with. */
export function retotal<Line extends PricedLine, Order extends PricedOrder<Line>>(
  order: Order,
  wanted: RatedLine<Line>[],
  shipping: RatedShipping = soldShipping(order),
): Order {
  const goods = wanted.map(({ line, rate, keepsTax = false }): Part => {
    const { fulfilled, credits } = progressOf(order, line)
    const isNew = !order.lines.includes(line)
    const isFixed = keepsTax || credits.length > 0 || (!isNew && (fulfilled > 0 || isReplacement(order, line)))
    const base = amountOf(line) - line.discount
    return { base, rate, isNew, isFixed, tax: isFixed || !isNew ? line.tax : 0 }
  })
  const sold = soldShipping(order)
  const isNew = shipping.price !== sold.price || shipping.rate?.millionths !== sold.rate?.millionths
  const isSettled = order.fulfillments.length > 0 || order.refunds.some((refund) => refund.shipping > 0)
  const delivery: Part = {
    base: shipping.price,
    rate: shipping.rate,
    isNew: isNew && shipping.price > 0,
    isFixed: isSettled && !isNew,
    tax: isNew ? 0 : order.shippingTax,
  }
  const taxes = taxesOf([...goods, delivery], order)
  const totalOf = ({ base, tax }: Part): number => base + (order.pricesIncludeTax ? 0 : tax)
  const lines = wanted.map(({ line, rate }, index) => {
    const part = goods[index] as Part
    return { ...line, tax: part.tax, taxPercent: toPercent(rate?.millionths ?? 0), total: totalOf(part) }
  })
  return {
    ...order,
    lines,
    taxes,
    subtotal: sumOf(lines, amountOf),
    discount: sumOf(lines, (line) => line.discount),
    shipping: shipping.price,
    shippingTax: delivery.tax,
    tax: sumOf(taxes, ({ tax }) => tax),
    total: sumOf([...goods, delivery], totalOf),
  }
}
