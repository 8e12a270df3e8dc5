import type { Events, ShopEvent } from '../../core/events'
import type { Listener } from '../../core/shop'
import { EMAIL_FEATURES } from './email-features'
import type { Mail } from './email-rules'
import { queueEmail, queueNotice, queueNoticeOf } from './queue-email'

function mailsFor<Type extends keyof Events>({ type, source }: ShopEvent<Type>): Mail[] {
  const { data, recordId = '' } = source
  return data ? EMAIL_FEATURES.flatMap(({ rules }) => rules[type]?.(data, recordId) ?? []) : []
}

export const emailListener: Listener = (shop, event) => {
  if (event.type === 'stock.low') return [queueNoticeOf(shop, event, 'low_stock')]
  return mailsFor(event).map(({ to, request }) => (to ? queueEmail(shop, to, request) : queueNotice(shop, request)))
}
