import { inArray, sql } from 'drizzle-orm'
import { insertRows } from '../../../../db/bulk'
import { all, type Read, select } from '../../../../db/read'
import { customerAddresses, customers, customerWords } from '../../../../db/schema/customers'
import { guard, listOf, orm, orRefuse } from '../../../../db/statement'
import type { Address } from '../../../../domain/core/address'
import { newId } from '../../../../domain/core/ids'
import { limits } from '../../../../domain/core/limits'
import type { Values } from '../../../../domain/transfer/imports/value-changes'
import { commit, stale } from '../../../core/commit'
import type { Shop } from '../../../core/shop'
import { wordRowsOf } from '../../../people/customers/customer-words'
import { type AddressRow, type CustomerRow, readAddressesOf } from '../../../people/customers/get-customer'
import { CUSTOMER_HEADERS, type CustomerField, type ListedCustomer, mailboxOf, readCustomer } from './customer-rows'
import type { Checked, FileKind } from './kind'

type Account = { row: CustomerRow; addresses: AddressRow[] }

function accountsOf(listed: ListedCustomer[]): Read<Map<string, Account>> {
  const emails = listOf(listed.map(({ email }) => email))
  return all({
    rows: select(orm.select().from(customers).where(inArray(customers.email, emails))),
    addresses: readAddressesOf(sql`(SELECT id FROM customers WHERE email IN ${emails})`),
  }).map(({ rows, addresses }) => {
    const byCustomer = Map.groupBy(addresses, ({ customerId }) => customerId)
    return new Map(rows.map((row) => [row.email, { row, addresses: byCustomer.get(row.id) ?? [] }]))
  })
}

/** Anyone can register any address, and must not be handed its owner's details by an import. */
function isUnproven(account: Account | undefined): boolean {
  return Boolean(account?.row.passwordHash && !account.row.emailVerifiedAt)
}

function placeOf({ line1, line2, city, postalCode, country }: Address): string {
  return [line1, line2, city, postalCode, country].join('\n').toLowerCase()
}

/** Addresses are only ever added, behind those that the account has. */
function merged(shop: Shop, listed: ListedCustomer, before: Account | undefined): Account {
  const old = before?.row
  const row: CustomerRow = {
    ...(old ?? { id: newId('cus'), passwordHash: null, emailVerifiedAt: null, createdAt: shop.now(), metadata: {} }),
    email: listed.email,
    name: listed.name ?? old?.name ?? listed.email,
    taxExempt: listed.taxExempt ?? old?.taxExempt ?? false,
    acceptsMarketing: listed.acceptsMarketing ?? old?.acceptsMarketing ?? false,
    updatedAt: old ? shop.now() : null,
  }
  const addresses = [...(before?.addresses ?? [])]
  for (const address of listed.addresses) {
    const isThere = (saved: AddressRow): boolean =>
      placeOf(saved.address) === placeOf(address) &&
      (saved.address.name === address.name || listed.addresses.length === 1)
    if (addresses.length >= limits.addressesPerCustomer || addresses.some(isThere)) continue
    addresses.push({ id: newId('adr'), customerId: row.id, address, rank: (addresses.at(-1)?.rank ?? 1) - 1 })
  }
  return { row, addresses }
}

function fieldsOf({ email, name, taxExempt, acceptsMarketing }: CustomerRow): Values {
  return { email, name, taxExempt, acceptsMarketing }
}

function valuesOf({ row, addresses }: Account): Values {
  const printed = addresses.map(({ address }, at) => [
    `address ${at + 1}`,
    Object.values(address).filter(Boolean).join(', '),
  ])
  return { ...fieldsOf(row), ...Object.fromEntries(printed) }
}

export const customersFile: FileKind<CustomerField, ListedCustomer> = {
  headers: CUSTOMER_HEADERS,
  needs: 'a column "Email", and none of prices, SKUs or stock',
  recognizes: (has) => has('email') && !has('productColumn'),
  groupBy: mailboxOf,

  async check(groups, checking) {
    const { shop, problems } = checking
    const wanted = groups.flatMap((rows) => readCustomer(rows, checking))
    const accounts = await shop.db.read(accountsOf(wanted.map(({ listed }) => listed)))
    return wanted.flatMap(({ row, listed }): Checked<ListedCustomer>[] => {
      const account = accounts.get(listed.email)
      const [before, after] = [account && valuesOf(account), valuesOf(merged(shop, listed, account))]
      if (isUnproven(account) && JSON.stringify(before) !== JSON.stringify(after)) {
        const message = `${listed.email} has an account whose email address is not verified. It may be a stranger's, so it stays as it is.`
        problems.warnings.push({ row, message })
        return []
      }
      if ((account?.addresses.length ?? 0) + listed.addresses.length > limits.addressesPerCustomer) {
        problems.warnings.push({
          row,
          message: `A customer keeps ${limits.addressesPerCustomer} addresses. Any further ones are left out.`,
        })
      }
      return [{ row, subject: listed.email, before, after, item: listed }]
    })
  },

  // It publishes no event, so neither email nor webhooks go out.
  async write(shop, items, job) {
    const accounts = await shop.db.read(accountsOf(items))
    const changes = items.flatMap((listed) => {
      const before = accounts.get(listed.email)
      const after = merged(shop, listed, before)
      const isSame = before && JSON.stringify(valuesOf(before)) === JSON.stringify(valuesOf(after))
      return isSame || isUnproven(before) ? [] : [{ before, after }]
    })
    if (changes.length === 0) return
    const rows = changes.map(({ after }) => after.row)
    const ids = listOf(rows.map(({ id }) => id))
    const seen = changes.flatMap(({ before }) => (before ? [[before.row.id, before.row.updatedAt]] : []))
    const keep = ['email', 'passwordHash', 'emailVerifiedAt', 'createdAt', 'metadata'] as const
    await commit(shop, {
      statements: [
        guard(
          sql`SELECT count(*) = ${seen.length} FROM json_each(${JSON.stringify(seen)}) seen
          CROSS JOIN customers c ON c.id = seen.value ->> 0 AND c.updated_at IS seen.value ->> 1`,
          stale,
        ),
        ...insertRows(customers, rows, { upsertOn: 'id', keep: [...keep] }).map((insert) => orRefuse(insert, stale)),
        ...insertRows(
          customerAddresses,
          changes.flatMap(({ before, after }) => after.addresses.slice(before?.addresses.length ?? 0)),
        ),
        sql`DELETE FROM customer_words WHERE customer_id IN ${ids}`,
        ...insertRows(customerWords, rows.flatMap(wordRowsOf)),
        // Their past orders may have been imported first.
        sql`UPDATE orders SET customer_id = (SELECT c.id FROM customers c WHERE c.email = orders.email)
          WHERE email IN ${listOf(rows.map(({ email }) => email))} AND +customer_id IS NULL AND +number < 0`,
      ],
      audit: changes.map(({ before, after }) => ({
        action: before ? 'customer.updated' : 'customer.created',
        subjectId: after.row.id,
        before: before && fieldsOf(before.row),
        after: { ...fieldsOf(after.row), importId: job.id },
      })),
      result: null,
      changesCatalog: false,
    })
  },
}
