// What a new shipping address does to an open order's amounts. Both addresses are priced by today's rules, and only
// what differs between them changes: a typo never brings in a rate or a price that has changed since the sale.

import { all } from '../../../db/read'
import { refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { shareOf } from '../../../domain/core/shares'
import { NO_SHIPPING } from '../../../domain/sales/counter-sale'
import { progressOf } from '../../../domain/sales/order-progress'
import { reportedRegion } from '../../../domain/sales/places'
import { isReplacement, lessUnits, retotal } from '../../../domain/sales/revise-order'
import type { SellingTerms } from '../../../domain/sales/selling-terms'
import type { Rate } from '../../../domain/sales/tax'
import { treatmentAt } from '../../../domain/sales/tax-treatment'
import type { Shop } from '../../core/shop'
import type { StoredLine, StoredOrder } from '../orders/stored-order'
import { type EditBasis, editBasis, isShippedBy, orderTerms } from './edit-basis'
import { asSold, type Rated } from './revise-lines'
import {
  chosenShipping,
  currentShipping,
  offersFor,
  type Shipping,
  type ShippingChoice,
  shippingBy,
  shippingClassOf,
} from './revise-shipping'
import type { Destination } from './switch-pickup'

type Side = { order: StoredOrder; basis: EditBasis; terms: SellingTerms }
type Move = { from: Side; to: Side }

const rateAt = ({ terms }: Side, taxClass: string): Rate | undefined => terms.rateOf(taxClass)
const placeOf = ({ order: { shippingAddress } }: Side): string =>
  `${shippingAddress.country}-${reportedRegion(shippingAddress)}`

/** Large enough that rounding it loses nothing of a ratio. */
const SAMPLE_PRICE = 1e12

/** For what has no known class, the rate that was charged points to one. */
function classOf({ from }: Move, sold: Rate | undefined): string | undefined {
  const fits = (taxClass: string): boolean => (rateAt(from, taxClass)?.millionths ?? 0) === (sold?.millionths ?? 0)
  return ['standard', ...from.basis.taxRates.map((rate) => rate.taxClass)].find(fits) ?? (sold && 'standard')
}

/** Gives `sold` itself where the move changes nothing. */
function movedRate({ from, to }: Move, sold: Rate | undefined, taxClass: string | undefined): Rate | undefined {
  if (!taxClass) return sold
  const [was, now] = [rateAt(from, taxClass), rateAt(to, taxClass)]
  const isSame = JSON.stringify(was) === JSON.stringify(now) && (!now || placeOf(from) === placeOf(to))
  return isSame ? sold : now
}

/** A price that was adjusted to the buyer's tax follows that tax. Undefined where the move changes no price. */
function repricing(
  { from, to }: Move,
  line: StoredLine,
  taxClass = 'standard',
): ((part: StoredLine) => StoredLine) | undefined {
  const [was, now] = [from.terms.adjust(SAMPLE_PRICE, taxClass), to.terms.adjust(SAMPLE_PRICE, taxClass)]
  if (was === now) return undefined
  // Starting from the catalog's price, where that is what was paid, saves rounding twice.
  const listed = from.basis.offers.get(line.variantId)?.unitPrice
  const isListed = listed !== undefined && from.terms.priceOf(listed, taxClass) === line.unitPrice
  const unitPrice = isListed ? to.terms.priceOf(listed, taxClass) : shareOf(line.unitPrice, now, was)
  return (part) => ({
    ...part,
    unitPrice,
    discount: part.discount && shareOf(part.discount, unitPrice, line.unitPrice),
  })
}

/** What has shipped or been refunded keeps its price, so the rest of its line becomes a line of its own. */
function movedLine(move: Move, line: StoredLine): Rated[] {
  const { order, basis } = move.from
  const sold = asSold(order, line)
  const { toShip } = progressOf(order, line)
  const taxClass = basis.offers.get(line.variantId)?.taxClass ?? classOf(move, sold.rate)
  const rate = movedRate(move, sold.rate, taxClass)
  const reprice = repricing(move, line, taxClass)
  if (toShip === 0 || (rate === sold.rate && !reprice) || isReplacement(order, line)) return [sold]
  if (toShip === line.quantity) return [{ line: reprice?.(line) ?? { ...line }, rate }]
  const kept = lessUnits(order, line, toShip)
  const rest = { ...line, id: newId('lin'), quantity: toShip, discount: line.discount - kept.discount }
  return [
    { line: kept, rate: sold.rate, keepsTax: true },
    { line: reprice?.(rest) ?? rest, rate },
  ]
}

/** Shipping is earned by the first parcel, and from then on keeps its price. */
async function movedShipping(shop: Shop, move: Move): Promise<Shipping> {
  const { from, to } = move
  const current = currentShipping(from.order)
  if (from.order.fulfillments.length > 0 || from.order.refunds.some(({ shipping }) => shipping > 0)) return current
  const [before, after] = await Promise.all([
    offersFor(shop, from.order, from.basis),
    offersFor(shop, to.order, to.basis),
  ])
  const [was, now] = [before, after].map((offers) => offers.find(({ id }) => id === current.shippingMethodId))
  const leavesPickup = from.order.pickup && !to.order.pickup
  if (!leavesPickup && (!was || was.price === now?.price)) {
    const taxClass = was?.taxClass ?? shippingClassOf(from.order, from.basis) ?? classOf(move, current.rate)
    return { ...current, rate: movedRate(move, current.rate, taxClass) }
  }
  const offer = now ?? after[0]
  if (offer) return shippingBy(offer, to.order, to.basis)
  throw refused('no_shipping_method', 'No shipping method goes to that address. Give a shipping price of your own.')
}

/** The order at its new address. Give it to `planEdit`. */
export async function readdress(
  shop: Shop,
  order: StoredOrder,
  { shippingAddress: address, pickup }: Destination,
  choice: ShippingChoice,
): Promise<StoredOrder> {
  const bases = await shop.db.read(all({ from: editBasis(order), to: editBasis(order, [], address) }))
  const shippingMethodId =
    (pickup && choice.shippingMethodId) || (order.pickup && !pickup ? NO_SHIPPING : order.shippingMethodId)
  const taxTreatment = treatmentAt(order.taxTreatment, bases.to.settings.country, address.country)
  const moved = { ...order, shippingAddress: address, pickup, shippingMethodId, taxTreatment }
  const move = {
    from: { order, basis: bases.from, terms: orderTerms(order, bases.from) },
    to: { order: moved, basis: bases.to, terms: orderTerms(moved, bases.to) },
  }
  const lines = order.lines.flatMap((line) => movedLine(move, line))
  // Free shipping depends on the prices at the new address.
  move.to.order = { ...moved, lines: lines.map(({ line }) => line) }
  const shipping = (await chosenShipping(shop, move.to.order, bases.to, choice)) ?? (await movedShipping(shop, move))
  return {
    ...retotal(order, lines, shipping, isShippedBy(bases.to)),
    shippingMethodId: shipping.shippingMethodId,
    shippingMethodName: shipping.shippingMethodName,
    shippingAddress: address,
    taxTreatment,
  }
}
