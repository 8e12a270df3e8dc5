import type { Variables } from '../domain/core/config'

export function hasBuiltInProvider(variables: Variables): boolean {
  return Boolean(variables.STRIPE_SECRET_KEY && variables.STRIPE_WEBHOOK_SECRET)
}
