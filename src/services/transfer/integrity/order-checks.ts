// These work from the records in SQL, apart from the code that wrote them.
import { type SQL, sql } from 'drizzle-orm'
import type { Check, Sweep } from './checks'

/** For the line `l`, the sum of one member over its parts in an order's fulfillments or refunds. */
const unitsIn = (table: string, member: string, only = 'true'): string =>
  `(SELECT total(part.value ->> '${member}') FROM ${table} r, json_each(r.lines) part
    WHERE r.order_id = l.order_id AND part.value ->> 'lineId' = l.id AND ${only})`

export const FULFILLED = sql.raw(unitsIn('fulfillments', 'quantity'))
export const TO_SHIP = sql`(l.quantity - ${FULFILLED} - ${sql.raw(unitsIn('refunds', 'released'))})`
/** Refunded or exchanged. */
const credited = (member: string): SQL =>
  sql.raw(`(${unitsIn('refunds', member, `r.status <> 'failed'`)} + ${unitsIn('returns', `$.exchanged.${member}`)})`)
export const CREDITED_UNITS = credited('quantity')
export const CREDITED_AMOUNT = credited('amount')
/** Shipped units that the buyer no longer has to pay for. */
export const TAKEN_BACK = sql.raw(
  `(${unitsIn('refunds', 'restocked')} + ${unitsIn('refunds', 'kept', `r.status <> 'failed'`)} + ${unitsIn('returns', 'received')})`,
)
export const LINES = sql.raw('FROM order_lines l WHERE l.order_id = o.id')
export const HAS_SHIPPED = sql.raw('EXISTS (SELECT 1 FROM fulfillments WHERE order_id = o.id)')

const FAULTS = {
  order_totals: [
    'The totals do not add up from the lines.',
    sql`o.total <> o.subtotal - o.discount + o.shipping + iif(o.prices_include_tax, 0, o.tax)
      OR o.tax <> (SELECT total(value ->> 'tax') FROM json_each(o.taxes))
      OR (o.subtotal, o.discount, o.tax - o.shipping_tax, 1) IS NOT (
        SELECT sum(l.unit_price * l.quantity), sum(l.discount), sum(l.tax),
          min(l.total = l.unit_price * l.quantity - l.discount + iif(o.prices_include_tax, 0, l.tax)) ${LINES})`,
  ],
  order_tax: [
    'The layers of tax do not add up, or the currency does not fit the rate that the order keeps.',
    sql`EXISTS (SELECT 1 ${LINES} AND l.levies IS NOT NULL AND l.tax <> (SELECT total(value ->> 'tax') FROM json_each(l.levies)))
      OR (o.shipping_levies IS NOT NULL AND o.shipping_tax <> (SELECT total(atom) FROM json_tree(o.shipping_levies) WHERE "key" = 'tax'))
      OR o.conversion ->> 'code' <> o.currency`,
  ],
  order_payments: [
    'The amounts paid and refunded differ from the records, or more was refunded than paid.',
    sql`o.amount_paid <> (SELECT total(amount) FROM payments WHERE order_id = o.id AND status = 'succeeded')
      OR o.amount_refunded <> (SELECT total(amount) FROM refunds WHERE order_id = o.id AND status <> 'failed')
      OR o.amount_refunded > o.amount_paid`,
  ],
  order_refund_holds: [
    'A refund is on hold without staff having been told, or has an obstacle that does not fit its status.',
    sql`EXISTS (SELECT 1 FROM refunds r WHERE r.order_id = o.id AND CASE r.obstacle
      WHEN 'other_refund' THEN r.status = 'succeeded' OR (r.status = 'pending'
        AND NOT EXISTS (SELECT 1 FROM payment_problems WHERE subject_id = r.id AND resolved_at IS NULL))
      WHEN 'action_needed' THEN r.status <> 'pending'
      ELSE r.obstacle IS NOT NULL AND r.status <> 'failed' END)`,
  ],
  order_units: [
    'A line has been shipped, refunded or taken back beyond what was ordered.',
    sql`EXISTS (SELECT 1 ${LINES} AND (${TO_SHIP} < 0 OR ${TAKEN_BACK} > ${FULFILLED}
      OR ${CREDITED_UNITS} > l.quantity OR ${CREDITED_AMOUNT} > l.total))`,
  ],
  order_returns: [
    'A return does not fit its status, its order or its refund.',
    sql`EXISTS (SELECT 1 FROM returns r WHERE r.order_id = o.id AND (
      (r.status IN ('received', 'completed')) <> EXISTS (SELECT 1 FROM json_each(r.lines) WHERE value ->> 'received' > 0)
      OR (r.refund_id IS NOT NULL AND NOT EXISTS (SELECT 1 FROM refunds f WHERE f.id = r.refund_id AND f.order_id = o.id))
      OR EXISTS (SELECT 1 FROM json_each(r.lines) part
        WHERE part.value ->> 'received' NOT BETWEEN part.value ->> 'restocked' AND part.value ->> 'quantity'
          OR NOT EXISTS (SELECT 1 ${LINES} AND l.id = part.value ->> 'lineId'))))`,
  ],
  order_withdrawals: [
    'A withdrawal names a return that the order does not have.',
    sql`EXISTS (SELECT 1 FROM withdrawals w WHERE w.order_id = o.id AND w.return_id IS NOT NULL
      AND NOT EXISTS (SELECT 1 FROM returns r WHERE r.id = w.return_id AND r.order_id = o.id))`,
  ],
  order_status: [
    "A status does not follow from the order's records.",
    sql`o.payment_status <> CASE WHEN o.amount_paid - o.amount_refunded >= o.total THEN 'paid'
        WHEN o.amount_refunded > 0 THEN iif(o.amount_refunded < o.amount_paid, 'partially_refunded', 'refunded')
        WHEN o.amount_paid = 0 THEN 'pending'
        ELSE iif(o.balance <= 0 AND o.balance + o.amount_paid > 0, 'paid', 'partially_paid') END
      OR o.fulfillment_status <> iif(${HAS_SHIPPED},
        iif(EXISTS (SELECT 1 ${LINES} AND ${TO_SHIP} > 0), 'partial', 'fulfilled'), 'unfulfilled')
      OR (o.status <> 'canceled'
        AND (o.status = 'completed') <> (o.fulfillment_status = 'fulfilled' AND coalesce(o.balance, o.total - o.amount_paid) <= 0))`,
  ],
} as const

