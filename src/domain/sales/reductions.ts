// What each discount takes off the lines. `price` totals the result.
import { MILLION, shareOf, splitByWeight, sumOf } from '../core/shares'
import type { DiscountRule, DiscountType } from './discounts'

type Line = { unitPrice: number; quantity: number }

export type Reduction = Pick<DiscountRule, 'type' | 'millionths' | 'amount'> &
  Partial<Pick<DiscountRule, 'buyQuantity' | 'getQuantity'>> & {
    /** For each line, whether the discount covers it. For "buy X, get Y", whether it counts toward X. */
    covered: boolean[]
    /** For each line, whether it can be the Y. By default the covered lines can. */
    rewarded?: boolean[]
  }

export type Reductions = { byLine: number[]; byDiscount: number[] }

const TURN: Record<DiscountType, number> = { buy_x_get_y: 0, percent: 1, fixed: 2, free_shipping: 3 }

type Candidate = Line & { isBought: boolean; isReward: boolean }

/** The price of the units that are given: the cheapest, as long as enough others are left to have earned them. */
function priceOfRewards(lines: Candidate[], buy: number, get: number): number {
  const units = (test: (line: Candidate) => boolean): number => sumOf(lines.filter(test), (line) => line.quantity)
  const bought = units((line) => line.isBought)
  const times = Math.floor(
    Math.min(
      bought / buy,
      units((line) => line.isReward) / get,
      units((line) => line.isBought || line.isReward) / (buy + get),
    ),
  )
  let [toGive, spare, worth] = [times * get, bought - times * buy, 0]
  for (const line of lines.filter(({ isReward }) => isReward).sort((a, b) => a.unitPrice - b.unitPrice)) {
    const given = Math.min(line.quantity, toGive, line.isBought ? spare : toGive)
    toGive -= given
    if (line.isBought) spare -= given
    worth += given * line.unitPrice
  }
  return worth
}

/** What is `left` of a line after the discounts so far, and whether it has had its one "buy X, get Y". */
type Standing = Line & { left: number; isSpent: boolean }
/** An amount, and how it is shared among the lines. */
type Saving = { amount: number; weights: number[] }

function savingOf(reduction: Reduction, lines: Standing[]): Saving {
  const { type, covered, rewarded = covered } = reduction
  const millionths = reduction.millionths ?? 0
  if (type === 'buy_x_get_y') {
    const candidates = lines.map((line, at) => {
      const isOpen = !line.isSpent && line.unitPrice > 0
      return { ...line, isBought: isOpen && covered[at] === true, isReward: isOpen && rewarded[at] === true }
    })
    const worth = priceOfRewards(candidates, reduction.buyQuantity ?? 1, reduction.getQuantity ?? 1)
    const weights = candidates.map(({ isBought, isReward, left }) => (isBought || isReward ? left : 0))
    return { amount: shareOf(worth, millionths, MILLION), weights }
  }
  const weights = lines.map(({ left }, at) => (covered[at] ? left : 0))
  const whole = sumOf(weights, Number)
  if (type === 'percent') return { amount: shareOf(whole, millionths, MILLION), weights }
  return { amount: type === 'fixed' ? Math.min(whole, reduction.amount ?? 0) : 0, weights }
}

/** "Buy X, get Y" goes first, then percentages, then amounts, each on what the others have left. */
export function reduce(lines: Line[], discounts: Reduction[]): Reductions {
  let standing = lines.map(
    ({ unitPrice, quantity }): Standing => ({ unitPrice, quantity, left: unitPrice * quantity, isSpent: false }),
  )
  const byDiscount = discounts.map(() => 0)
  for (const [index, discount] of [...discounts.entries()].sort(([, a], [, b]) => TURN[a.type] - TURN[b.type])) {
    const { amount, weights } = savingOf(discount, standing)
    const shares = splitByWeight(amount, weights)
    standing = standing.map((line, at) => ({
      ...line,
      left: line.left - (shares[at] ?? 0),
      isSpent: line.isSpent || (amount > 0 && weights[at] !== 0),
    }))
    byDiscount[index] = amount
  }
  return { byLine: standing.map(({ unitPrice, quantity, left }) => unitPrice * quantity - left), byDiscount }
}
