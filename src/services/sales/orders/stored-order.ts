import { getTableColumns, getTableName, type SQL, sql } from 'drizzle-orm'
import { toSnakeCase } from 'drizzle-orm/casing'
import type { SQLiteTable } from 'drizzle-orm/sqlite-core'
import { type Read, selectTemplate } from '../../../db/read'
import { fulfillments, orderLines, orders, payments, refunds } from '../../../db/schema/orders'
import { returns } from '../../../db/schema/returns'
import { orm, type Params, param } from '../../../db/statement'
import { requireNotImported } from '../../../domain/sales/imported-orders'
import { withPastGoodwill } from '../../../domain/sales/order-history'

export type OrderRow = typeof orders.$inferSelect
export type StoredLine = typeof orderLines.$inferSelect
export type StoredPayment = typeof payments.$inferSelect
export type StoredRefund = typeof refunds.$inferSelect
export type StoredFulfillment = typeof fulfillments.$inferSelect
export type StoredReturn = typeof returns.$inferSelect

/** It holds the token, so it must go through `presentOrder` before it leaves the shop. */
export type StoredOrder = OrderRow & {
  lines: StoredLine[]
  payments: StoredPayment[]
  refunds: StoredRefund[]
  fulfillments: StoredFulfillment[]
  returns: StoredReturn[]
  /** Read only for a canceled order that is not yet in the books. */
  canceledAt: number | null
  /** The buyer has withdrawn, and staff have not dealt with it yet. */
  hasOpenWithdrawal?: boolean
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
  const rows = selectTemplate(() =>
    orm
      .select({
        ...getTableColumns(orders),
        lines: recordsIn(orderLines, 'position'),
        payments: recordsIn(payments, 'rowid'),
        refunds: recordsIn(refunds, 'rowid'),
        fulfillments: recordsIn(fulfillments, 'rowid'),
        returns: recordsIn(returns, 'rowid'),
        hasOpenWithdrawal: sql`EXISTS (SELECT 1 FROM withdrawals INDEXED BY withdrawals_by_order
          WHERE order_id = orders.id AND resolved_at IS NULL)`.mapWith(Boolean),
        canceledAt: sql<
          number | null
        >`iif(booked IS NULL AND status = 'canceled', coalesce((SELECT max(at) FROM audit_entries
          WHERE subject_id = orders.id AND action = 'order.canceled'), updated_at), NULL)`,
      })
      .from(orders)
      .where(condition)
      .orderBy(sql`number DESC`),
  )
  return (params) =>
    rows(params).map((found) =>
      found.map((order) => (order.booked ? order : withPastGoodwill(order, order.canceledAt))),
    )
}

const orderById = ordersWhere(sql`id = ${param('id')}`)

export function orderToShow(id: string): Read<StoredOrder | undefined> {
  return orderById({ id }).map(([order]) => order)
}

/** For whatever acts on an order, so it refuses an imported one. */
export function storedOrder(id: string): Read<StoredOrder | undefined> {
  return orderToShow(id).map((order) => order && requireNotImported(order))
}
