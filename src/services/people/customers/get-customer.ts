import { desc, eq, inArray, type SQL, type SQLWrapper } from 'drizzle-orm'
import { all, type Read, select, selectOne } from '../../../db/read'
import { customerAddresses, customers } from '../../../db/schema/customers'
import { orm } from '../../../db/statement'
import { type Actor, GUEST } from '../../../domain/core/access'
import { found } from '../../../domain/core/errors'
import { visibleMetadata } from '../../../domain/core/metadata'
import { toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { sessionOwner } from '../accounts/sessions'
import type { Customer } from './schemas'

export type CustomerRow = typeof customers.$inferSelect
export type AddressRow = typeof customerAddresses.$inferSelect

export function customerActor({ id, email }: Pick<Customer, 'id' | 'email'>): Actor {
  return { type: 'customer', id, name: email, scopes: [] }
}

/** The addresses may be those of many customers, each one's default first. */
export function presentCustomer(row: CustomerRow, addresses: AddressRow[], reader: Actor = GUEST): Customer {
  return {
    id: row.id,
    email: row.email,
    name: row.name,
    emailVerifiedAt: toTimestamp(row.emailVerifiedAt),
    addresses: addresses
      .filter(({ customerId }) => customerId === row.id)
      .map(({ id, address }, index) => ({ id, ...address, isDefault: index === 0 })),
    metadata: visibleMetadata(reader, row.metadata),
    taxExempt: row.taxExempt,
    acceptsMarketing: row.acceptsMarketing,
    createdAt: toTimestamp(row.createdAt),
    updatedAt: toTimestamp(row.updatedAt ?? row.createdAt),
  }
}

export function readAddressesOf(customerIds: SQLWrapper | string[]): Read<AddressRow[]> {
  const { customerId, rank } = customerAddresses
  return select(
    orm.select().from(customerAddresses).where(inArray(customerId, customerIds)).orderBy(desc(customerId), desc(rank)),
  )
}

export function readCustomerRow(column: 'id' | 'email', value: string | SQL): Read<CustomerRow | undefined> {
  return selectOne(orm.select().from(customers).where(eq(customers[column], value)))
}

function readCustomer(id: string | SQL, reader?: Actor): Read<Customer | undefined> {
  return all({ row: readCustomerRow('id', id), addresses: readAddressesOf(typeof id === 'string' ? [id] : id) }).map(
    ({ row, addresses }) => row && presentCustomer(row, addresses, reader),
  )
}

export async function getCustomer(shop: Shop, id: string): Promise<Customer> {
  return found(await shop.db.read(readCustomer(id, shop.actor)), 'The customer')
}

export async function customerOfSession(shop: Shop, token: string): Promise<Customer | undefined> {
  return shop.db.read(readCustomer(await sessionOwner(shop, token)))
}
