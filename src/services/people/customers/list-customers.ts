import { and, type SQL, sql } from 'drizzle-orm'
import type { z } from 'zod'
import { all, select } from '../../../db/read'
import { customers } from '../../../db/schema/customers'
import { orm } from '../../../db/statement'
import { changedSince } from '../../core/changed-since'
import { decodeCursor, type Page, toPage } from '../../core/paging'
import type { Shop } from '../../core/shop'
import { matchesSearch } from './customer-words'
import { type CustomerRow, presentCustomer, readAddressesOf } from './get-customer'
import type { Customer, customerQuery } from './schemas'

type Query = z.output<typeof customerQuery>
type Order = { where: SQL | undefined; by: SQL; timeOf(row: CustomerRow): number }

function newestFirst({ q, cursor }: Query): Order {
  const after = decodeCursor(cursor, 'number', 'string')
  return {
    where: and(
      q ? matchesSearch(q) : undefined,
      after && sql`(${customers.createdAt}, ${customers.id}) < (${after[0]}, ${after[1]})`,
    ),
    by: sql`${customers.createdAt} DESC, ${customers.id} DESC`,
    timeOf: (row) => row.createdAt,
  }
}

function oldestChangeFirst({ q, cursor, limit }: Query, updatedSince: string): Order {
  const [time, id] = decodeCursor(cursor, 'number', 'string') ?? [0, '']
  const ids = changedSince({
    table: 'customers',
    key: 'id',
    byAge: 'customers_by_age',
    since: sql`${Math.max(time, Date.parse(updatedSince))}`,
    after: sql`${time}, ${id}`,
    where: q ? sql`+o.id IN (SELECT id FROM customers WHERE ${matchesSearch(q)})` : sql`true`,
    limit: sql.raw(String(limit + 1)),
  })
  return {
    where: sql`${customers.id} IN ${ids}`,
    by: sql`coalesce(${customers.updatedAt}, ${customers.createdAt}), ${customers.id}`,
    timeOf: (row) => row.updatedAt ?? row.createdAt,
  }
}

export async function listCustomers(shop: Shop, query: Query): Promise<Page<Customer>> {
  const { updatedSince, limit } = query
  const order = updatedSince ? oldestChangeFirst(query, updatedSince) : newestFirst(query)
  const page = orm
    .select()
    .from(customers)
    .where(order.where)
    .orderBy(order.by)
    .limit(limit + 1)
  const { rows, addresses } = await shop.db.read(
    all({ rows: select(page), addresses: readAddressesOf(sql`(SELECT id FROM ${page})`) }),
  )
  return toPage(
    rows,
    limit,
    (row) => [order.timeOf(row), row.id],
    (row) => presentCustomer(row, addresses, shop.actor),
  )
}
