// A refund that no single payment covers is stored as one refund for each payment, since each can fail by itself.
import { amountDue, balanceOf } from './balance'
import type { OrderRecords } from './order-progress'

type Refund = OrderRecords['refunds'][number] & { id: string }
type Order = Omit<OrderRecords, 'refunds'> & { refunds: Refund[] }

/** The first part has the whole refund's id, and the ids of the others begin with it. */
export function partsOfRefund<Part extends { id: string }>(refunds: Part[], id: string | null): Part[] {
  return refunds.filter((part) => id !== null && (part.id === id || part.id.startsWith(`${id}_`)))
}

/** The first part names the units and the shipping. Any gift is in the last parts. */
export function splitRefund<Whole extends Refund>(
  whole: Whole,
  shares: (Partial<Whole> & { amount: number })[],
): Whole[] {
  let later = whole.amount
  return shares.map((share, index) => {
    later -= share.amount
    const goodwill = Math.min(share.amount, Math.max(0, whole.goodwill - later))
    return {
      ...whole,
      ...share,
      goodwill,
      ...(index > 0 && { id: `${whole.id}_${index + 1}`, lines: [], shipping: 0 }),
    }
  })
}

/**
 * When a first part fails, its units count as unrefunded again, and the other parts would become due from the buyer.
 * They become gifts instead, and stop being gifts if the first part turns out to have been made after all.
 */
export function withPartsRebalanced<Changed extends Order>(
  before: Order,
  after: Changed,
  id: string,
): Changed['refunds'] {
  const owed = (order: Order): number => Math.max(0, -balanceOf(order))
  const hasFailed = (order: Order): boolean => order.refunds.some((one) => one.id === id && one.status === 'failed')
  if (hasFailed(before) === hasFailed(after)) return after.refunds
  const others = partsOfRefund(after.refunds, id).filter((part) => part.id !== id && part.status !== 'failed')
  let shift = hasFailed(after)
    ? Math.max(0, amountDue(after) - amountDue(before))
    : Math.min(0, owed(before) - owed(after))
  return after.refunds.map((part) => {
    if (shift === 0 || !others.includes(part)) return part
    const goodwill = Math.min(part.amount, Math.max(0, part.goodwill + shift))
    shift -= goodwill - part.goodwill
    return { ...part, goodwill }
  })
}
