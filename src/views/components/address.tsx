import type { FC } from 'hono/jsx'
import type { Address } from '../../domain/core/address'
import { printAddress } from '../../domain/core/addresses/print-address'
import { useView } from '../view'
import { countryName } from './countries'

export { AddressFields } from './address-fields'

export function addressLines(address: Omit<Address, 'phone'> & Partial<Address>, language: string): string[] {
  return [...printAddress(address), countryName(address.country, language), ...(address.phone ? [address.phone] : [])]
}

export const PostalAddress: FC<{ address: Address }> = ({ address }) => (
  <p>{addressLines(address, useView().language).map((line, index) => [index > 0 && <br />, line])}</p>
)
