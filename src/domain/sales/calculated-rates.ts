import type { ShippingOffer } from './shipping'

/** What a project's functions answered. `hasFailed` means that some rates may be missing. */
export type CalculatedRates = { offers: ShippingOffer[]; hasFailed: boolean }

/** No method of the shop's own has a colon in its id. */
export function calculatedRateId(source: string, id: string): string {
  return `${source}:${id}`
}

export function isCalculatedRate(id: string | null): boolean {
  return Boolean(id?.includes(':'))
}

export const RATE_UNAVAILABLE =
  'The shipping method that you chose is not available right now. Choose another, or try again in a moment.'
