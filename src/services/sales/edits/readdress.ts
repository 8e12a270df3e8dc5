// What a new shipping address does to an open order's amounts. Both addresses are priced by today's rules, and only
// what differs between them changes: a typo never brings in a rate or a price that has changed since the sale.

import { all } from '../../../db/read'
import { refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { NO_SHIPPING } from '../../../domain/sales/counter-sale'
import { progressOf } from '../../../domain/sales/order-progress'
import { reportedRegion } from '../../../domain/sales/places'
import { isReplacement, lessUnits, retotal } from '../../../domain/sales/revise-order'
import { type Rate, ratesAt } from '../../../domain/sales/tax'
import type { Shop } from '../../core/shop'
import type { StoredLine, StoredOrder } from '../orders/stored-order'
import { type EditBasis, editBasis } from './edit-basis'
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

type Side = { order: StoredOrder; basis: EditBasis }
type Move = { from: Side; to: Side }

const rateAt = ({ order, basis }: Side, taxClass: string): Rate | undefined =>
  ratesAt(basis.taxRates, order.shippingAddress)(taxClass)
const placeOf = ({ order: { shippingAddress } }: Side): string =>
  `${shippingAddress.country}-${reportedRegion(shippingAddress)}`

/** Gives `sold` itself where the move changes nothing. Without a class, the rate that was charged points to one. */
function movedRate({ from, to }: Move, sold: Rate | undefined, knownClass: string | undefined): Rate | undefined {
  const fits = (taxClass: string): boolean => (rateAt(from, taxClass)?.millionths ?? 0) === (sold?.millionths ?? 0)
  const taxClass =
    knownClass ?? ['standard', ...from.basis.taxRates.map((rate) => rate.taxClass)].find(fits) ?? (sold && 'standard')
  if (!taxClass) return sold
  const [was, now] = [rateAt(from, taxClass), rateAt(to, taxClass)]
  const isSame = was?.millionths === now?.millionths && (!now || placeOf(from) === placeOf(to))
  return isSame ? sold : now
}

/** What has shipped or been refunded keeps its price, so the rest of its line becomes a line of its own. */
function movedLine(move: Move, line: StoredLine): Rated[] {
  const { order, basis } = move.from
  const sold = asSold(order, line)
  const { toShip } = progressOf(order, line)
  const rate = movedRate(move, sold.rate, basis.offers.get(line.variantId)?.taxClass)
  if (toShip === 0 || rate === sold.rate || isReplacement(order, line)) return [sold]
  if (toShip === line.quantity) return [{ line: { ...line }, rate }]
  const kept = lessUnits(order, line, toShip)
  const rest = { ...line, id: newId('lin'), quantity: toShip, discount: line.discount - kept.discount }
  return [
    { line: kept, rate: sold.rate, keepsTax: true },
    { line: rest, rate },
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
    return { ...current, rate: movedRate(move, current.rate, was?.taxClass ?? shippingClassOf(from.order, from.basis)) }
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
  const move = {
    from: { order, basis: bases.from },
    to: { order: { ...order, shippingAddress: address, pickup, shippingMethodId }, basis: bases.to },
  }
  const shipping = (await chosenShipping(shop, move.to.order, bases.to, choice)) ?? (await movedShipping(shop, move))
  const { price, rate, ...method } = shipping
  const lines = order.lines.flatMap((line) => movedLine(move, line))
  return { ...retotal(order, lines, { price, rate }), ...method, shippingAddress: address }
}