export const orderSweep: Sweep = {
  table: 'orders',
  rowsAtOnce: 1_000,
  checks: (within) => [
    {
      code: 'order_imported',
      message: "An imported order has one of the shop's numbers, is open, or has payments.",
      faults: sql`SELECT o.id FROM orders o WHERE ${within('o')} AND iif(o.imported_name IS NULL, o.number < 0,
        o.number >= 0 OR o.status = 'open' OR o.balance IS NOT 0 OR o.hold_expires_at IS NOT NULL
          OR NOT EXISTS (SELECT 1 ${LINES}) OR EXISTS (SELECT 1 FROM payments WHERE order_id = o.id))`,
    },
    ...Object.entries(FAULTS).map(([code, [message, isFaulty]]) => ({
      code,
      message,
      faults: sql`SELECT o.id FROM orders o WHERE ${within('o')} AND o.imported_name IS NULL AND (${isFaulty})`,
    })),
  ],
}

/** Each compares a counter with many orders, and so needs them all at one moment. */
export const orderCounterChecks: Check[] = [
  {
    code: 'units_in_order',
    message: 'The units on order differ from what open orders have left to ship.',
    faults: sql`SELECT id FROM (
        SELECT id, units_in_order AS units FROM variants WHERE units_in_order <> 0
        UNION ALL SELECT l.variant_id, -${TO_SHIP} FROM orders o CROSS JOIN order_lines l ON l.order_id = o.id
          WHERE o.status = 'open'
      ) counted GROUP BY id HAVING sum(units) <> 0 AND EXISTS (SELECT 1 FROM variants v WHERE v.id = counted.id)`,
  },
  {
    code: 'discount_uses',
    message: 'The count of uses differs from the orders that use the discount.',
    faults: sql`SELECT id FROM (
        SELECT id, uses FROM discounts UNION ALL SELECT discount_id, -1 FROM orders WHERE uses_discount
      ) counted GROUP BY id HAVING sum(uses) <> 0 AND EXISTS (SELECT 1 FROM discounts d WHERE d.id = counted.id)`,
  },
]
