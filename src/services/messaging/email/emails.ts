import type { Paths } from '../../../domain/core/paths'
import type { LinkPurpose } from '../../../domain/people/account-link'
import type { DocumentType } from '../../../domain/sales/documents'
import type { ProblemKind } from '../../../domain/sales/payment-problems'
import type { Attachment } from '../../../integrations/email-message'
import type { Logo } from '../../catalog/images/schemas'
import type { StockLevel } from '../../catalog/stock/stock-events'
import type { Project } from '../../core/project'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import type { LinkOptions } from '../../people/accounts/account-links'
import type { StoredDocument } from '../../sales/books/stored-document'
import type { TermsPage } from '../../sales/orders/past-terms'
import type { PlacedOrder } from '../../sales/orders/schemas'
import type { Outcome } from '../../sales/withdrawals/apply-withdrawal'
import type { Withdrawal } from '../../sales/withdrawals/schemas'

/** An email that was queued by release 0.1.0 has neither `currency` nor `reference`. */
export type ProblemDetails = {
  problem: ProblemKind
  amount: number
  currency?: string
  reference?: string | null
  provider?: string
}

/** Each email about an order, and what it needs besides the order. A feature adds its own by declaration merging. */
export interface OrderEmails {
  order_confirmation: object
  order_shipped: { fulfillmentId: string }
  order_canceled: object
  order_refunded: { refundId: string }
  payment_failed: object
  new_order: object
  canceled_by_buyer: object
  payment_problem: ProblemDetails
}

/** An email about an order that is known from the context. */
export type OrderTopic = {
  [Template in keyof OrderEmails]: { template: Template } & OrderEmails[Template]
}[keyof OrderEmails]

export type OrderEmail = OrderTopic & { orderId: string; documentIds?: string[] }

export type AccountEmail = { template: LinkPurpose; accountId: string } & LinkOptions
export type StockEmail = { template: 'low_stock'; variants: StockLevel[] }
export type UnplacedEmail = { template: 'payment_unplaced' } & ProblemDetails
export type WithdrawalEmail = {
  template: 'withdrawal_receipt' | 'new_withdrawal'
  withdrawal: Withdrawal
  language?: string
  outcome?: Outcome
}

/** What the outbox keeps of an email. */
export type EmailRequest = OrderEmail | AccountEmail | StockEmail | UnplacedEmail | WithdrawalEmail

/** An invoice or a credit note that an email brings. `url` is its page, for one that is not attached. */
export type CarriedDocument = { type: DocumentType; number: number; url: string; isAttached: boolean }

/** What an email says, with everything looked up. */
export type EmailContent =
  | (OrderEmail & { order: PlacedOrder; documents: CarriedDocument[]; terms?: TermsPage[] })
  | (AccountEmail & { link: string })
  | StockEmail
  | UnplacedEmail
  | WithdrawalEmail

export type EmailDraft = {
  content: EmailContent
  settings: Settings
  paths: Paths
  origin: string
  project: Project
  attachments: Attachment[]
  logo: Logo | null
}

export type RenderedEmail = { subject: string; text: string; html: string }

/** Views do this, and services may not import them, so it is handed in. */
export type RenderEmail = (draft: EmailDraft) => Promise<RenderedEmail>

/** Handed in likewise. It gives nothing for a PDF that cannot be made, and never throws. */
export type MakePdf = (shop: Shop, document: StoredDocument) => Promise<Uint8Array | undefined>
