import { getTableColumns, getTableName, type SQL, sql } from 'drizzle-orm'
import { toSnakeCase } from 'drizzle-orm/casing'
import type { SQLiteTable } from 'drizzle-orm/sqlite-core'
import { type Read, selectTemplate } from '../../../db/read'
import { fulfillments, orderLines, orders, payments, refunds } from '../../../db/schema/orders'
import { orm, type Params, param } from '../../../db/statement'

export type OrderRow = typeof orders.$inferSelect
export type StoredLine = typeof orderLines.$inferSelect
export type StoredPayment = typeof payments.$inferSelect
export type StoredRefund = typeof refunds.$inferSelect
export type StoredFulfillment = typeof fulfillments.$inferSelect

/** It holds the token, so it must go through `presentOrder` before it leaves the shop. */
export type StoredOrder = OrderRow & {
  lines: StoredLine[]
  payments: StoredPayment[]
  refunds: StoredRefund[]
  fulfillments: StoredFulfillment[]
}

/** An order's rows in another table, as one JSON column, so that any number of whole orders is one query. */
function recordsIn<Table extends SQLiteTable>(table: Table, order: string): SQL<Table['$inferSelect'][]> {
  const members = Object.entries(getTableColumns(table)).map(([field, { dataType }]) => {
    const column = `"${toSnakeCase(field)}"`
    return `'${field}', ${dataType === 'json' ? `json(${column})` : column}`
  })
  const rows = `SELECT * FROM ${getTableName(table)} WHERE order_id = orders.id ORDER BY ${order}`
  return sql.raw(`(SELECT json_group_array(json_object(${members.join(', ')})) FROM (${rows}))`).mapWith(JSON.parse)
}

/** Whole orders, newest first. The condition may have `param`s. */
export function ordersWhere(condition: SQL): (params?: Params) => Read<StoredOrder[]> {
  return selectTemplate(() =>
    orm
      .select({
        ...getTableColumns(orders),
        lines: recordsIn(orderLines, 'position'),
        payments: recordsIn(payments, 'rowid'),
        refunds: recordsIn(refunds, 'rowid'),
        fulfillments: recordsIn(fulfillments, 'rowid'),
      })
      .from(orders)
      .where(condition)
      .orderBy(sql`number DESC`),
  )
}

const orderById = ordersWhere(sql`id = ${param('id')}`)

export function storedOrder(id: string): Read<StoredOrder | undefined> {
  return orderById({ id }).map(([order]) => order)
}
