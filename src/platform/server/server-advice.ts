import type { Advice } from '../../domain/core/advice'

const WHERE = "in the server's environment or its --env-file"

export const serverAdvice: Advice = {
  howToSet: (secret) => `as ${secret} ${WHERE}, and restart the server`,
  missingSecret: () => `Make one with "openssl rand -hex 32", and set it ${WHERE}.`,
  connectEmail: 'Set EMAIL_FROM, with SMTP_URL or RESEND_API_KEY, and restart the server.',
  failedResizing: "Check the picture, and whether the server's disk is full.",
}
