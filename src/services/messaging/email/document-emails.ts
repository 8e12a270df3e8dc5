// Which email carries which invoice or credit note.
import { CANCELLATION } from '../../../domain/sales/documents'
import type { Events, ShopEvent } from '../../core/events'
import { toTimestamp } from '../../core/fields'
import { orderDocuments, type StoredDocument } from '../../sales/books/stored-document'
import { type EmailFeature, type Mail, toBuyer } from './email-rules'
import type { OrderEmail } from './emails'

declare module './emails' {
  interface OrderEmails {
    order_documents: { documentIds: string[]; isPaid?: boolean }
  }
}

function dataOf<Type extends keyof Events>(type: Type, events: ShopEvent[]): Events[Type][] {
  return events.flatMap((event) =>
    event.type === type && event.source.data ? [event.source.data as Events[Type]] : [],
  )
}

/** A change's documents go with its last email to the order's buyer, or else in one of their own. */
export function withDocuments(planned: Mail[], events: ShopEvent[]): Mail[] {
  const mails = [...planned]
  const paid = new Set(dataOf('order.paid', events).map(({ id }) => id))
  const edited = new Set(dataOf('order.updated', events).map(({ id }) => id))
  for (const [id, issued] of Map.groupBy(dataOf('document.issued', events), ({ orderId }) => orderId)) {
    const documentIds = issued.map((document) => document.id)
    const index = mails.findLastIndex(({ to, request }) => to && 'orderId' in request && request.orderId === id)
    const carrier = mails[index]
    if (carrier) mails[index] = { ...carrier, request: { ...(carrier.request as OrderEmail), documentIds } }
    // An edit has no email only if staff want none, and a refund's follows once the provider has made it.
    else if (!edited.has(id) && !issued.every(({ awaitsRefund }) => awaitsRefund)) {
      const order = { id, email: issued.at(-1)?.email ?? null }
      mails.push(...toBuyer(order, { template: 'order_documents', documentIds, isPaid: paid.has(id) }))
    }
  }
  return mails
}

/** What the email is about, in the terms of a document's `causes`. */
function subjectsOf(email: OrderEmail, documents: StoredDocument[]): string[] {
  if (email.template === 'order_refunded') return [email.refundId]
  if (email.template === 'order_shipped') return [email.fulfillmentId]
  if (email.template === 'order_canceled') return [CANCELLATION]
  if (email.template !== 'order_documents') return []
  // An invoice that undoes a failed refund comes with that refund's credit note, which the buyer may never have had.
  const invoices = documents.filter(({ id, type }) => type === 'invoice' && email.documentIds.includes(id))
  return invoices.flatMap(({ content }) => content.causes)
}

/** Of an order's documents, those that were named when the email was queued, and those issued for its subject. */
export function carriedBy(email: OrderEmail, documents: StoredDocument[]): StoredDocument[] {
  const subjects = subjectsOf(email, documents)
  return documents.filter(
    ({ id, content }) => email.documentIds?.includes(id) || content.causes.some((cause) => subjects.includes(cause)),
  )
}

export const documentEmails: EmailFeature = {
  rules: {},
  pastEmails: async (order, shop) =>
    (await shop.db.read(orderDocuments(order.id))).map(({ id, type, number, issuedAt }) => ({
      topic: { template: 'order_documents', documentIds: [id] },
      label: `${type === 'invoice' ? 'Invoice' : 'Credit note'} ${number}`,
      at: toTimestamp(issuedAt),
    })),
}
