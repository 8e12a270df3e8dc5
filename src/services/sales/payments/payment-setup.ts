import { type Advice, adviceOf } from '../../../domain/core/advice'
import { found } from '../../../domain/core/errors'
import { FIRST_PROVIDER, providerName } from '../../../domain/sales/payment-methods'
import {
  type AnyPaymentProvider,
  missingVariables,
  type ProviderConnection,
} from '../../../domain/sales/payment-provider'
import { toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { offeredPayments } from '../orders/payment-methods'
import { type EndpointHealth, endpointHealth } from './endpoint-health'
import { allProviders, describing, envOf } from './providers'
import type { PaymentSetup, ProviderSetup } from './schemas'

function generalAdvice(
  name: string,
  { missing: [variable], mode, lastEventAt, silentSince }: ProviderConnection,
  howToSet: Advice['howToSet'],
): string | null {
  if (variable) return `${variable} is missing. Set it ${howToSet(variable)}.`
  if (silentSince) return `${name}'s events are not arriving. Check that it sends them to this shop's webhook address.`
  if (!lastEventAt) return `Place an order and pay with ${name}, to see that its events arrive.`
  return mode === 'test' ? 'No real money is taken in test mode.' : null
}

function setupOf(shop: Shop, provider: AnyPaymentProvider, health: EndpointHealth | undefined): ProviderSetup {
  const { id, events = [] } = provider
  const name = providerName(id)
  const missing = missingVariables(provider, envOf(shop))
  const connected = missing.length === 0
  const connection: ProviderConnection = {
    missing,
    mode: describing(shop, provider, () => provider.mode?.(envOf(shop))) ?? null,
    lastEventAt: toTimestamp(health?.lastEventAt ?? null),
    silentSince: toTimestamp((connected && health?.silentSince) || null),
  }
  const { howToSet } = adviceOf(shop.bindings)
  const ownAdvice = describing(shop, provider, () => provider.nextStep?.(connection, howToSet))
  return {
    id,
    name,
    connected,
    ...connection,
    webhookUrl: shop.origin + shop.paths.to(`/webhooks/${id}`),
    events: [...events],
    nextStep: ownAdvice === undefined ? generalAdvice(name, connection, howToSet) : ownAdvice,
  }
}

/** How buyers can pay. It gives away nothing of a key but its mode. */
export async function getPaymentSetup(shop: Shop): Promise<PaymentSetup> {
  const health = await shop.db.read(endpointHealth(shop))
  const { providers, fault = null } = await allProviders(shop)
  const setups = providers.map((provider) => setupOf(shop, provider, health.get(provider.id)))
  return {
    methods: (await offeredPayments(shop, await shop.settings())).map(({ id }) => id),
    providers: setups,
    fault,
    stripe: found(
      setups.find(({ id }) => id === FIRST_PROVIDER),
      'The built-in provider',
    ),
  }
}
