// What an order's money is worth in the shop's currency. Converted by itself, it could round otherwise than its sale.
import { type Conversion, toShopAmount } from '../core/currencies'
import { sumOf } from '../core/shares'
import { type Booked, type Credit, keyOf, type Part } from './book-parts'

const ownOf = ({ own }: Part): number => own?.total ?? 0
const totalOf = ({ total }: Part): number => total
const withOwn = (part: Part, total: number): Part => ({ ...part, own: { total: Math.max(0, total), tax: 0 } })
const signOf = ({ kind }: Part): number => (kind === 'payment' ? 1 : -1)
const netOf = (money: Part[], amountOf: (part: Part) => number): number =>
  sumOf(money, (part) => signOf(part) * amountOf(part))

/**
 * A refund that pays a credit note is worth what that is. Otherwise the transfer that settles the order makes its money
 * equal its sales, and the one that leaves no money reverses the rest exactly.
 */
export function moneyInShopCurrency(
  money: Part[],
  sales: Part[],
  before: Pick<Booked, 'parts' | 'credits'>,
  conversion: Conversion,
): { money: Part[]; credits: Credit[] } {
  const earlier = new Map(before.parts.map((part) => [keyOf(part), part]))
  const credits = [...(before.credits ?? [])]
  const moved: Part[] = []
  const converted: Part[] = []
  const valued = money.map((part) => {
    const was = earlier.get(keyOf(part)) ?? { ...part, total: 0 }
    const change = part.total - was.total
    const paid = part.kind === 'refund' ? credits.findIndex(({ total }) => total === change) : -1
    const [credit] = paid < 0 ? [] : credits.splice(paid, 1)
    const worth = credit?.own ?? toShopAmount(part.total, conversion) - toShopAmount(was.total, conversion)
    const result = withOwn(part, ownOf(was) + worth)
    if (change !== 0) moved.push(result)
    if (change !== 0 && !credit) converted.push(result)
    return result
  })

  const held = netOf(money, totalOf)
  const isSettled = held === sumOf(sales, totalOf)
  const closing = held === 0 ? moved.at(-1) : isSettled ? converted.at(-1) : undefined
  const excess = netOf(valued, ownOf) - (held === 0 ? 0 : sumOf(sales, ownOf))
  return {
    money: valued.map((part) => (part === closing ? withOwn(part, ownOf(part) - signOf(part) * excess) : part)),
    credits: isSettled ? [] : credits,
  }
}
