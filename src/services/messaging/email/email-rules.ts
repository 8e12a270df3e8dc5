import type { Events } from '../../core/events'
import type { Shop } from '../../core/shop'
import type { Order } from '../../sales/orders/schemas'
import type { EmailRequest, OrderTopic } from './emails'

/** An email that is yet to be queued. Without `to`, it is a notice to the shop's staff. */
export type Mail = { to?: string; request: EmailRequest }

/** Which events lead to which emails. */
export type EmailRules = { [Type in keyof Events]?: (data: Events[Type], recordId: string) => Mail[] }

/** One of the emails that an order's history has given its buyer. `at` is when, in ISO 8601. */
export type PastEmail = { topic: OrderTopic; label: string; at: string; documentIds?: string[] }

export type EmailFeature = {
  rules: EmailRules
  /** What staff can send again. It is worked out from the order's records, since the outbox forgets. */
  pastEmails?(order: Order, shop: Shop): PastEmail[] | Promise<PastEmail[]>
}

/** Nothing for an order without an address, such as a counter sale. */
export function toBuyer({ id, email }: { id: string; email: string | null }, topic: OrderTopic): Mail[] {
  return email ? [{ to: email, request: { ...topic, orderId: id } }] : []
}

export function toStaff(request: EmailRequest): Mail[] {
  return [{ request }]
}
