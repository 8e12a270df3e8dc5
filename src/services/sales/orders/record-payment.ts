import { insertRows } from '../../../db/bulk'
import { payments } from '../../../db/schema/orders'
import { orRefuse } from '../../../db/statement'
import { refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { formatMoney } from '../../../domain/core/money'
import { amountDue } from '../../../domain/sales/balance'
import { isReopenable, transition } from '../../../domain/sales/order-states'
import { stale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { changeOrder, inSequence, type OrderStep, orderStep, timelineEntry } from './order-writes'
import { presentPayment } from './present-order'
import { planReopening } from './reopen-order'
import type { Payment, PaymentInput } from './schemas'
import type { StoredOrder, StoredPayment } from './stored-order'

/** Adds a payment, or replaces the one with its id. It refuses nothing, since money that has arrived is a fact. */
export function planPayment(shop: Shop, order: StoredOrder, payment: StoredPayment, note?: string): OrderStep {
  const { id, amount, method, status } = payment
  const isKnown = order.payments.some((known) => known.id === id)
  const all = isKnown
    ? order.payments.map((known) => (known.id === id ? payment : known))
    : [...order.payments, payment]
  return orderStep(shop, {
    order: { ...order, payments: all },
    statements: insertRows(payments, [payment], { upsertOn: 'id' }).map((upsert) => orRefuse(upsert, stale)),
    audit: [timelineEntry(order, status === 'succeeded' ? 'paid' : `payment_${status}`, { amount, method, note })],
  })
}

export function manualPayment(shop: Shop, order: StoredOrder, amount: number): StoredPayment {
  return {
    id: newId('pay'),
    orderId: order.id,
    method: 'manual',
    status: 'succeeded',
    amount,
    reference: null,
    createdAt: shop.now(),
    disputes: [],
  }
}

/** Records money that staff have received. An order that lapsed while it was on its way is reopened. */
export function recordPayment(shop: Shop, id: string, { amount, note }: PaymentInput): Promise<Payment> {
  return changeOrder(shop, id, (stored, { locale }) => {
    const opened = isReopenable(stored) ? planReopening(shop, stored) : { order: stored, statements: [], audit: [] }
    const { order } = opened
    const due = amountDue(order)
    // What shipped before an order was canceled must still be paid for.
    if (due === 0) transition(order.status, 'pay')
    if (amount > due) {
      const message = `That is more than the ${formatMoney(due, order.currency, locale)} still due on this order.`
      throw refused('overpayment', message, { amountDue: due })
    }
    const payment = manualPayment(shop, order, amount)
    const step = inSequence(opened, planPayment(shop, order, payment, note))
    return { ...step, result: presentPayment(payment), changesCatalog: order !== stored }
  })
}
