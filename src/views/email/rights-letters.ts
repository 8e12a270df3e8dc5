import { DAY_MS } from '../../domain/core/durations'
import { htmlToParagraphs } from '../../domain/core/html-paragraphs'
import { inLanguage } from '../../domain/core/translations'
import type { EmailContent, WithdrawalEmail } from '../../services/messaging/email/emails'
import { declarationFacts } from '../shop/declaration-facts'
import type { View } from '../view'
import type { Block, Letters } from './letter'

function factsOf({ withdrawal }: WithdrawalEmail, view: View): string {
  const facts = declarationFacts(withdrawal, view)
  return facts.map(([label, value]) => `${label}: ${value}`).join('\n')
}

function whatToDo({ withdrawal, outcome }: WithdrawalEmail): (string | false)[] {
  if (!outcome) return ['The number and the email match no order. If you can tell which is meant, match it to that.']
  const { unshippedUnits, lastShippedAt } = outcome
  const days = lastShippedAt !== null && Math.floor((Date.parse(withdrawal.createdAt) - lastShippedAt) / DAY_MS)
  return [
    unshippedUnits > 0 && `Units not shipped yet: ${unshippedUnits}. Hold them back, and cancel or refund them.`,
    withdrawal.returnId !== null &&
      'A return is open for what the buyer has. Approve it to tell them where to send it.',
    unshippedUnits === 0 && !withdrawal.returnId && 'No return was opened. Check what is left of the order.',
    days !== false && `Days since the last shipment: ${days}. The time to withdraw runs from its delivery.`,
  ]
}

export const withdrawalLetters: Letters = {
  toShoppers: {
    withdrawal_receipt: (content, view) => {
      const words = view.t.rights
      return { subject: words.received, blocks: [words.receivedLead, factsOf(content, view), words.whatNext] }
    },
  },
  toStaff: {
    new_withdrawal: (content, view) => {
      const { id, orderId, orderNumber } = content.withdrawal
      const path = orderId ? view.paths.admin('orders', orderId) : view.paths.admin('withdrawals', id)
      const link = { link: view.url.origin + path, label: orderId ? 'View the order' : 'View the withdrawal' }
      return {
        subject: orderId ? `Withdrawal from order ${orderNumber}` : 'A withdrawal matches no order',
        blocks: [factsOf(content, view), ...whatToDo(content), link],
      }
    },
  },
}

export function termsBlocks(content: EmailContent, view: View): Block[] {
  if (!('order' in content) || !content.terms?.length) return []
  const pages = content.terms.map((page) => inLanguage(page, content.order.language ?? view.language))
  return [
    view.t.rights.termsAsOf(view.date(content.order.createdAt)),
    ...pages.flatMap(({ title, body }) => [{ heading: title }, ...htmlToParagraphs(body)]),
  ]
}
