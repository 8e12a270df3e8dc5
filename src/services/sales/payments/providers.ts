import { misconfigured } from '../../../domain/core/config'
import {
  type AnyPaymentProvider,
  missingVariables,
  originsOf,
  type ProviderEnv,
} from '../../../domain/sales/payment-provider'
import { BUILT_IN_PROVIDERS } from '../../../integrations/built-in-providers'
import { callProject } from '../../core/project'
import type { Shop } from '../../core/shop'

declare module '../../core/project' {
  interface Seams {
    /** Further ways to pay, each on a page of its own. They are offered after the built-in provider. */
    paymentProviders: AnyPaymentProvider[]
  }
}

const REQUIRED = ['start', 'lookUp', 'cancel', 'verifyEvent', 'refund'] as const
// Nothing else may reach the Content-Security-Policy.
const ORIGIN = /^https?:\/\/(?:\*\.)?[a-z0-9.-]+(?::\d+)?$/

export function envOf(shop: Shop): ProviderEnv {
  return shop.bindings
}

export function isSetUp(shop: Shop, provider: Pick<AnyPaymentProvider, 'variables'>): boolean {
  return missingVariables(provider, envOf(shop)).length === 0
}

function faultOf(shop: Shop, provider: AnyPaymentProvider, takenIds: string[]): string | undefined {
  if (typeof provider.id !== 'string' || !/^[a-z][a-z0-9-]{0,39}$/.test(provider.id)) {
    return 'needs an id of up to 40 lower-case letters, digits and hyphens, starting with a letter'
  }
  if (takenIds.includes(provider.id)) return 'has an id that is taken'
  const lacking = REQUIRED.find((name) => typeof provider[name] !== 'function')
  if (lacking) return `lacks the function "${lacking}"`
  if (!isSetUp(shop, provider)) return undefined
  const origins = provider.origins ? originsOf(provider, envOf(shop)) : []
  const areOrigins = origins.length > 0 && origins.every((origin) => ORIGIN.test(origin))
  return areOrigins ? undefined : 'needs "origins" such as https://pay.example.com, with no path'
}

/** Throws if they cannot be loaded, or if one is not a provider. */
async function projectProviders(shop: Shop): Promise<AnyPaymentProvider[]> {
  const providers = await shop.project.load('paymentProviders')
  if (!providers) return []
  return callProject("Reading the project's payment providers", () => {
    const takenIds = ['manual', ...BUILT_IN_PROVIDERS.map(({ id }) => id)]
    for (const provider of providers) {
      const fault = faultOf(shop, provider, takenIds)
      if (fault) throw misconfigured(`The payment provider "${provider.id}" ${fault}.`)
      takenIds.push(provider.id)
    }
    return providers
  })
}

/** Set up or not. A fault in the project's providers leaves the built-in ones. */
export async function allProviders(shop: Shop): Promise<{ providers: AnyPaymentProvider[]; fault?: string }> {
  try {
    return { providers: [...BUILT_IN_PROVIDERS, ...(await projectProviders(shop))] }
  } catch (error) {
    shop.log('error', 'payment providers not loaded', { error })
    return { providers: BUILT_IN_PROVIDERS, fault: (error as Error).message }
  }
}

export async function findProvider(shop: Shop, id: string): Promise<AnyPaymentProvider | undefined> {
  const hasId = (provider: AnyPaymentProvider): boolean => provider.id === id
  return BUILT_IN_PROVIDERS.find(hasId) ?? (await projectProviders(shop)).find(hasId)
}

/** For the parts of a provider that only describe it, whose failure must not take a page down. */
export function describing<T>(shop: Shop, { id }: AnyPaymentProvider, describe: () => T): T | undefined {
  try {
    return describe()
  } catch (error) {
    shop.log('error', 'payment provider not described', { provider: id, error })
    return undefined
  }
}
