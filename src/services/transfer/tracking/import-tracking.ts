import { sql } from 'drizzle-orm'
import { selectRaw } from '../../../db/read'
import { listOf } from '../../../db/statement'
import { refused } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import { compactTracking } from '../../../domain/sales/carriers'
import { progressOf } from '../../../domain/sales/order-progress'
import { UNDECODABLE } from '../../../domain/transfer/catalog-file/decode'
import { line } from '../../core/fields'
import type { Shop } from '../../core/shop'
import { planTrackingChange } from '../../sales/edits/update-tracking'
import { changeOrders, type DryRun, MOST_ORDERS_AT_ONCE } from '../../sales/orders/change-orders'
import { planFulfillment } from '../../sales/orders/fulfill-order'
import { refuseDoubtfulShipment } from '../../sales/orders/fulfill-orders'
import type { OrderStep } from '../../sales/orders/order-writes'
import type { StoredOrder } from '../../sales/orders/stored-order'
import type { TrackingReport, TrackingRow } from './schemas'

type Parcel = Omit<TrackingReport['rows'][number], 'outcome'>
type Planned = { step?: OrderStep; done: TrackingReport['rows'][number] }

const cell = line()

function numberIn({ order }: TrackingRow): number {
  return Number(/^#?\s*(\d{1,15})$/.exec(order)?.[1] ?? 0)
}

function faultIn(row: TrackingRow): string | undefined {
  const texts = [row.trackingNumber, row.carrier]
  if (!row.order) return 'The order number is missing.'
  if (!numberIn(row)) return `"${row.order.slice(0, 40)}" is not an order number.`
  if (!row.trackingNumber) return 'The tracking number is missing.'
  if (/^\d(?:[.,]\d+)?E\+\d+$/i.test(row.trackingNumber)) {
    return `A spreadsheet has rounded the tracking number to ${row.trackingNumber}. Format its column as text.`
  }
  if (texts.some((text) => text.includes(UNDECODABLE))) return 'Some characters are unreadable. Save as "CSV UTF-8".'
  if (texts.every((text) => cell.safeParse(text).success)) return undefined
  return `A tracking number or a carrier must be one line of at most ${limits.name} characters.`
}

/** The parcels by their orders' ids, and the rows that name none. */
async function matchOrders(
  shop: Shop,
  rows: TrackingRow[],
): Promise<{ parcels: Map<string, Parcel>; errors: TrackingReport['errors'] }> {
  const known = await shop.db.read(
    selectRaw<{ number: number; id: string }>(
      sql`SELECT number, id FROM orders WHERE number IN ${listOf(rows.map(numberIn))}`,
    ),
  )
  const ids = new Map(known.map(({ number, id }) => [number, id]))
  const parcels = new Map<string, Parcel>()
  const errors: TrackingReport['errors'] = []
  for (const written of rows) {
    const { row, trackingNumber, carrier } = written
    const number = numberIn(written)
    const orderId = ids.get(number)
    const [fault, earlier] = [faultIn(written), orderId && parcels.get(orderId)]
    if (fault || !orderId) errors.push({ row, message: fault ?? `There is no order #${number}.` })
    else if (!earlier) parcels.set(orderId, { row, orderId, number, trackingNumber, carrier: carrier || null })
    // A file with a row for each item repeats the parcel.
    else if (earlier.trackingNumber !== trackingNumber) {
      errors.push({ row, message: `Row ${earlier.row} gives order #${number} another tracking number.` })
    }
  }
  return { parcels, errors }
}

function planParcel(shop: Shop, order: StoredOrder, parcel: Parcel): Planned {
  const { trackingNumber, carrier } = parcel
  const numbers = order.fulfillments.flatMap((shipment) => shipment.trackingNumber ?? [])
  if (numbers.map(compactTracking).includes(compactTracking(trackingNumber))) {
    return { done: { ...parcel, outcome: 'unchanged' } }
  }
  // The row more likely means a parcel that has gone than the items that were held back from it.
  const untracked = order.fulfillments.findLast((shipment) => !shipment.trackingNumber)
  if (untracked) {
    const tracking = { trackingNumber, carrier: carrier ?? untracked.carrier, notify: true }
    return { step: planTrackingChange(shop, order, untracked.id, tracking), done: { ...parcel, outcome: 'added' } }
  }
  if (numbers.length > 0 && order.lines.every((sold) => progressOf(order, sold).toShip === 0)) {
    throw refused(
      'already_fulfilled',
      `It has shipped with the tracking number ${numbers.at(-1)}. Change that on its page.`,
    )
  }
  refuseDoubtfulShipment(order)
  return { step: planFulfillment(shop, order, { trackingNumber, carrier }), done: { ...parcel, outcome: 'shipped' } }
}

/** A row that is refused does not stop the others, and a file that is sent again changes nothing more. */
export async function importTracking(shop: Shop, rows: TrackingRow[], { dryRun }: DryRun): Promise<TrackingReport> {
  const { parcels, errors } = await matchOrders(shop, rows)
  const parcelOf = (id: string): Parcel => parcels.get(id) as Parcel
  const ids = [...parcels.keys()]
  const report: TrackingReport = { rows: [], errors }
  // No single batch is the request's answer: a repeat after an interruption has to go on with the rest.
  const unrecorded = { ...shop, once: undefined }
  for (let start = 0; start < ids.length; start += MOST_ORDERS_AT_ONCE) {
    const outcome = await changeOrders(unrecorded, {
      ids: ids.slice(start, start + MOST_ORDERS_AT_ONCE),
      dryRun,
      plan: (order) => planParcel(unrecorded, order, parcelOf(order.id)),
      answer: (batch) => batch,
    })
    report.rows.push(...outcome.done.map(({ id: _, ...row }) => row))
    for (const { id, number, message } of outcome.refused) {
      errors.push({ row: parcelOf(id).row, message: `Order #${number}: ${message}` })
    }
  }
  errors.sort((a, b) => a.row - b.row)
  return report
}
