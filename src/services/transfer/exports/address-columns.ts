import type { Address } from '../../../domain/core/address'
import type { Columns } from './csv-export'

// Each export has the company among its last columns, so that the released ones keep their places.
const LABELS: Record<Exclude<keyof Address, 'company'>, string> = {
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
