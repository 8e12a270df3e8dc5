// Decides what an order's lines become. Nothing here reads or writes.
import { invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { limits } from '../../../domain/core/limits'
import { sumOf, toPercent } from '../../../domain/core/shares'
import { progressOf } from '../../../domain/sales/order-progress'
import { isReplacement, lessUnits, type RatedLine, soldRate } from '../../../domain/sales/revise-order'
import type { Offer } from '../cart/cart-basis'
import { nameOf } from '../cart/quote-cart'
import type { StoredLine, StoredOrder } from '../orders/stored-order'
import { type EditBasis, orderTerms } from './edit-basis'

export type Rated = RatedLine<StoredLine>
export type WantedLine = { variantId?: string | null; lineId?: string; quantity: number }

export function asSold(order: StoredOrder, line: StoredLine): Rated {
  return { line, rate: soldRate(order, line) }
}

/** The offer, if this many more units of it can be ordered. `field` is where the variant was named. */
function offerOf(basis: EditBasis, variantId: string, units: number, field: string): Offer {
  const offer = basis.offers.get(variantId)
  if (!offer?.isForSale)
    throw invalid(field, offer ? `"${nameOf(offer)}" is not for sale.` : 'Is not a variant that is for sale.')
  const { available } = offer
  if (available === null || units <= available) return offer
  const name = nameOf(offer)
  throw refused(
    'out_of_stock',
    available > 0 ? `"${name}" has only ${available} more in stock.` : `"${name}" is sold out.`,
    {
      lines: [{ variantId, name, requested: units, available, problem: 'out_of_stock' }],
    },
  )
}

/** A further line, at today's price unless another is given. `planEdit` gives it its position. */
export function addedLine(
  order: StoredOrder,
  basis: EditBasis,
  { variantId, quantity, unitPrice }: { variantId: string; quantity: number; unitPrice?: number },
  field = 'lines',
): Rated {
  const offer = offerOf(basis, variantId, quantity, field)
  const { productId, sku, imageUrl } = offer
  const { priceOf, rateOf } = orderTerms(order, basis)
  const price = unitPrice ?? priceOf(offer.unitPrice, offer.taxClass)
  const copied = { variantId, productId, name: nameOf(offer), sku, imageUrl, unitPrice: price }
  const unpriced = { discount: 0, tax: 0, taxPercent: 0, total: 0, levies: null }
  return {
    line: { orderId: order.id, position: 0, id: newId('lin'), ...copied, quantity, ...unpriced },
    rate: rateOf(offer.taxClass),
  }
}

/** The units come off the latest lines first. */
function fewer(order: StoredOrder, lines: StoredLine[], quantity: number): Rated[] {
  const progress = lines.map((line) => progressOf(order, line))
  const [shipped, refunded] = [sumOf(progress, (one) => one.fulfilled), sumOf(progress, (one) => one.released)]
  const least = shipped + refunded
  if (quantity < least) {
    const { id: lineId, name } = lines[0] as StoredLine
    const gone = [shipped > 0 && `${shipped} shipped`, refunded > 0 && `${refunded} refunded`]
      .filter(Boolean)
      .join(' and ')
    const message = `"${name}" has ${gone}, so its quantity must be at least ${least}.`
    throw refused(quantity < shipped ? 'already_fulfilled' : 'already_refunded', message, {
      lineId,
      minimumQuantity: least,
    })
  }
  let surplus = sumOf(lines, (line) => line.quantity) - quantity
  return lines.toReversed().flatMap((line) => {
    const units = Math.min(surplus, progressOf(order, line).toShip)
    surplus -= units
    if (units > 0 && isReplacement(order, line)) {
      throw refused('exchanged_line', `"${line.name}" replaces a returned item. Refund it instead.`, {
        lineId: line.id,
      })
    }
    return units === line.quantity ? [] : asSold(order, units > 0 ? lessUnits(order, line, units) : line)
  })
}

/** Further units cost what the others did. They get a line of their own rather than dilute a discount or a refund. */
function more(order: StoredOrder, lines: StoredLine[], extra: Rated): Rated[] {
  const last = lines.at(-1) as StoredLine
  const isPlain = last.discount === 0 && progressOf(order, last).credits.length === 0 && !isReplacement(order, last)
  const isMerged = isPlain && last.taxPercent === toPercent(extra.rate?.millionths ?? 0)
  const grown = isMerged ? { ...last, quantity: last.quantity + extra.line.quantity } : last
  return [...lines.map((line) => asSold(order, line === last ? grown : line)), ...(isMerged ? [] : [extra])]
}

/** Lines of one variant count as one. A custom line stands alone. */
export function itemKey({ variantId, id }: { variantId: string | null; id: string }): string {
  return variantId || id
}

/** `wanted` is the whole order, with what has shipped or been refunded. A custom line stays unless it is named. */
export function reviseLines(order: StoredOrder, basis: EditBasis, wanted: WantedLine[]): Rated[] {
  const items = Map.groupBy(order.lines, itemKey)
  const keys = wanted.map(({ variantId, lineId }, index) => {
    const line = order.lines.find(({ id }) => id === lineId)
    if (lineId && !line) throw invalid(`lines.${index}.lineId`, 'Is not a line of this order.')
    return line ? itemKey(line) : (variantId ?? '')
  })
  const revised = [...new Set([...items.keys(), ...keys])].flatMap((key): Rated[] => {
    const lines = items.get(key) ?? []
    const [last, field] = [lines.at(-1), `lines.${keys.indexOf(key)}`]
    if (last && !last.variantId && !keys.includes(key)) return [asSold(order, last)]
    const quantity = sumOf(
      wanted.filter((_, index) => keys[index] === key),
      (line) => line.quantity,
    )
    if (quantity > limits.quantity) throw invalid(`${field}.quantity`, `Must add up to at most ${limits.quantity}.`)
    const units = quantity - sumOf(lines, (line) => line.quantity)
    if (units <= 0) return fewer(order, lines, quantity)
    const extra =
      last && !last.variantId
        ? asSold(order, { ...last, id: newId('lin'), quantity: units, discount: 0 })
        : addedLine(order, basis, { variantId: key, quantity: units, unitPrice: last?.unitPrice }, `${field}.variantId`)
    return last ? more(order, lines, extra) : [extra]
  })
  if (revised.length === 0) throw refused('nothing_left', 'That would leave no items. Cancel the order instead.')
  return revised
}
