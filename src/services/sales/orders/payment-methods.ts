import { DAY_MS, HOUR_MS } from '../../../domain/core/durations'
import { invalid } from '../../../domain/core/errors'
import type { PaymentMethod } from '../../../domain/sales/order-states'
import type { PaymentChoice } from '../../../domain/sales/payment-methods'
import type { Settings } from '../../core/settings/schemas'
import type { Shop } from '../../core/shop'

const CARD_HOLD_MS = HOUR_MS

export function paymentMethodsOf(shop: Shop, { manualPayment }: Settings): PaymentMethod[] {
  return [...(shop.config.stripe ? (['stripe'] as const) : []), ...(manualPayment ? (['manual'] as const) : [])]
}

export function requirePaymentMethod(shop: Shop, settings: Settings, method: PaymentMethod): void {
  const offered = paymentMethodsOf(shop, settings)
  if (offered.includes(method)) return
  if (offered.length === 0) throw invalid('paymentMethod', 'This shop is not taking payments at the moment.')
  throw invalid('paymentMethod', `This shop does not offer "${method}". Use ${offered.join(' or ')}.`)
}

/** How long an unpaid order keeps its stock, in milliseconds. */
export function holdFor(method: PaymentMethod, settings: Settings): number {
  return method === 'manual' ? settings.manualPaymentDays * DAY_MS : CARD_HOLD_MS
}

export async function offeredPayments(shop: Shop, settings: Settings): Promise<PaymentChoice[]> {
  return paymentMethodsOf(shop, settings).map((id) => ({ id, origins: [], takesRealMoney: true }))
}

export async function requireOffered(
  shop: Shop,
  settings: Settings,
  input: { paymentMethod: PaymentMethod },
): Promise<void> {
  requirePaymentMethod(shop, settings, input.paymentMethod)
}
