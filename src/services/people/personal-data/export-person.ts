import { inArray, sql } from 'drizzle-orm'
import { all, select, selectRaw } from '../../../db/read'
import { documents } from '../../../db/schema/books'
import { carts } from '../../../db/schema/selling'
import { auditEntries } from '../../../db/schema/system'
import { listOf, orm, param } from '../../../db/statement'
import { toTimestamp } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { presentRecord, presentWholeOrder } from '../../sales/orders/present-order'
import { ordersWhere } from '../../sales/orders/stored-order'
import { withdrawalsWhere } from '../../sales/withdrawals/find-withdrawals'
import { presentCustomer, readAddressesOf, readCustomerRow } from '../customers/get-customer'
import { findPerson, withdrawalsOf } from './find-person'
import type { PersonalData } from './schemas'
import { searchTable } from './search-table'

// Keeps each answer well below what libSQL will send.
const RECORDS_PER_READ = 100

const ordersWithIds = ordersWhere(sql`id IN (SELECT value FROM json_each(${param('ids')}))`)

type Records = Pick<PersonalData, 'orders' | 'returns' | 'documents' | 'history'>

async function recordsAbout(shop: Shop, subjectIds: string[]): Promise<Records> {
  const ids = listOf(subjectIds)
  const { orders, issued, entries } = await shop.db.read(
    all({
      orders: ordersWithIds({ ids: JSON.stringify(subjectIds) }),
      issued: select(orm.select().from(documents).where(inArray(documents.orderId, ids))),
      entries: select(orm.select().from(auditEntries).where(inArray(auditEntries.subjectId, ids))),
    }),
  )
  const settings = await shop.settings()
  return {
    orders: orders.map((order) => presentWholeOrder(shop, order, settings)),
    returns: orders.flatMap(({ returns }) =>
      returns.map((one) => ({ ...presentRecord(one), updatedAt: toTimestamp(one.updatedAt) })),
    ),
    documents: issued.map(({ orderId, type, number, issuedAt, content }) => ({
      orderId,
      type,
      number,
      issuedAt: toTimestamp(issuedAt),
      ...content,
    })),
    // Who on the staff did it is someone else's data.
    history: entries.map(({ at, action, subjectId, actorType, changes }) => ({
      at: toTimestamp(at),
      action,
      subjectId,
      by: actorType,
      changes,
    })),
  }
}

/** It leaves out what opens a door: the password's hash, sessions, orders' tokens and carts' ids. */
export async function exportPerson(shop: Shop, email: string): Promise<PersonalData> {
  const { customerIds, orderIds, cartIds } = await findPerson(shop, email)
  const isToThem = await searchTable(shop, 'outbox', sql`kind = 'email' AND recipient = ${email}`)
  const { lines, shippingAddress, billingAddress, discountCode, note, typed, metadata, orderId } = carts
  const inCart = {
    orderId,
    email: carts.email,
    lines,
    shippingAddress,
    billingAddress,
    discountCode,
    note,
    typed,
    metadata,
  }
  const own = await shop.db.read(
    all({
      account: readCustomerRow('email', email),
      withdrawals: withdrawalsWhere(withdrawalsOf({ email, orderIds })),
      addresses: readAddressesOf(listOf(customerIds)),
      carts: select(
        orm
          .select(inCart)
          .from(carts)
          .where(inArray(carts.id, listOf(cartIds))),
      ),
      emails: selectRaw<{ topic: string; status: string; createdAt: number }>(
        sql`SELECT topic, status, created_at AS createdAt FROM outbox WHERE ${isToThem}`,
      ),
    }),
  )
  const subjectIds = [...customerIds, ...orderIds]
  const parts: Records[] = []
  for (let start = 0; start < subjectIds.length; start += RECORDS_PER_READ) {
    parts.push(await recordsAbout(shop, subjectIds.slice(start, start + RECORDS_PER_READ)))
  }
  return {
    email,
    exportedAt: toTimestamp(shop.now()),
    customer: own.account ? presentCustomer(own.account, own.addresses, shop.actor) : null,
    orders: parts.flatMap(({ orders }) => orders).sort((a, b) => b.number - a.number),
    returns: parts.flatMap(({ returns }) => returns),
    withdrawals: own.withdrawals.map(({ id: _, ...declared }) => declared),
    documents: parts.flatMap((part) => part.documents),
    carts: own.carts,
    emails: own.emails.map(presentRecord),
    history: parts.flatMap(({ history }) => history),
  }
}
