import type { Paths } from '../../domain/paths'
import type { Settings } from '../settings/schemas'
import type { StockLevel } from '../stock/announce-stock'

/** What the outbox keeps of an email. */
export type EmailRequest = { template: 'low_stock'; variants: StockLevel[] }

/** What an email says, with everything looked up. */
export type EmailContent = EmailRequest

export type EmailDraft = { content: EmailContent; settings: Settings; paths: Paths; origin: string; language?: string }

export type RenderedEmail = { subject: string; text: string; html: string }

/** Views do this, and services may not import them, so it is handed in. */
export type RenderEmail = (draft: EmailDraft) => Promise<RenderedEmail>
