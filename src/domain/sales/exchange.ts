// What a replacement costs. The order's other lines are left exactly as they are, so that not a cent moves.
import { sumOf } from '../core/shares'
import type { Credit } from './order-progress'
import { amountOf, price } from './pricing'
import type { PricedLine, PricedOrder, RatedLine } from './revise-order'
import type { Rate } from './tax'

export type Prices = Pick<PricedLine, 'quantity' | 'unitPrice' | 'discount' | 'tax' | 'taxPercent' | 'total'>

/** The returned units' own prices: a replacement at these costs the buyer nothing. */
export function pricesPaid(line: PricedLine, { quantity, amount, tax }: Credit, pricesIncludeTax: boolean): Prices {
  const { unitPrice, taxPercent } = line
  const discount = unitPrice * quantity - (pricesIncludeTax ? amount : amount - tax)
  return { quantity, unitPrice, discount, tax, taxPercent, total: amount }
}

export function pricesAt(
  { quantity, unitPrice, discount }: Pick<Prices, 'quantity' | 'unitPrice' | 'discount'>,
  rate: Rate | undefined,
  pricesIncludeTax: boolean,
): Prices {
  const { lines } = price({
    pricesIncludeTax,
    lines: [{ quantity, unitPrice, rate }],
    discounts: [{ type: 'fixed', amount: discount, millionths: null, covered: [true] }],
  })
  return { quantity, unitPrice, discount: 0, tax: 0, taxPercent: 0, total: 0, ...lines[0] }
}

export function withReplacements<Line extends PricedLine, Order extends PricedOrder<Line>>(
  order: Order,
  added: RatedLine<Line>[],
): Order {
  const taxes = order.taxes.map((total) => ({ ...total }))
  for (const { line, rate } of added) {
    if (!rate || line.total === 0) continue
    const known = taxes.find(({ percent }) => percent === line.taxPercent)
    const total = known ?? { name: rate.name, percent: line.taxPercent, net: 0, tax: 0 }
    if (!known) taxes.push(total)
    total.net += line.total - line.tax
    total.tax += line.tax
  }
  const lines = added.map(({ line }) => line)
  return {
    ...order,
    lines: [...order.lines, ...lines],
    taxes,
    subtotal: order.subtotal + sumOf(lines, amountOf),
    discount: order.discount + sumOf(lines, ({ discount }) => discount),
    tax: order.tax + sumOf(lines, ({ tax }) => tax),
    total: order.total + sumOf(lines, ({ total }) => total),
  }
}
