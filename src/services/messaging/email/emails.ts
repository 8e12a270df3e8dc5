import type { Paths } from '../../../domain/core/paths'
import type { LinkPurpose } from '../../../domain/people/account-link'
import type { ProblemKind } from '../../../domain/sales/payment-problems'
import type { StockLevel } from '../../catalog/stock/stock-events'
import type { Project } from '../../core/project'
import type { Settings } from '../../core/settings/schemas'
import type { LinkOptions } from '../../people/accounts/account-links'
import type { PlacedOrder } from '../../sales/orders/schemas'

/** An email that was queued by release 0.1.0 has neither `currency` nor `reference`. */
export type ProblemDetails = {
  problem: ProblemKind
  amount: number
  currency?: string
  reference?: string | null
  provider?: string
}

export type OrderEmail = { orderId: string } & (
  | { template: 'order_confirmation' | 'order_canceled' | 'payment_failed' | 'new_order' | 'canceled_by_buyer' }
  | { template: 'order_shipped'; fulfillmentId: string }
  | { template: 'order_refunded'; refundId: string }
  | ({ template: 'payment_problem' } & ProblemDetails)
)

export type AccountEmail = { template: LinkPurpose; accountId: string } & LinkOptions
export type StockEmail = { template: 'low_stock'; variants: StockLevel[] }
export type UnplacedEmail = { template: 'payment_unplaced' } & ProblemDetails

/** What the outbox keeps of an email. */
export type EmailRequest = OrderEmail | AccountEmail | StockEmail | UnplacedEmail

/** What an email says, with everything looked up. */
export type EmailContent =
  (OrderEmail & { order: PlacedOrder }) | (AccountEmail & { link: string }) | StockEmail | UnplacedEmail

export type EmailDraft = { content: EmailContent; settings: Settings; paths: Paths; origin: string; project: Project }

export type RenderedEmail = { subject: string; text: string; html: string }

/** Views do this, and services may not import them, so it is handed in. */
export type RenderEmail = (draft: EmailDraft) => Promise<RenderedEmail>
