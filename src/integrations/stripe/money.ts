import { currencyExponent } from '../../domain/core/money'
import type { AmountRules } from '../../domain/sales/payment-provider'

// Stripe's units are not always ISO's: it counts ISK and UGX in hundredths, and MGA in whole ariary.
const NO_DECIMALS = 'BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF'
const THREE_DECIMALS = 'BHD JOD KWD OMR TND'

// For other currencies the least charge follows the exchange rate, and only Stripe can tell.
const LEAST_CHARGE: Record<string, number> = { AUD: 50, CAD: 50, CHF: 50, EUR: 50, GBP: 30, JPY: 50, NZD: 50, USD: 50 }

/** How many more decimals Stripe counts than the shop does. */
function extraDecimals(currency: string): number {
  if (NO_DECIMALS.includes(currency)) return -currencyExponent(currency)
  return (THREE_DECIMALS.includes(currency) ? 3 : 2) - currencyExponent(currency)
}

function shift(amount: number, decimals: number): number {
  return decimals < 0 ? amount / 10 ** -decimals : amount * 10 ** decimals
}

export function toStripeAmount(amount: number, currency: string): number {
  return shift(amount, extraDecimals(currency))
}

/** It can be a fraction, so that no rounding hides a difference. */
export function exactAmount(amount: number, currency: string): number {
  return shift(amount, -extraDecimals(currency))
}

export function fromStripeAmount(amount: number, currency: string): number {
  return Math.round(exactAmount(amount, currency))
}

/** Stripe moves only multiples of this many minor units. */
export function stripeStep(currency: string): number {
  return THREE_DECIMALS.includes(currency) ? 10 : 10 ** Math.max(0, -extraDecimals(currency))
}

export function stripeAmountRules(currency: string): AmountRules {
  return { least: LEAST_CHARGE[currency], step: stripeStep(currency) }
}
