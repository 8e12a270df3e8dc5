import { variantName } from '../../domain/catalog/catalog'
import type { EmailContent, ProblemDetails } from '../../services/messaging/email/emails'
import { describeProblem } from '../../services/sales/payments/problem-wording'
import type { View } from '../view'
import type { Block, Letter, Row } from './letter'
import { destination, receipt } from './order-blocks'
import { resetLetter } from './shopper-letters'

function problemBlocks({ problem, amount, currency, reference, provider }: ProblemDetails, { money }: View): Block[] {
  return [
    describeProblem(problem, money(amount, currency), provider),
    ...(reference ? [`Reference: ${reference}`] : []),
  ]
}

/** Undefined for an email to a shopper. */
export function staffLetter(content: EmailContent, view: View): Letter | undefined {
  const { url, paths, settings, money, number } = view
  const open = (label: string, ...page: string[]): Block => ({ link: url.origin + paths.admin(...page), label })
  switch (content.template) {
    case 'new_order': {
      const { order } = content
      const blocks = [
        `${order.email ? `From ${order.email}. ` : ''}${order.amountDue > 0 ? 'It is not paid yet.' : 'It is paid.'}`,
        ...receipt(order, view),
        destination(order, view),
        order.note && `The buyer's note:\n${order.note}`,
        open('Open the order', 'orders', order.id),
      ]
      return { subject: `New order #${order.number} for ${money(order.totals.total, order.currency)}`, blocks }
    }
    case 'payment_problem': {
      const { order } = content
      const blocks = [...problemBlocks(content, view), open('Open the order', 'orders', order.id)]
      return { subject: `Order #${order.number} needs a look`, blocks }
    }
    case 'canceled_by_buyer': {
      const { order } = content
      const blocks = [
        `${order.email} canceled this order before paying. Do not ship it: its items are back on sale.`,
        open('Open the order', 'orders', order.id),
      ]
      return { subject: `Order #${order.number} was canceled by the buyer`, blocks }
    }
    case 'payment_unplaced': {
      const blocks = [...problemBlocks(content, view), open('Open the payment problems', 'payments', 'problems')]
      return { subject: 'A payment needs a look', blocks }
    }
    case 'low_stock': {
      const rows = content.variants.map(
        ({ productName, options, available }): Row => [
          variantName(productName, options),
          `${number(available ?? 0)} available`,
        ],
      )
      return { subject: 'Stock is running low', blocks: [{ rows }, open('Open the stock page', 'stock')] }
    }
    case 'staff_invitation': {
      const link = { link: url.origin + content.link, label: 'Choose a password' }
      const blocks = [`You have been invited to help run ${settings.name}. The link works once, for 7 days.`, link]
      return { subject: `Join ${settings.name}`, blocks }
    }
    case 'staff_reset':
      return resetLetter(content.link, view)
  }
}
