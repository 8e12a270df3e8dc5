import { currencyExponent, formatMoney } from '../core/money'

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

export function fromStripeAmount(amount: number, currency: string): number {
  return Math.round(shift(amount, -extraDecimals(currency)))
}

/** Stripe moves only multiples of this many minor units. */
export function stripeStep(currency: string): number {
  return THREE_DECIMALS.includes(currency) ? 10 : 10 ** Math.max(0, -extraDecimals(currency))
}

export const TOO_SMALL_FOR_CARD = 'This amount is too small to pay by card. Add to your order, or pay another way.'
export const NOT_PAYABLE_BY_CARD = 'This amount cannot be paid by card. Please pay another way.'

/** Why a card cannot be charged exactly this amount. The shop never rounds a charge. */
export function chargeProblem(amount: number, currency: string): { code: string; message: string } | undefined {
  if (amount < (LEAST_CHARGE[currency] ?? 1)) return { code: 'amount_too_small', message: TOO_SMALL_FOR_CARD }
  return amount % stripeStep(currency) === 0
    ? undefined
    : { code: 'amount_not_chargeable', message: NOT_PAYABLE_BY_CARD }
}

export function refundProblem(amount: number, currency: string): string | undefined {
  const step = stripeStep(currency)
  if (amount % step === 0) return undefined
  return `Stripe refunds only multiples of ${formatMoney(step, currency, 'en')}. Refund such an amount instead.`
}
