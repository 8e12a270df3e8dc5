import type { Cancellations } from '../../../services/sales/orders/cancel-orders'
import type { Shipments } from '../../../services/sales/orders/fulfill-orders'
import type { MarkedPaid } from '../../../services/sales/orders/mark-orders-paid'
import { counted } from '../kit/words'
import type { BulkStep, OrderOutcome } from './bulk-pages'

type Named = { id: string; number: number }

function each<Order extends Named>(orders: Order[], outcomeOf: (order: Order) => string): OrderOutcome[] {
  return orders.map((order) => ({ ...order, outcome: outcomeOf(order) }))
}

function naming(orders: Named[], state: string, advice: string): string | undefined {
  if (orders.length === 0) return undefined
  const numbers = orders.map(({ number }) => `#${number}`).join(', ')
  return `${counted(orders.length, 'order is', 'orders are')} ${state}: ${numbers}. ${advice}`
}

const ordersWere = (count: number): string => counted(count, 'order was', 'orders were')
const keepingMoney = ({ canceled }: Cancellations): Named[] => canceled.filter(({ amountKept }) => amountKept > 0)

export const SHIP: BulkStep<Shipments> = {
  title: 'Ship orders',
  consequence: 'All that is left of each order is marked as shipped, and the buyers are told.',
  refusal: 'Not shipped.',
  refused: ({ refused }) => refused,
  planned: ({ shipped }, { money }) =>
    each(shipped, ({ units, amountDue, currency }) => {
      const due = amountDue > 0 ? ` ${money(amountDue, currency)} is still due.` : ''
      return `${counted(units, 'item', 'items')} will ship.${due}`
    }),
  done: ({ shipped }) => each(shipped, () => 'Shipped.'),
  warning: ({ shipped }) =>
    naming(
      shipped.filter(({ amountDue }) => amountDue > 0),
      'not paid in full',
      'Go on only if you mean to be paid later.',
    ),
  button: (count) => `Ship ${counted(count, 'order', 'orders')}`,
  summary: ({ shipped }) => `${ordersWere(shipped.length)} shipped.`,
  needsMore: ({ refused }) => refused.length > 0,
}

export const MARK_PAID: BulkStep<MarkedPaid> = {
  title: 'Mark orders as paid',
  consequence: 'Do this once the money has reached you. A recorded payment can be refunded, but not removed.',
  refusal: 'Not marked as paid.',
  refused: ({ refused }) => refused,
  planned: ({ paid }, { money }) =>
    each(paid, ({ amount, currency }) => `${money(amount, currency)} will be recorded.`),
  done: ({ paid }, { money }) => each(paid, ({ amount, currency }) => `${money(amount, currency)} was recorded.`),
  warning: () => undefined,
  button: (count) => `Mark ${counted(count, 'order', 'orders')} as paid`,
  summary: ({ paid }) => `${ordersWere(paid.length)} marked as paid.`,
  needsMore: ({ refused }) => refused.length > 0,
}

export const CANCEL: BulkStep<Cancellations> = {
  title: 'Cancel orders',
  consequence: 'Items that have not shipped go back on sale, and the buyers are told. This cannot be undone.',
  isFinal: true,
  refusal: 'Not canceled.',
  refused: ({ refused }) => refused,
  planned: ({ canceled }, { money }) =>
    each(canceled, ({ amountKept, currency }) =>
      amountKept > 0 ? `Will be canceled. You will owe the buyer ${money(amountKept, currency)}.` : 'Will be canceled.',
    ),
  done: ({ canceled }, { money }) =>
    each(canceled, ({ amountKept, currency }) =>
      amountKept > 0 ? `Canceled. ${money(amountKept, currency)} was paid, and has not been refunded.` : 'Canceled.',
    ),
  warning: (result) => naming(keepingMoney(result), 'paid', 'Canceling refunds nothing.'),
  button: (count) => `Cancel ${counted(count, 'order', 'orders')}`,
  summary: ({ canceled }) => `${ordersWere(canceled.length)} canceled.`,
  needsMore: (result) => result.refused.length > 0 || keepingMoney(result).length > 0,
}
