import type { Address } from '../../../domain/core/address'
import type { Columns } from './csv-export'

const LABELS: Record<keyof Address, string> = {
  name: 'Name',
  line1: 'Line 1',
  line2: 'Line 2',
  city: 'City',
  region: 'Region',
  postalCode: 'Postal Code',
  country: 'Country',
  phone: 'Phone',
}

export function addressColumns<Row>(prefix: string, addressOf: (row: Row) => Address | null | undefined): Columns<Row> {
  const fields = Object.entries(LABELS) as [keyof Address, string][]
  return Object.fromEntries(
    fields.map(([field, label]) => [`${prefix} ${label}`, (row: Row) => addressOf(row)?.[field]]),
  )
}
