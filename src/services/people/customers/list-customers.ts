import { and, desc, sql } from 'drizzle-orm'
import type { z } from 'zod'
import { all, select } from '../../../db/read'
import { customers } from '../../../db/schema/customers'
import { orm } from '../../../db/statement'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { matchesSearch } from './customer-words'
import { presentCustomer, readAddressesOf } from './get-customer'
import type { Customer, customerQuery } from './schemas'

/** Newest first. */
export async function listCustomers(
  shop: Shop,
  { q, limit, cursor }: z.output<typeof customerQuery>,
): Promise<Page<Customer>> {
  const after = decodeCursor(cursor, 'number', 'string')
  const page = orm
    .select()
    .from(customers)
    .where(
      and(
        q ? matchesSearch(q) : undefined,
        after && sql`(${customers.createdAt}, ${customers.id}) < (${after[0]}, ${after[1]})`,
      ),
    )
    .orderBy(desc(customers.createdAt), desc(customers.id))
    .limit(limit + 1)
  const { rows, addresses } = await shop.db.read(
    all({ rows: select(page), addresses: readAddressesOf(sql`(SELECT id FROM ${page})`) }),
  )
  return toPage(
    rows,
    limit,
    (row) => [row.createdAt, row.id],
    (row) => presentCustomer(row, addresses),
  )
}
