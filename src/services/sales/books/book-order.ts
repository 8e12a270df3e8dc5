import type { DocumentType } from '../../../domain/sales/documents'
import type { Write } from '../../core/commit'
import { event } from '../../core/events'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import type { StoredOrder } from '../orders/stored-order'
import { Journal } from './journal'

declare module '../../core/events' {
  interface Events {
    /** Not for the documents of an old order's past, of which no one needs to hear. */
    'document.issued': {
      id: string
      type: DocumentType
      orderId: string
      email: string
      /** It is for a refund that the payment provider has yet to make. */
      awaitsRefund: boolean
    }
  }
}

/** The entries, documents and sums for one change to an order. They go after the change itself. */
export function bookOrder(
  shop: Shop,
  before: StoredOrder | undefined,
  after: StoredOrder,
  settings: Settings,
): Write[] {
  const journal = new Journal(settings)
  const issued = journal.enter(before, after, shop.now())
  return [
    ...journal.statements(),
    ...issued.map(({ id, type, orderId, content }) => {
      const awaitsRefund = after.refunds.some(
        (refund) => refund.status === 'pending' && content.causes.includes(refund.id),
      )
      return event('document.issued', { id, type, orderId, email: after.email, awaitsRefund })
    }),
  ]
}
