import { DAY_MS, HOUR_MS } from '../../../domain/core/durations'
import { invalid } from '../../../domain/core/errors'
import type { PaymentMethod } from '../../../domain/sales/order-states'
import type { PaymentChoice } from '../../../domain/sales/payment-methods'
import { type AnyPaymentProvider, originsOf } from '../../../domain/sales/payment-provider'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'
import type { ReturnAddresses } from '../payments/fields'
import { allProviders, describing, envOf, isSetUp } from '../payments/providers'
import { requireReturnAddresses } from '../payments/return-addresses'

const CARD_HOLD_MS = HOUR_MS

/** Manual payment has no page and no one to ask: the settings describe it, and staff record what arrives. */
function manualChoice({ manualPaymentName, paymentInstructions }: Settings): PaymentChoice {
  return {
    id: 'manual',
    name: manualPaymentName ?? undefined,
    origins: [],
    takesRealMoney: paymentInstructions.trim() !== '',
  }
}

function providerChoice(shop: Shop, provider: AnyPaymentProvider): PaymentChoice {
  const { id, name, hint } = provider
  const mode = describing(shop, provider, () => provider.mode?.(envOf(shop)))
  return { id, name, hint, origins: originsOf(provider, envOf(shop)), takesRealMoney: mode !== 'test' }
}

/** The ways to pay, in the order in which buyers see them. */
export async function offeredPayments(shop: Shop, settings: Settings): Promise<PaymentChoice[]> {
  const { providers } = await allProviders(shop)
  return [
    ...providers.filter((provider) => isSetUp(shop, provider)).map((provider) => providerChoice(shop, provider)),
    ...(settings.manualPayment ? [manualChoice(settings)] : []),
  ]
}

export async function requireOffered(
  shop: Shop,
  settings: Settings,
  input: { paymentMethod: PaymentMethod } & ReturnAddresses,
): Promise<void> {
  requireReturnAddresses(settings, input)
  const method = input.paymentMethod
  // It needs none of the project's code.
  if (method === 'manual' && settings.manualPayment) return
  const offered = (await offeredPayments(shop, settings)).map(({ id }) => id)
  if (offered.includes(method)) return
  if (offered.length === 0) throw invalid('paymentMethod', 'This shop is not taking payments at the moment.')
  const asked = method.slice(0, 40).toWellFormed()
  throw invalid('paymentMethod', `This shop does not offer "${asked}". Use ${offered.join(' or ')}.`)
}

/** How long an unpaid order keeps its stock, in milliseconds. */
export function holdFor(method: PaymentMethod, settings: Settings): number {
  return method === 'manual' ? settings.manualPaymentDays * DAY_MS : CARD_HOLD_MS
}
