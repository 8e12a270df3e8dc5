import type { Child } from 'hono/jsx'
import type { EmailContent } from '../../services/messaging/email/emails'
import type { View } from '../view'
import type { Letter } from './letter'

export type EmailTemplate = EmailContent['template']

/** An email with a design of its own. `html` is JSX, so a string in it is shown as text. */
export type DesignedEmail = { subject: string; text: string; html: Child }

export type EmailProps<Template extends EmailTemplate> = {
  data: EmailContent & { template: Template }
  /** What the shop would have sent. */
  letter: Letter
  /** As `useView` gives it, in the reader's language. */
  view: View
  /** Aborts when the time is up. */
  signal: AbortSignal
}

export type WriteEmail<Template extends EmailTemplate> = (
  props: EmailProps<Template>,
) => Letter | DesignedEmail | Promise<Letter | DesignedEmail>

export type Emails = { [Template in EmailTemplate]?: WriteEmail<Template> }

declare module '../../services/core/project' {
  interface Seams {
    /** Your own versions of the shop's emails. */
    emails: Emails
  }
}
