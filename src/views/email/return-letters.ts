import { returnOf } from '../../services/sales/returns/return-writes'
import type { Letters } from './letter'
import { itemList, orderLink } from './order-blocks'

export const returnLetters: Letters = {
  toShoppers: {
    return_update: ({ order, returnId, status }, view) => {
      const { t } = view
      const words = t.order.returns
      const { lines, instructions, declineReason, replacements } = returnOf(order, returnId)
      const money = (amount: number): string => view.money(amount, order.currency)
      const arrived = lines.flatMap(({ lineId, received }) => (received > 0 ? { lineId, quantity: received } : []))
      const isCompleted = status === 'completed'
      const outcome = [
        replacements.length > 0 && `${words.replacements}\n${itemList(order, replacements, view)}`,
        order.amountDue > 0 && t.mailAmountDue(money(order.amountDue)),
        order.amountOwed > 0 && t.order.refundToCome(money(order.amountOwed)),
      ]
      const blocks = [
        words.says[status],
        itemList(order, status === 'received' || isCompleted ? arrived : lines, view),
        status === 'approved' && instructions,
        status === 'declined' && declineReason,
        ...(isCompleted ? outcome : []),
        orderLink(order, view),
      ]
      return { subject: words.subject(order.number, words.status[status]), blocks }
    },
  },
  toStaff: {
    new_return: ({ order, returnId }, view) => {
      const { lines, reason } = returnOf(order, returnId)
      const blocks = [
        `${order.email} asks to return these items.`,
        itemList(order, lines, view),
        reason && `Their reason:\n${reason}`,
        { link: view.url.origin + view.paths.admin('orders', order.id), label: 'Approve or decline' },
      ]
      return { subject: `Return requested for order #${order.number}`, blocks }
    },
  },
}
