// These compare the books with the orders' records in SQL, apart from the code that wrote either.

import { type SQL, sql } from 'drizzle-orm'
import { EXPONENTS } from '../../../domain/core/money'
import type { Sweep } from './checks'
import { CREDITED_AMOUNT, CREDITED_UNITS, FULFILLED, HAS_SHIPPED, LINES, TAKEN_BACK, TO_SHIP } from './order-checks'

const SALES = sql`FROM book_entries e WHERE e.order_id = o.id AND e.kind IN ('line', 'shipping')`
const IS_INVOICED = sql`EXISTS (SELECT 1 ${SALES})`
const ENTRY_COUNT = sql`(SELECT count(*) FROM book_entries WHERE order_id = o.id)`
const STANDING_REFUNDS = sql`FROM refunds WHERE order_id = o.id AND status <> 'failed'`

/** Of the line `l`, the units that the buyer keeps or is still to get. */
const KEPT = sql`(iif(o.status = 'canceled', 0, ${TO_SHIP}) + iif(o.cancel_reason IS 'returned', 0, ${FULFILLED} - ${TAKEN_BACK}))`
const GOODS = sql`(SELECT total((l.total - ${CREDITED_AMOUNT}) * ${KEPT} / nullif(l.quantity - ${CREDITED_UNITS}, 0)) ${LINES})`
const SHIPPING = sql`iif(o.status = 'canceled' AND (o.cancel_reason IS 'returned' OR NOT ${HAS_SHIPPED}), 0,
  max(0, o.total - (SELECT total(l.total) ${LINES}) - (SELECT total(shipping) ${STANDING_REFUNDS})))`
const WORTH = sql`(o.balance + o.amount_paid - o.amount_refunded)`

/** The minor units in one unit of a currency. */
function minorUnits(currency: string): SQL {
  const cases = EXPONENTS.map(([exponent, codes]) => `WHEN instr('${codes}', ${currency}) THEN ${10 ** exponent}`)
  return sql.raw(`CASE ${cases.join(' ')} ELSE 100 END`)
}

const MINOR_RATE = sql`(1.0 * (o.conversion ->> 'rate') * ${minorUnits('o.currency')} / ${minorUnits(`o.conversion ->> 'from'`)})`

