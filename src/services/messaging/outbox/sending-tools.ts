import type { MakePdf, RenderEmail } from '../email/emails'

/** What the outbox's sender needs from the runtime and the views, which services may not import. */
export type SendingTools = {
  /** Lets slow work go on after the job has returned. */
  inBackground(work: Promise<void>): void
  renderEmail: RenderEmail
  makePdf: MakePdf
}
