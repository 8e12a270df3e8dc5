import type { EmailContent } from '../../services/messaging/email/emails'
import { documentTitle } from '../documents/document-sheet'
import type { View } from '../view'
import type { Block, Letters } from './letter'
import { orderLink } from './order-blocks'

/** Ends any email that brings an invoice or a credit note. */
export function documentBlocks(content: EmailContent, { t, url }: View): Block[] {
  return ('documents' in content ? content.documents : []).map((document) => {
    const title = documentTitle(document, t)
    return document.isAttached
      ? t.invoice.mailAttached(title)
      : { link: url.origin + document.url, label: t.invoice.mailOpen(title) }
  })
}

export const documentLetters: Letters = {
  toShoppers: {
    order_documents: ({ order, documents, isPaid }, view) => {
      const { t } = view
      const titles = documents.map((document) => documentTitle(document, t)).join(', ')
      const due = order.amountDue > 0 && t.mailAmountDue(view.money(order.amountDue, order.currency))
      return {
        subject: t.invoice.mailSubject(titles, order.number),
        blocks: [isPaid && t.invoice.mailPaid, due, orderLink(order, view)],
      }
    },
  },
}
