import type { Shop } from '../../core/shop'
import { listCustomers } from '../../people/customers/list-customers'
import type { Customer, SavedAddress } from '../../people/customers/schemas'
import { addressColumns } from './address-columns'
import { type Columns, exportList } from './csv-export'

type Row = { customer: Customer; address?: SavedAddress }

const COLUMNS: Columns<Row> = {
  'Customer ID': ({ customer }) => customer.id,
  Email: ({ customer }) => customer.email,
  Name: ({ customer }) => customer.name,
  'Created At': ({ customer }) => customer.createdAt,
  'Email Verified At': ({ customer }) => customer.emailVerifiedAt,
  'Default Address': ({ address }) => address?.isDefault,
  ...addressColumns<Row>('Address', ({ address }) => address),
}

/** A row for each saved address, or one for a customer who has none. */
export function exportCustomers(shop: Shop): Promise<ReadableStream<Uint8Array>> {
  const rowsOf = (customer: Customer): Row[] =>
    customer.addresses.length > 0 ? customer.addresses.map((address) => ({ customer, address })) : [{ customer }]
  return exportList((paging) => listCustomers(shop, paging), rowsOf, COLUMNS)
}
