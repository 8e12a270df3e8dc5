import { found, invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { formatMoney } from '../../../domain/core/money'
import { sumOf } from '../../../domain/core/shares'
import { amountDue, amountOwed } from '../../../domain/sales/balance'
import { pricesAt, pricesPaid, withReplacements } from '../../../domain/sales/exchange'
import type { RefundLine } from '../../../domain/sales/order-progress'
import { soldRate } from '../../../domain/sales/revise-order'
import { type Change, commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { type EditBasis, editBasis, orderTerms } from '../edits/edit-basis'
import { planEdit } from '../edits/plan-edit'
import { addedLine, type Rated } from '../edits/revise-lines'
import { inSequence, lineOf, type OrderStep, withEffects } from '../orders/order-writes'
import { type StoredOrder, storedOrder } from '../orders/stored-order'
import { receivedCredits } from './received-credits'
import { planReturn, type ReturnKey, returnAfter } from './return-writes'
import type { Exchange, ReplacementInput, Return } from './schemas'

type Swap = { credit: RefundLine; variantId: string; field: string }

/**
 * Within one product the buyer keeps the price and discount that they had, and pays only today's difference between
 * the two variants. Another product costs today's price.
 */
function replacementLine(order: StoredOrder, basis: EditBasis, { credit, variantId, field }: Swap): Rated {
  const { pricesIncludeTax } = order
  const returned = lineOf(order, credit, 0)
  const paid = pricesPaid(returned, credit, pricesIncludeTax)
  const asSold = soldRate(order, returned)
  if (!variantId) return { line: { ...returned, ...paid, id: newId('lin') }, rate: asSold }
  const { line, rate } = addedLine(order, basis, { variantId, quantity: credit.quantity }, field)
  if (line.productId !== returned.productId)
    return { line: { ...line, ...pricesAt(line, rate, pricesIncludeTax) }, rate }
  const today = basis.offers.get(returned.variantId)
  const extra =
    line.unitPrice - (today ? orderTerms(order, basis).priceOf(today.unitPrice, today.taxClass) : returned.unitPrice)
  if (extra === 0) return { line: { ...line, ...paid }, rate: asSold }
  const dearer = { ...paid, unitPrice: Math.max(0, paid.unitPrice + extra) }
  return { line: { ...line, ...pricesAt(dearer, rate, pricesIncludeTax) }, rate }
}

function swapsOf(order: StoredOrder, credits: RefundLine[], { lines = [] }: ReplacementInput): Swap[] {
  if (credits.length === 0) throw refused('already_refunded', 'What came back has been refunded already.')
  const stray = lines.findIndex((wanted) => !credits.some(({ lineId }) => lineId === wanted.lineId))
  if (stray >= 0) throw invalid(`lines.${stray}.lineId`, 'Is not a line that has come back in this return.')
  return credits.map((credit) => {
    const index = lines.findIndex(({ lineId }) => lineId === credit.lineId)
    const { variantId } = lines[index] ?? lineOf(order, credit, index)
    return { credit, variantId, field: index < 0 ? 'lines' : `lines.${index}.variantId` }
  })
}

/** Two returned lines may ask for one variant, of which there must be enough for both. */
function requireStock(order: StoredOrder, basis: EditBasis, swaps: Swap[]): void {
  for (const [variantId, group] of Map.groupBy(swaps, (swap) => swap.variantId)) {
    const quantity = sumOf(group, ({ credit }) => credit.quantity)
    if (variantId) addedLine(order, basis, { variantId, quantity }, group[0]?.field)
  }
}

type Plan = { step: OrderStep & Change<Return>; exchange: Exchange }

async function planExchange(shop: Shop, { id, returnId }: ReturnKey, input: ReplacementInput): Promise<Plan> {
  const order = found(await shop.db.read(storedOrder(id)), 'The order')
  const completed = returnAfter(order, returnId, 'replace')
  if (order.status === 'canceled') {
    throw refused('order_canceled', 'A canceled order takes no replacement. Refund the return, and create a new order.')
  }
  const credits = receivedCredits(order, completed)
  const swaps = swapsOf(order, credits, input)
  const basis = await shop.db.read(
    editBasis(
      order,
      swaps.map(({ variantId }) => variantId),
    ),
  )
  requireStock(order, basis, swaps)
  const added = swaps.map((swap) => replacementLine(order, basis, swap))
  const lines = added.map(({ line: { variantId, name, quantity, total } }) => ({ variantId, name, quantity, total }))
  const difference = sumOf(lines, ({ total }) => total) - sumOf(credits, ({ amount }) => amount)
  if ((input.expectedDifference ?? difference) !== difference) {
    const now = formatMoney(difference, order.currency, basis.settings.locale)
    throw refused('amount_changed', `The difference is now ${now}. Check it, then confirm again.`, { difference })
  }
  const editing = planEdit(shop, order, withReplacements(order, added), { returnId })
  const closing = planReturn(shop, editing.order, {
    ...completed,
    lines: completed.lines.map((part) => {
      const credit = credits.find(({ lineId }) => lineId === part.lineId)
      return credit
        ? { ...part, exchanged: { quantity: credit.quantity, amount: credit.amount, tax: credit.tax } }
        : part
    }),
    replacements: added.map(({ line }) => ({ lineId: line.id, quantity: line.quantity })),
  })
  const step = withEffects(shop, order, inSequence(editing, closing), basis.settings)
  return {
    step: { ...step, result: closing.result },
    exchange: { lines, difference, amountDue: amountDue(step.order), amountOwed: amountOwed(step.order) },
  }
}

export async function previewExchange(shop: Shop, key: ReturnKey, input: ReplacementInput): Promise<Exchange> {
  return (await planExchange(shop, key, input)).exchange
}

/** Completes the return, and opens the order again so that the replacements can be shipped. */
export function replaceReturn(shop: Shop, key: ReturnKey, input: ReplacementInput): Promise<Return> {
  return retryWhenStale(async () => commit(shop, (await planExchange(shop, key, input)).step))
}
