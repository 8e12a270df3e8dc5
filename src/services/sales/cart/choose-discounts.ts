// Which of the cart's code and the shop's automatic discounts a cart gets.
import { sumOf } from '../../../domain/core/shares'
import type { AppliedDiscount } from '../../../domain/sales/applied-discounts'
import { covers, type DiscountProblem, discountProblem, rewards } from '../../../domain/sales/discounts'
import { amountOf, type Pricing } from '../../../domain/sales/pricing'
import { type Reduction, reduce } from '../../../domain/sales/reductions'
import type { CartBasis, Offer, StoredCart } from './cart-basis'

type Item = { unitPrice: number; quantity: number; offer?: Offer }
type Rule = CartBasis['discounts'][number]
type Candidate = Rule & Reduction

export type DiscountChoice = {
  /** The code's discount, only where it takes something off. */
  discount?: Rule
  discounts: AppliedDiscount[]
  discountProblem: DiscountProblem | null
}

/** Those that can apply, and why the cart's code is not among them. */
function candidatesFor(
  { discountCode }: StoredCart,
  { discounts, hold }: CartBasis,
  items: Item[],
  now: number,
): { usable: Candidate[]; problem: DiscountProblem | null } {
  const subtotal = sumOf(items, amountOf)
  const products = items.map(({ offer }) => offer && { ...offer, categoryIds: JSON.parse(offer.categoryIds) })
  const judged = discounts
    .filter(({ automatic, codeKey }) => automatic || codeKey === discountCode)
    .map((rule) => {
      const candidate: Candidate = {
        ...rule,
        uses: rule.id === hold?.discountId ? rule.uses - 1 : rule.uses,
        covered: products.map((product) => product !== undefined && covers(rule, product)),
        rewarded: products.map((product) => product !== undefined && rewards(rule, product)),
      }
      const coversAnything = candidate.covered.includes(true)
      const problem = discountProblem(candidate, { now, subtotal, coversAnything, usesByBuyer: rule.usesByBuyer })
      const isUnearned = rule.type === 'buy_x_get_y' && reduce(items, [candidate]).byDiscount[0] === 0
      return { candidate, problem: problem ?? (isUnearned ? ('too_few_items' as const) : null) }
    })
  const code = judged.find(({ candidate }) => !candidate.automatic) ?? { problem: 'unknown' as const }
  return {
    usable: judged.flatMap(({ candidate, problem }) => (problem ? [] : candidate)),
    problem: discountCode ? code.problem : null,
  }
}

/** All that combine go together, and each other one stands alone. Sets without the code come first, to win a tie. */
function combinations(usable: Candidate[]): Candidate[][] {
  const together = usable.filter(({ combines }) => combines)
  const sets = [together, ...usable.filter(({ combines }) => !combines).map((alone) => [alone])]
  const hasCode = (set: Candidate[]): number => Number(set.some(({ automatic }) => !automatic))
  return sets.filter((set) => set.length > 0).sort((a, b) => hasCode(a) - hasCode(b))
}

/** Prices the cart with each set of discounts that may go together, and keeps the lowest total. */
export function chooseDiscounts<Priced extends Pricing>(
  { cart, basis, items, now }: { cart: StoredCart; basis: CartBasis; items: Item[]; now: number },
  priceWith: (discounts: Reduction[]) => Priced,
): { priced: Priced; choice: DiscountChoice } {
  const { usable, problem } = candidatesFor(cart, basis, items, now)
  const [best] = combinations(usable)
    .map((set) => ({ set, priced: priceWith(set) }))
    .sort((a, b) => a.priced.totals.total - b.priced.totals.total)
  const { set, priced } = best ?? { set: [], priced: priceWith([]) }

  // Of two offers of free shipping only one counts, and it is the automatic one, which uses nothing up.
  const freeShipping = set.filter(({ type }) => type === 'free_shipping')
  const waiver = priced.waivedShipping > 0 && (freeShipping.find(({ automatic }) => automatic) ?? freeShipping[0])
  const effective = set
    .map((rule, index) => ({ rule, amount: priced.byDiscount[index] ?? 0 }))
    .filter(({ rule, amount }) => amount > 0 || rule === waiver)
  const isCodeBeaten = usable.some((rule) => !rule.automatic && !set.includes(rule))
  return {
    priced,
    choice: {
      discount: effective.find(({ rule }) => !rule.automatic)?.rule,
      discounts: effective.map(({ rule: { id, code, automatic, type }, amount }) => ({
        id,
        name: code,
        automatic,
        type,
        amount,
      })),
      discountProblem: isCodeBeaten ? 'not_combinable' : problem,
    },
  }
}
