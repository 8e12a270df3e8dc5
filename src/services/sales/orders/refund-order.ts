import type { z } from 'zod'
import { insertRows } from '../../../db/bulk'
import { refunds } from '../../../db/schema/orders'
import { orRefuse } from '../../../db/statement'
import { found, invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { formatMoney } from '../../../domain/core/money'
import { sumOf } from '../../../domain/core/shares'
import { amountDue, goodwillIn } from '../../../domain/sales/balance'
import { disputeWarning } from '../../../domain/sales/disputes'
import { type RefundLine, standingRefunds } from '../../../domain/sales/order-progress'
import { transition } from '../../../domain/sales/order-states'
import { refundableUnits, refundUnits, unitsRepaid } from '../../../domain/sales/refunds'
import { splitRefund } from '../../../domain/sales/split-refunds'
import { moveStock } from '../../catalog/stock/move-stock'
import { commit, retryWhenStale, stale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { type RefundShare, routeRefund } from '../payments/card-refund'
import { expectedAmount } from '../returns/schemas'
import { lineOf, type OrderStep, orderStep, timelineEntry, unitsMoved, withEffects } from './order-writes'
import { presentDisputes, presentRefund, shippingTotalOf } from './present-order'
import { type Refund, type RefundInput, refundInput } from './schemas'
import type { StoredOrder, StoredRefund } from './stored-order'
import { storedOrder } from './stored-order'

export const refundRequest = refundInput.safeExtend({ expectedAmount })
type RefundRequest = z.output<typeof refundRequest>

function askedLines(order: StoredOrder, { lines = [], ...choices }: RefundInput): RefundLine[] {
  return lines.map((wanted, index) => {
    const line = lineOf(order, wanted, index)
    const left = refundableUnits(order, line)
    if (wanted.quantity <= left) return refundUnits(order, line, wanted.quantity, choices)
    throw refused('already_refunded', `"${line.name}" has ${left} left to refund.`, {
      lineId: line.id,
      refundableQuantity: left,
    })
  })
}

/** An amount names no units, unless it is all that is left of a fully paid order. */
function remainingLines(order: StoredOrder, amount: number): RefundLine[] {
  if (amountDue(order) > 0 || amount < order.amountPaid - order.amountRefunded) {
    throw invalid('restock', 'Needs the lines to put back, unless the amount is all that is left of the payment.')
  }
  return order.lines.flatMap((line) => {
    const left = refundableUnits(order, line)
    return left > 0 ? refundUnits(order, line, left, { restock: true }) : []
  })
}

export function shippingLeftOf(order: StoredOrder): number {
  return Math.max(0, shippingTotalOf(order) - sumOf(standingRefunds(order), (refund) => refund.shipping))
}

/** Staff confirm an amount that they have seen, which another change to the order may have outdated. */
export function requireExpected(
  order: StoredOrder,
  amount: number,
  expected: number | undefined,
  locale: string,
): void {
  if (expected === undefined || expected === amount) return
  const message = `The amount is now ${formatMoney(amount, order.currency, locale)}. Check it, then confirm again.`
  throw refused('amount_changed', message, { amount })
}

export function manualRefund(
  shop: Shop,
  order: StoredOrder,
  parts: Pick<StoredRefund, 'amount' | 'lines' | 'shipping'>,
): StoredRefund {
  return {
    id: newId('ref'),
    orderId: order.id,
    paymentId: null,
    method: 'manual',
    status: 'succeeded',
    reference: null,
    createdAt: shop.now(),
    obstacle: null,
    goodwill: 0,
    ...parts,
  }
}

/** Works out a refund that staff have asked for, as one that they pay back themselves. */
function draftRefund(shop: Shop, order: StoredOrder, input: RefundRequest, locale: string): StoredRefund {
  transition(order.status, 'refund')
  const asked = askedLines(order, input)
  const shipping = input.shipping ? shippingLeftOf(order) : 0
  const amount = input.amount ?? sumOf(asked, (line) => line.amount) + shipping
  if (amount === 0 && asked.length === 0) throw refused('already_refunded', 'No shipping is left to refund.')
  const refundable = order.amountPaid - order.amountRefunded
  if (amount > refundable) {
    const [wanted, left] = [amount, refundable].map((money) => formatMoney(money, order.currency, locale))
    const message = `That would refund ${wanted}, but ${left} is left of what was paid.`
    throw refused('refund_exceeds_payments', message, { amountRefundable: refundable })
  }
  requireExpected(order, amount, input.expectedAmount, locale)
  const lines = input.amount && input.restock ? remainingLines(order, amount) : asked
  return manualRefund(shop, order, { amount, lines, shipping })
}

/** Says what a refund is for: which part is a gift, and which owed units an amount alone settles. */
function explained(order: StoredOrder, refund: RoutedRefund): RoutedRefund {
  const goodwill = goodwillIn(order, refund)
  const isAmountAlone = refund.lines.length === 0 && refund.shipping === 0
  return { ...refund, goodwill, lines: isAmountAlone ? unitsRepaid(order, refund.amount - goodwill) : refund.lines }
}

/** Without `shares`, the refund goes back in one part, as it is. */
export type RoutedRefund = StoredRefund & { shares?: RefundShare[] }

/** One refund for the whole amount, which lists its parts if it has several. */
export function presentRouted({ shares = [], ...refund }: RoutedRefund): Refund {
  const whole = presentRefund({ ...refund, ...shares[0], amount: refund.amount })
  if (shares.length < 2) return whole
  const parts = splitRefund(refund, shares)
  return {
    ...whole,
    parts: parts.map(({ id, method, status, amount, paymentId }) => ({ id, method, status, amount, paymentId })),
  }
}

/** Adds a refund and moves its units. */
export function planRefund(
  shop: Shop,
  order: StoredOrder,
  { shares, ...asked }: RoutedRefund,
  note?: string,
): OrderStep {
  const refund = explained(order, asked)
  const parts = shares ? splitRefund(refund, shares) : [refund]
  const { lines } = refund
  const movements = lines.flatMap((part, index) => {
    const line = lineOf(order, part, index)
    return [unitsMoved('release', line, part.released), unitsMoved('return', line, part.restocked)]
  })
  return orderStep(shop, {
    order: { ...order, refunds: [...order.refunds, ...parts] },
    statements: [...insertRows(refunds, parts).map((row) => orRefuse(row, stale)), ...moveStock(shop, movements)],
    audit: parts.map(({ amount, method, lines: named }) => {
      const [units, restocked] = [sumOf(named, (line) => line.quantity), sumOf(named, (line) => line.restocked)]
      return timelineEntry(order, 'refunded', { amount, method, units, restocked, note })
    }),
  })
}

type Routed = { order: StoredOrder; refund: RoutedRefund; shown: Refund }

async function routedRefund(shop: Shop, id: string, input: RefundRequest): Promise<Routed> {
  const order = found(await shop.db.read(storedOrder(id)), 'The order')
  const { locale } = await shop.settings()
  const draft = draftRefund(shop, order, input, locale)
  const refund = input.manual ? draft : { ...draft, shares: await routeRefund(shop, order, draft.amount) }
  const warning = input.manual ? disputeWarning({ ...order, disputes: presentDisputes(order) }) : undefined
  return { order, refund, shown: { ...presentRouted(explained(order, refund)), warning } }
}

/** The refund as it would be made. Nothing is saved or sent. */
export async function previewRefund(shop: Shop, id: string, input: RefundRequest): Promise<Refund> {
  return (await routedRefund(shop, id, input)).shown
}

export function refundOrder(shop: Shop, id: string, input: RefundRequest): Promise<Refund> {
  return retryWhenStale(async () => {
    const { order, refund, shown } = await routedRefund(shop, id, input)
    const step = withEffects(shop, order, planRefund(shop, order, refund, input.note), await shop.settings())
    return commit(shop, { ...step, result: shown })
  })
}
