// How a stored order was taxed. Most orders store no levies: a line's percentage then finds its rate in `taxes`.
import { sumOf, toMillionths } from '../core/shares'
import { type Levied, type ShippingLevies, spreadTax, type Taxable, type TaxTotal } from './charge-tax'
import { type Rate, rateOf } from './levies'

export type TaxedLine = { taxPercent: number; tax: number; total: number; levies?: Levied[] | null }

export type TaxedOrder = {
  taxes: TaxTotal[]
  lines: TaxedLine[]
  shippingTax: number
  shippingLevies?: ShippingLevies | null
}

function toRate(total: Pick<TaxTotal, 'name' | 'percent'> | undefined): Rate | undefined {
  return total && { name: total.name, millionths: toMillionths(total.percent) }
}

/** The rate that a line was sold at, whatever the shop's rates have become. */
export function soldRate({ taxes }: Pick<TaxedOrder, 'taxes'>, line: TaxedLine): Rate | undefined {
  if (line.levies) return rateOf(line.levies)
  const percent = line.taxPercent
  return toRate(taxes.find((total) => total.percent === percent) ?? (percent > 0 ? { name: '', percent } : undefined))
}

/** Without stored levies, the shipping's rate is the one that was charged on more than the lines. */
export function soldPortions(order: TaxedOrder, price: number): Taxable[] {
  const { taxes, lines, shippingTax, shippingLevies } = order
  if (shippingLevies) return structuredClone(shippingLevies.portions)
  const total = taxes.find(
    ({ percent, net, tax }) => net + tax > sumOf(lines, (line) => (line.taxPercent === percent ? line.total : 0)),
  )
  return [{ base: price, levies: spreadTax(toRate(total), shippingTax) }]
}
