import { isInEu } from './vat-id'

type Destination = { country: string; postalCode?: string | null }

/** For VAT on goods, Monaco and Northern Ireland count as the EU. */
export function leavesEu(shopCountry: string, { country, postalCode }: Destination): boolean {
  const isNorthernIreland = country === 'GB' && /^BT/i.test(postalCode ?? '')
  return isInEu(shopCountry) && !isInEu(country) && country !== 'MC' && !isNorthernIreland
}
