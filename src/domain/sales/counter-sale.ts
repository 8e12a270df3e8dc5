// What an order that staff make may lack. Each gap is stored as an empty text, so released shapes stay valid.
import type { Address } from '../core/address'

/** The `variantId` and `productId` of a line that is not from the catalog. */
export const NO_PRODUCT = ''

/** The `shippingMethodId` of an order whose buyer takes the goods along. */
export const NO_SHIPPING = ''

/** The `shippingMethodId` of a shipping price that staff have typed. */
export const CUSTOM_SHIPPING = 'custom'

export function isCustomLine(line: { variantId: string }): boolean {
  return line.variantId === NO_PRODUCT
}

/** Stands in for an address that was never given, or has been erased. Its place still decides the tax. */
export function placeOnly(
  known: Pick<Address, 'country'> & Partial<Pick<Address, 'name' | 'region' | 'phone'>>,
): Address {
  const { country, name = '', region = null, phone = null } = known
  return { name, line1: '', line2: null, city: '', region, postalCode: null, country, phone }
}

export function hasStreet(address: Pick<Address, 'line1'>): boolean {
  return address.line1 !== ''
}
