import type { Shop } from '../../core/shop'
import { listCustomers } from '../../people/customers/list-customers'
import type { Customer, SavedAddress } from '../../people/customers/schemas'
import { addressColumns } from './address-columns'
import { type Columns, exportList, time } from './csv-export'

type Row = { customer: Customer; address?: SavedAddress; timeZone: string }

const COLUMNS: Columns<Row> = {
  'Customer ID': ({ customer }) => customer.id,
  Email: ({ customer }) => customer.email,
  Name: ({ customer }) => customer.name,
  'Created At': ({ customer, timeZone }) => time(customer.createdAt, timeZone),
  'Email Verified At': ({ customer, timeZone }) => time(customer.emailVerifiedAt, timeZone),
  'Default Address': ({ address }) => address?.isDefault,
  ...addressColumns<Row>('Address', ({ address }) => address),
  'Address Company': ({ address }) => address?.company,
  'Tax Exempt': ({ customer }) => customer.taxExempt,
  'Accepts Marketing': ({ customer }) => customer.acceptsMarketing,
}

/** A row for each saved address, or one for a customer who has none. */
export async function exportCustomers(shop: Shop): Promise<ReadableStream<Uint8Array>> {
  const { timeZone } = await shop.settings()
  const rowsOf = (customer: Customer): Row[] =>
    customer.addresses.length > 0
      ? customer.addresses.map((address) => ({ customer, address, timeZone }))
      : [{ customer, timeZone }]
  return exportList((paging) => listCustomers(shop, paging), rowsOf, COLUMNS)
}
