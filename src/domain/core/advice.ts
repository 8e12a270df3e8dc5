/** The parts of messages that depend on where the shop runs. */
export type Advice = {
  /** Completes "Set it ...". */
  howToSet(secret: string): string
  /** For a secret that the shop cannot start without. */
  missingSecret(secret: string): string
  connectEmail: string
  failedResizing: string
}

const ON_CLOUDFLARE: Advice = {
  howToSet: (secret) => `with "npx wrangler secret put ${secret}", or locally in .dev.vars`,
  missingSecret: (secret) =>
    `Locally, "npm start" writes one to .dev.vars. On Cloudflare, run "npx wrangler secret put ${secret}".`,
  connectEmail: "Set EMAIL_FROM, with RESEND_API_KEY or Cloudflare's email binding.",
  failedResizing: "Check the picture, and whether the account's Cloudflare Images transformations are used up.",
}

/** Another platform hands the shop its own. */
export type WithAdvice = { PLATFORM_ADVICE?: Advice }

export function adviceOf({ PLATFORM_ADVICE }: WithAdvice): Advice {
  return PLATFORM_ADVICE ?? ON_CLOUDFLARE
}
