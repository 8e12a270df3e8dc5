// What a replacement costs. The order's other lines are left exactly as they are, so that not a cent moves.
import type { Credit } from './order-progress'
import { price } from './pricing'
import { type PricedLine, type PricedOrder, type RatedLine, taxedAsIs, withParts } from './revise-order'
import { soldPortions, soldRate } from './sold-tax'
import type { Rate } from './tax'

export type Prices = Pick<PricedLine, 'quantity' | 'unitPrice' | 'discount' | 'tax' | 'taxPercent' | 'total' | 'levies'>

/** The returned units' own prices: a replacement at these costs the buyer nothing. */
export function pricesPaid(line: PricedLine, { quantity, amount, tax }: Credit, pricesIncludeTax: boolean): Prices {
  const { unitPrice, taxPercent, levies } = line
  const discount = unitPrice * quantity - (pricesIncludeTax ? amount : amount - tax)
  return { quantity, unitPrice, discount, tax, taxPercent, total: amount, ...(levies && { levies }) }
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
  const lines = [...order.lines.map((line) => ({ line, rate: soldRate(order, line) })), ...added]
  return withParts(order, lines, {
    goods: lines.map(taxedAsIs),
    portions: soldPortions(order, order.shipping),
    followsGoods: order.shippingLevies?.followsGoods,
  })
}
