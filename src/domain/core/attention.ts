/** Something that staff should act on. The dashboard lists these, and the API gives them. */
export type AttentionItem = {
  /** Stable, such as `email_failed`. */
  code: string
  /** What is wrong and what to do about it. */
  message: string
  /** The admin page on which to act, with the base path. */
  url: string
}