const FAULTS = {
  order_balance: [
    'The balance does not follow from what the buyer keeps and has paid.',
    // Each line is rounded by up to half a minor unit.
    sql`o.balance IS NULL OR abs(${WORTH} - max(0, ${GOODS} + ${SHIPPING} - (SELECT total(goodwill) ${STANDING_REFUNDS})))
      > (SELECT count(*) ${LINES}) * 0.501`,
  ],
  book_sales: [
    'The sales that are entered differ from what the order now comes to.',
    sql`iif(${IS_INVOICED},
      (SELECT total(e.net + e.tax) ${SALES}) <> ${WORTH}
        OR EXISTS (SELECT 1 FROM (SELECT l.id AS line, ${KEPT} AS units ${LINES}
          UNION ALL SELECT e.line_id, -e.units ${SALES} AND e.kind = 'line') GROUP BY line HAVING total(units) <> 0),
      ${HAS_SHIPPED} OR (o.status <> 'canceled' AND o.balance <= 0))`,
  ],
  book_tax: [
    "The tax that is entered differs from the order's.",
    sql`${IS_INVOICED} AND (SELECT total(e.tax) ${SALES})
      NOT BETWEEN iif(${WORTH} = o.total, o.tax, 0) AND iif(${WORTH} = 0, 0, o.tax)`,
  ],
  book_layers: [
    "An entry's layers of tax do not add up to its tax.",
    sql`EXISTS (SELECT 1 ${SALES} AND e.layers IS NOT NULL AND (e.tax <> (SELECT total(value ->> 'tax') FROM json_each(e.layers))
      OR e.shop_tax <> (SELECT total(value ->> 'tax') FROM json_each(e.shop_layers))))`,
  ],
  book_currency: [
    "The amounts that are entered in the shop's currency do not follow from the order's rate.",
    // Each entry is rounded by up to one minor unit, and what has been reversed leaves nothing. Money takes
    // over the rounding of the sales that it settles.
    sql`EXISTS (SELECT 1 FROM book_entries e WHERE e.order_id = o.id
        AND (e.currency <> o.currency OR (e.shop_net + e.shop_tax IS NULL) <> (o.conversion IS NULL)))
      OR (o.conversion IS NOT NULL AND EXISTS (SELECT 1 FROM book_entries e WHERE e.order_id = o.id
        GROUP BY iif(e.document_id IS NULL, e.kind, 'sale')
        HAVING abs(total(e.shop_net + e.shop_tax) - total(e.net + e.tax) / ${MINOR_RATE}) > (total(e.net + e.tax) <> 0)
          * iif(e.document_id IS NULL, ${ENTRY_COUNT}, count(*))))`,
  ],
  book_money: [
    'The money that is entered differs from the payments, refunds and lost disputes.',
    sql`EXISTS (SELECT 1 FROM (
        SELECT kind, method, -net AS amount FROM book_entries WHERE order_id = o.id AND kind NOT IN ('line', 'shipping')
        UNION ALL SELECT 'payment', method, amount FROM payments WHERE order_id = o.id AND status = 'succeeded'
        UNION ALL SELECT 'refund', method, amount FROM refunds WHERE order_id = o.id AND status = 'succeeded'
        UNION ALL SELECT 'chargeback', p.method, d.value ->> 'amount' FROM payments p, json_each(p.disputes) d
          WHERE p.order_id = o.id AND d.value ->> 'status' = 'lost'
      ) GROUP BY kind, method HAVING total(amount) <> 0)`,
  ],
  book_documents: [
    'An invoice or credit note differs from its entries, or is missing.',
    sql`EXISTS (SELECT 1 ${SALES} AND NOT EXISTS (SELECT 1 FROM documents WHERE id = e.document_id AND order_id = o.id))
      OR EXISTS (SELECT 1 FROM documents d WHERE d.order_id = o.id AND (d.total < 0 OR d.total IS NOT d.content ->> 'total'
        OR (d.total, d.content ->> 'tax') IS NOT (
          SELECT sum(e.net + e.tax) * iif(d.type = 'invoice', 1, -1), sum(e.tax) * iif(d.type = 'invoice', 1, -1)
          ${SALES} AND e.document_id = d.id)))`,
  ],
} as const

const bookedOrders: Sweep = {
  table: 'orders',
  rowsAtOnce: 500,
  checks: (within) =>
    Object.entries(FAULTS).map(([code, [message, isFaulty]]) => ({
      code,
      message,
      // An order from before the books has nothing in them until it has been entered.
      faults: sql`SELECT o.id FROM orders o WHERE ${within('o')} AND o.imported_name IS NULL
        AND (o.booked IS NOT NULL OR NOT o.predates_books) AND (${isFaulty})`,
    })),
}

/** Invoice numbers up to this one are those of orders from before the books. */
const RESERVED = sql`iif(d.type = 'invoice',
  coalesce((SELECT max(number) FROM orders INDEXED BY orders_before_books WHERE predates_books), 0), 0)`

const numbering: Sweep = {
  table: 'documents',
  rowsAtOnce: 5_000,
  checks: (within) => [
    {
      code: 'document_numbers',
      message: 'The number of this invoice or credit note is out of sequence.',
      faults: sql`SELECT d.id FROM documents d WHERE ${within('d')} AND iif(d.number <= ${RESERVED},
        d.number IS NOT (SELECT number FROM orders WHERE id = d.order_id),
        d.number > ${RESERVED} + 1 AND NOT EXISTS (SELECT 1 FROM documents WHERE type = d.type AND number = d.number - 1))`,
    },
  ],
}

export const bookSweeps: Sweep[] = [bookedOrders, numbering]
