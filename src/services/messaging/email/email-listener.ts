import type { Events, ShopEvent } from '../../core/events'
import type { Listener } from '../../core/shop'
import { withDocuments } from './document-emails'
import { EMAIL_FEATURES } from './email-features'
import type { Mail } from './email-rules'
import { queueEmail, queueNotice, queueNoticeOf } from './queue-email'
import { withoutItsReturn } from './withdrawal-emails'

function mailsFor<Type extends keyof Events>({ type, source }: ShopEvent<Type>): Mail[] {
  const { data, recordId = '' } = source
  return data ? EMAIL_FEATURES.flatMap(({ rules }) => rules[type]?.(data, recordId) ?? []) : []
}

/** A request for payment shows the whole order, so it serves as the confirmation too. */
function withoutRepeats(mails: Mail[]): Mail[] {
  const asked = mails.flatMap(({ request }) => (request.template === 'payment_request' ? request.orderId : []))
  return mails.filter(({ request }) => request.template !== 'order_confirmation' || !asked.includes(request.orderId))
}

/** A change's emails are planned together, so that one of them can carry its documents. */
export const emailListener: Listener = (shop, event, events) => {
  const mails =
    event === events.at(-1)
      ? withDocuments(withoutItsReturn(withoutRepeats(events.flatMap(mailsFor)), events), events)
      : []
  return [
    ...(event.type === 'stock.low' ? [queueNoticeOf(shop, event, 'low_stock')] : []),
    ...mails.map(({ to, request }) => (to ? queueEmail(shop, to, request) : queueNotice(shop, request))),
  ]
}
