import { DAY_MS, HOUR_MS } from '../../domain/durations'
import { invalid } from '../../domain/errors'
import type { PaymentMethod } from '../../domain/order-states'
import type { Settings } from '../settings/schemas'
import type { Shop } from '../shop'

const CARD_HOLD_MS = HOUR_MS

export function paymentMethodsOf(shop: Shop): PaymentMethod[] {
  return shop.config.stripe ? ['stripe', 'manual'] : ['manual']
}

export function requirePaymentMethod(shop: Shop, method: PaymentMethod): void {
  if (paymentMethodsOf(shop).includes(method)) return
  throw invalid('paymentMethod', `This shop has not set up "${method}". Use ${paymentMethodsOf(shop).join(' or ')}.`)
}

/** How long an unpaid order keeps its stock, in milliseconds. */
export function holdFor(method: PaymentMethod, settings: Settings): number {
  return method === 'manual' ? settings.manualPaymentDays * DAY_MS : CARD_HOLD_MS
}
