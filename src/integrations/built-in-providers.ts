// The one place that wires in the providers that come with the shop.
import {
  type AnyPaymentProvider,
  missingVariables,
  originsOf,
  type ProviderEnv,
} from '../domain/sales/payment-provider'
import { stripe } from './stripe/provider'

export const BUILT_IN_PROVIDERS: AnyPaymentProvider[] = [stripe]

function setUp(env: object): AnyPaymentProvider[] {
  return BUILT_IN_PROVIDERS.filter((provider) => missingVariables(provider, env as ProviderEnv).length === 0)
}

export function hasBuiltInProvider(env: object): boolean {
  return setUp(env).length > 0
}

export function builtInOrigins(env: object): string[] {
  return setUp(env).flatMap((provider) => originsOf(provider, env as ProviderEnv))
}
