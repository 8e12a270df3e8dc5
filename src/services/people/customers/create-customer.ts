import type { z } from 'zod'
import { insertRows } from '../../../db/bulk'
import { customerAddresses, customers } from '../../../db/schema/customers'
import { orm, orRefuse } from '../../../db/statement'
import { type ShopError, taken } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { mergeMetadata } from '../../../domain/core/metadata'
import { hashPassword } from '../../../integrations/passwords'
import { requireStrictAddresses, toAddress } from '../../core/address'
import type { Write } from '../../core/commit'
import { commit } from '../../core/commit'
import { event } from '../../core/events'
import { checkMetadata } from '../../core/metadata'
import type { Shop } from '../../core/shop'
import { indexWords } from './customer-words'
import { presentCustomer } from './get-customer'
import type { Customer, customerInput } from './schemas'

export function emailTaken(): ShopError {
  return taken('email', 'This email address already has an account.')
}

type Extras = { id?: string; statements?: Write[] }

export async function createCustomer(
  shop: Shop,
  {
    email,
    name = email,
    password,
    addresses = [],
    metadata,
    taxExempt,
    acceptsMarketing,
  }: z.output<typeof customerInput>,
  { id = newId('cus'), statements = [] }: Extras = {},
): Promise<Customer> {
  await checkMetadata(shop, 'customer', metadata)
  if (addresses.length > 0) {
    const byField = Object.fromEntries(addresses.map((address, index) => [`addresses.${index}`, address]))
    requireStrictAddresses(await shop.settings(), byField)
  }
  const passwordHash = password ? await hashPassword(password) : null
  const row = {
    id,
    email,
    name,
    passwordHash,
    emailVerifiedAt: null,
    createdAt: shop.now(),
    updatedAt: null,
    metadata: mergeMetadata({}, metadata),
    taxExempt: taxExempt ?? false,
    acceptsMarketing: acceptsMarketing ?? false,
  }
  const addressRows = addresses.map((address, index) => ({
    id: newId('adr'),
    customerId: id,
    address: toAddress(address),
    rank: -index,
  }))
  const customer = presentCustomer(row, addressRows, shop.actor)
  return commit(shop, {
    statements: [
      orRefuse(orm.insert(customers).values(row), emailTaken),
      ...insertRows(customerAddresses, addressRows),
      ...indexWords(row),
      ...statements,
      event('customer.created', customer),
    ],
    audit: { action: 'customer.created', subjectId: id, after: { email, name, metadata, taxExempt, acceptsMarketing } },
    result: customer,
    changesCatalog: false,
  })
}
