// An address is always found through its owner. The audit log gets its id, and never its content.
import { and, eq, type SQL, sql } from 'drizzle-orm'
import type { z } from 'zod'
import { customerAddresses } from '../../../db/schema/customers'
import { type Buildable, guard, orm, type Statement } from '../../../db/statement'
import { found, notFound, refused, ShopError } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { limits } from '../../../domain/core/limits'
import { requireStrictAddresses, toAddress } from '../../core/address'
import { commit } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { customerExists } from './delete-customer'
import { getCustomer } from './get-customer'
import type { Customer, SavedAddress, savedAddressInput } from './schemas'

type Input = z.output<typeof savedAddressInput>

function owned(customerId: string, id: string): SQL | undefined {
  return and(eq(customerAddresses.customerId, customerId), eq(customerAddresses.id, id))
}

function addressExists(customerId: string, id: string): Statement {
  return guard(sql`SELECT 1 FROM ${customerAddresses} WHERE ${owned(customerId, id)}`, () => notFound('The address'))
}

function rankAt(end: 'top' | 'bottom', customerId: string): SQL {
  const rank = end === 'top' ? sql`max(rank) + 1` : sql`min(rank) - 1`
  return sql`(SELECT coalesce(${rank}, 0) FROM customer_addresses WHERE customer_id = ${customerId})`
}

function commitFor<T extends SavedAddress | null>(
  shop: Shop,
  customerId: string,
  action: string,
  statements: Buildable[],
  result: T,
): Promise<T> {
  const audit = {
    action: `customer.address_${action}`,
    subjectId: customerId,
    after: { addressId: result?.id },
  } as const
  const markUpdated = sql`UPDATE customers SET updated_at = ${shop.now()} WHERE id = ${customerId}`
  return commit(shop, { statements: [...statements, markUpdated], audit, result, changesCatalog: false })
}

export function addressOf(customer: Customer, id: string): SavedAddress {
  return found(
    customer.addresses.find((address) => address.id === id),
    'The address',
  )
}

export async function addAddress(
  shop: Shop,
  customerId: string,
  input: Input,
  guards: Statement[] = [],
): Promise<SavedAddress> {
  const { addresses } = await getCustomer(shop, customerId)
  const { isDefault = false } = input
  const address = toAddress(input)
  requireStrictAddresses(await shop.settings(), { '': address })
  const id = newId('adr')
  const most = limits.addressesPerCustomer
  const statements = [
    customerExists(customerId),
    ...guards,
    guard(sql`SELECT count(*) < ${most} FROM customer_addresses WHERE customer_id = ${customerId}`, () =>
      refused('too_many_addresses', `An account holds at most ${most} addresses. Delete one first.`),
    ),
    orm
      .insert(customerAddresses)
      .values({ id, customerId, address, rank: rankAt(isDefault ? 'top' : 'bottom', customerId) }),
  ]
  const saved = { id, ...address, isDefault: isDefault || addresses.length === 0 }
  return commitFor(shop, customerId, 'added', statements, saved)
}

/** Saves the address of an order, unless it is saved already or there is no room. Neither is the order's problem. */
export async function rememberAddress(shop: Shop, customerId: string, input: Input): Promise<void> {
  const isNew = guard(
    sql`SELECT count(*) = 0 FROM customer_addresses
      WHERE customer_id = ${customerId} AND address = ${JSON.stringify(toAddress(input))}`,
    () => refused('already_exists', 'This address is already saved.'),
  )
  await addAddress(shop, customerId, input, [isNew]).catch((error: unknown) => {
    if (!(error instanceof ShopError)) throw error
  })
}

/** The default address stays the default until another takes its place. */
export async function updateAddress(
  shop: Shop,
  customerId: string,
  id: string,
  patch: Partial<Input>,
): Promise<SavedAddress> {
  const before = addressOf(await getCustomer(shop, customerId), id)
  const { isDefault = false } = patch
  const address = toAddress({ ...before, ...patch })
  const isChanged = JSON.stringify(address) !== JSON.stringify(toAddress(before))
  if (isChanged) requireStrictAddresses(await shop.settings(), { '': address })
  const update = orm
    .update(customerAddresses)
    .set({ address, rank: isDefault ? rankAt('top', customerId) : undefined })
    .where(owned(customerId, id))
  const saved = { id, ...address, isDefault: isDefault || before.isDefault }
  return commitFor(shop, customerId, 'updated', [addressExists(customerId, id), update], saved)
}

export async function deleteAddress(shop: Shop, customerId: string, id: string): Promise<void> {
  const statements = [addressExists(customerId, id), orm.delete(customerAddresses).where(owned(customerId, id))]
  await commitFor(shop, customerId, 'deleted', statements, null)
}
