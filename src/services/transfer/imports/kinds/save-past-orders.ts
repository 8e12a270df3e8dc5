import { sql } from 'drizzle-orm'
import { insertRows } from '../../../../db/bulk'
import { all, type Read, selectRaw, selectValue } from '../../../../db/read'
import { LOWEST_INDEXED_ORDER } from '../../../../db/schema/order-search'
import { fulfillments, orderLines, orders } from '../../../../db/schema/orders'
import { guard, listOf, orRefuse } from '../../../../db/statement'
import { newId, newToken } from '../../../../domain/core/ids'
import { NO_PRODUCT } from '../../../../domain/sales/counter-sale'
import { numberBelow, preferredNumber } from '../../../../domain/sales/imported-orders'
import type { ImportJob } from '../../../../domain/transfer/imports/job'
import type { PastOrder } from '../../../../domain/transfer/imports/shopify-order'
import { commit, stale } from '../../../core/commit'
import type { Shop } from '../../../core/shop'
import type { StoredOrder } from '../../../sales/orders/stored-order'
import { indexOrders } from '../../../sales/search/index-order'

type Known = Pick<PastOrder, 'importedName' | 'createdAt' | 'total' | 'paymentStatus' | 'amountRefunded'>

const LOWEST_INDEXED = sql.raw(LOWEST_INDEXED_ORDER)

/** By their old names. */
export function importedAmong(wanted: PastOrder[]): Read<Map<string, Known>> {
  return selectRaw<Known>(sql`SELECT imported_name AS importedName, created_at AS createdAt, total,
      payment_status AS paymentStatus, amount_refunded AS amountRefunded
    FROM orders WHERE imported_number IS NOT NULL AND imported_number IN ${listOf(wanted.map((one) => one.importedNumber))}`).map(
    (rows) => new Map(rows.map((row) => [row.importedName, row])),
  )
}

function toStored({ lines: pastLines, isCanceled, fulfilledAt, ...past }: PastOrder, number: number): StoredOrder {
  const id = newId('ord')
  const lines = pastLines.map(({ isFulfilled: _, ...line }, position) => ({
    ...line,
    id: newId('line'),
    orderId: id,
    position,
    variantId: NO_PRODUCT,
    productId: NO_PRODUCT,
    tax: 0,
    taxPercent: 0,
    total: line.unitPrice * line.quantity - line.discount,
    imageUrl: null,
    levies: null,
  }))
  const shipped = lines
    .filter((_, at) => pastLines[at]?.isFulfilled)
    .map(({ id, quantity }) => ({ lineId: id, quantity }))
  const parcel = { id: newId('ful'), orderId: id, carrier: null, trackingNumber: null, trackingUrl: null }
  return {
    ...past,
    id,
    number,
    version: 1,
    updatedAt: past.createdAt,
    // Closed, settled and already booked as nothing, so that no list of work and no job takes it up.
    status: isCanceled ? 'canceled' : 'completed',
    balance: 0,
    booked: { isInvoiced: false, parts: [] },
    predatesBooks: false,
    holdExpiresAt: null,
    cancelReason: isCanceled ? 'staff' : null,
    canceledAt: null,
    fulfillmentStatus: shipped.length === 0 ? 'unfulfilled' : shipped.length < lines.length ? 'partial' : 'fulfilled',
    clientKey: null,
    customerId: null,
    shippingTax: 0,
    paymentMethod: 'imported',
    cardSessions: [],
    discountId: null,
    discounts: [],
    usesDiscount: false,
    token: newToken(),
    language: null,
    shippingMethodId: '',
    pickup: null,
    metadata: {},
    conversion: null,
    taxTreatment: null,
    shippingLevies: null,
    manualPaymentName: null,
    lines,
    fulfillments: shipped.length > 0 ? [{ ...parcel, lines: shipped, createdAt: fulfilledAt }] : [],
    payments: [],
    refunds: [],
    returns: [],
  }
}

/** Publishes no event and moves no stock. Orders that are already there stay as they are. */
export async function savePastOrders(shop: Shop, items: PastOrder[], job: ImportJob): Promise<void> {
  const preferred = listOf(items.flatMap(({ importedNumber }) => preferredNumber(importedNumber) ?? []))
  const found = await shop.db.read(
    all({
      known: importedAmong(items),
      taken: selectRaw<{ number: number }>(sql`SELECT number FROM orders WHERE number IN ${preferred}`),
      lowest: selectValue<number>(sql`SELECT coalesce(min(number), 0) FROM orders`),
      indexedFrom: selectValue<number>(
        sql`SELECT ${LOWEST_INDEXED} FROM orders WHERE number < ${LOWEST_INDEXED} LIMIT 1`,
      ),
    }),
  )
  const taken = new Set(found.taken.map(({ number }) => number))
  let lowest = found.lowest ?? 0
  const added = items
    .filter(({ importedName }) => !found.known.has(importedName))
    .map((item) => {
      const wanted = preferredNumber(item.importedNumber)
      const number = wanted === undefined || taken.has(wanted) ? numberBelow(lowest) : wanted
      taken.add(number)
      lowest = Math.min(lowest, number)
      return toStored(item, number)
    })
    .sort((one, other) => one.number - other.number)
  if (added.length === 0) return
  // While the search index is being filled from the top, what lies below it is left for that job.
  const { indexedFrom } = found
  await commit(shop, {
    statements: [
      ...(indexedFrom === undefined ? [] : [guard(sql`${LOWEST_INDEXED} = ${indexedFrom}`, stale)]),
      ...insertRows(orders, added).map((insert) => orRefuse(insert, stale)),
      ...insertRows(
        orderLines,
        added.flatMap((order) => order.lines),
      ),
      ...insertRows(
        fulfillments,
        added.flatMap((order) => order.fulfillments),
      ),
      indexOrders(added.filter(({ number }) => indexedFrom === undefined || number > indexedFrom)),
      // A stranger may have registered the address. An account without a password is entered only by an emailed link.
      sql`UPDATE orders SET customer_id = (SELECT c.id FROM customers c
          WHERE c.email = orders.email AND (c.email_verified_at IS NOT NULL OR c.password_hash IS NULL))
        WHERE number IN ${listOf(added.map(({ number }) => number))}`,
    ],
    audit: added.map(({ id, importedName }) => ({
      action: 'order.imported' as const,
      subjectId: id,
      after: { name: importedName, importId: job.id },
    })),
    result: null,
    changesCatalog: false,
  })
}
