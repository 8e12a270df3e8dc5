import { variantName } from '../../../domain/catalog/catalog'
import { convertPrice } from '../../../domain/core/currencies'
import { invalid, ShopError, unavailable } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import { visibleMetadata } from '../../../domain/core/metadata'
import { sumOf } from '../../../domain/core/shares'
import { type CalculatedRates, isCalculatedRate, RATE_UNAVAILABLE } from '../../../domain/sales/calculated-rates'
import { CUSTOM_SHIPPING } from '../../../domain/sales/counter-sale'
import { amountOf, type Charge, type Pricing, price } from '../../../domain/sales/pricing'
import { reduce } from '../../../domain/sales/reductions'
import { pickupOffers, type ShippingOffer, shippingOffers } from '../../../domain/sales/shipping'
import { adjustedOffer, convertedRules, followsGoods } from '../../../domain/sales/shipping-terms'
import type { Shop } from '../../core/shop'
import type { CartBasis, Offer, OwnHold, StoredCart } from './cart-basis'
import { type CartTerms, cartTerms } from './cart-terms'
import { chooseDiscounts, type DiscountChoice } from './choose-discounts'
import { type Delivery, deliveryOf } from './delivery'
import type { Cart, CartLine } from './schemas'

type Item = StoredCart['lines'][number] & { unitPrice: number; offer?: Offer }

export type QuotedLine = Item & Charge & Pick<CartLine, 'available' | 'problem'>

export type Quote = Omit<Pricing, 'lines'> &
  DiscountChoice & {
    lines: QuotedLine[]
    delivery: Delivery
    terms: CartTerms
    shippingOffers: ShippingOffer[]
    shippingMethod?: ShippingOffer
    /** The cart's choice is a calculated rate that is not offered now, so `shippingMethod` is not what the buyer chose. */
    isRateLost: boolean
    mayLackRates: boolean
  }

export function nameOf(offer: Offer): string {
  return variantName(offer.productName, JSON.parse(offer.options))
}

/** A withdrawn product stays in the cart at no price, so that the buyer sees what became of it. */
function toItem(line: StoredCart['lines'][number], offer: Offer | undefined, { priceOf }: CartTerms): Item {
  if (!offer?.isForSale) return { ...line, unitPrice: 0 }
  const unitPrice = offer.isPriceFinal ? offer.unitPrice : priceOf(offer.unitPrice, offer.taxClass)
  return { ...line, name: nameOf(offer), unitPrice, offer }
}

function convertedDiscounts(discounts: CartBasis['discounts'], { conversion }: CartTerms): CartBasis['discounts'] {
  return discounts.map((rule) => ({
    ...rule,
    amount: rule.amount && convertPrice(rule.amount, conversion),
    minSubtotal: rule.minSubtotal && convertPrice(rule.minSubtotal, conversion),
  }))
}

function stockOf({ offer, quantity }: Item, hold: OwnHold | undefined): Pick<CartLine, 'available' | 'problem'> {
  if (!offer) return { available: 0, problem: 'not_for_sale' }
  const available = offer.available === null ? null : offer.available + (hold?.units[offer.variantId] ?? 0)
  return { available, problem: quantity > (available ?? quantity) ? 'out_of_stock' : null }
}

export function quoteCart(cart: StoredCart, basis: CartBasis, now: number, calculated?: CalculatedRates): Quote {
  const { country, pricesIncludeTax } = basis.settings
  const place = cart.shippingAddress ?? { country }
  const delivery = deliveryOf(cart, basis)
  const terms = cartTerms(cart, basis, delivery)
  const { rateOf, conversion } = terms
  const items = cart.lines.map((line) => toItem(line, basis.offers.get(line.variantId), terms))
  const lines = items.map(({ unitPrice, quantity, offer }) => ({
    unitPrice,
    quantity,
    rate: offer && rateOf(offer.taxClass),
    isShipped: Boolean(offer?.requiresShipping),
  }))
  const weightGrams = sumOf(items, ({ offer, quantity }) => (offer?.weightGrams ?? 0) * quantity)
  const hasGoods = items.some(({ offer }) => offer?.requiresShipping)

  const methods = convertedRules(basis.shippingMethods, conversion)
  const byProject = (calculated?.offers ?? []).map((offer) => ({
    ...offer,
    price: convertPrice(offer.price, conversion),
  }))
  const converted = { ...basis, discounts: convertedDiscounts(basis.discounts, terms) }

  const { priced, choice } = chooseDiscounts({ cart, basis: converted, items, now }, (discounts) => {
    const { byLine } = reduce(lines, discounts)
    const parcel = { place, weightGrams, discountedSubtotal: sumOf(lines, amountOf) - sumOf(byLine, Number) }
    const goods = items.flatMap(({ offer, ...item }, at) =>
      offer?.requiresShipping ? { ...item, base: amountOf(item) - (byLine[at] ?? 0), taxClass: offer.taxClass } : [],
    )
    // A price that staff have typed is what the buyer pays.
    const adjusted = (offer: ShippingOffer): ShippingOffer =>
      offer.id === CUSTOM_SHIPPING
        ? { ...offer, price: basis.shippingMethods[0]?.price ?? 0 }
        : adjustedOffer(offer, terms, methods, goods)
    const byTables = shippingOffers(methods, parcel, basis.settings)
    const deliveries = [...byTables, ...byProject].map(adjusted).sort((a, b) => a.price - b.price)
    const pickups = pickupOffers(methods, parcel, basis.settings).map(adjusted)
    const offers = delivery.requiresShipping ? [...deliveries, ...pickups] : []
    const shippingMethod = offers.find(({ id }) => id === cart.shippingMethodId) ?? offers.find(({ pickup }) => !pickup)
    const shipping =
      shippingMethod && hasGoods
        ? {
            ...shippingMethod,
            rate: rateOf(shippingMethod.taxClass),
            followsGoods: followsGoods(methods, shippingMethod.id),
          }
        : undefined
    const shipsFree = discounts.some(({ type }) => type === 'free_shipping')
    return {
      ...price({ pricesIncludeTax, lines, discounts, shipping }),
      shippingOffers: shipsFree ? offers.map((offer) => ({ ...offer, price: 0 })) : offers,
      shippingMethod,
    }
  })
  const { shippingMethodId } = cart
  return {
    ...priced,
    ...choice,
    delivery,
    terms,
    lines: items.map((item, index) => ({ ...item, ...(priced.lines[index] as Charge), ...stockOf(item, basis.hold) })),
    isRateLost: hasGoods && isCalculatedRate(shippingMethodId) && shippingMethodId !== priced.shippingMethod?.id,
    mayLackRates: calculated?.hasFailed ?? false,
  }
}

function rateUnavailable(): ShopError {
  const errors = [{ field: 'shippingMethodId', message: RATE_UNAVAILABLE }]
  return new ShopError(409, 'shipping_rate_unavailable', RATE_UNAVAILABLE, { errors })
}

/** A carrier's rate comes and goes with no change to the cart, so a checkout never puts another in its place. */
export function requireChosenRate(quote: Quote): void {
  if (quote.mayLackRates && !quote.shippingMethod) {
    const message = 'Shipping could not be worked out, so no order was placed. Try again in a moment.'
    throw unavailable('extension_failed', message)
  }
  if (quote.isRateLost) throw rateUnavailable()
}

export function requireShippingMethod(quote: Quote, chosenId: string | null | undefined): void {
  if (!chosenId || !quote.delivery.requiresShipping || chosenId === quote.shippingMethod?.id) return
  if (quote.isRateLost && quote.mayLackRates) throw rateUnavailable()
  throw invalid('shippingMethodId', 'Is not a shipping method that can take this cart to its address.')
}

export function requireExactTotal({ totals }: Quote): void {
  if (totals.subtotal + totals.shipping <= limits.orderAmount) return
  throw invalid('lines', 'The total is more than one order can hold. Split it into several.')
}

/** What the product's page shows beside the price. With the notice, a reduction counts only from the lowest price. */
function priceNotes(
  { offer, unitPrice }: Item,
  { priceOf }: CartTerms,
  { lowestPriceNotice }: CartBasis['settings'],
): Pick<CartLine, 'compareAtPrice' | 'lowestPrice' | 'measure'> {
  if (!offer) return { compareAtPrice: null }
  const [former = null, lowestPrice = null] = [offer.compareAtPrice, offer.lowestPrice].map(
    (amount) => amount && priceOf(amount, offer.taxClass),
  )
  const reducedFrom = lowestPrice !== null && lowestPrice > unitPrice ? lowestPrice : null
  return {
    compareAtPrice: lowestPriceNotice ? reducedFrom : former,
    ...(lowestPrice !== null && { lowestPrice }),
    ...(offer.measure && { measure: JSON.parse(offer.measure) }),
  }
}

export function presentCart(shop: Shop, cart: StoredCart, quote: Quote, { settings, hold }: CartBasis): Cart {
  return {
    id: cart.id,
    currency: quote.terms.currency,
    pricesIncludeTax: settings.pricesIncludeTax,
    lines: quote.lines.map(({ offer, levies: _, ...line }) => ({
      id: line.variantId,
      ...line,
      productId: offer?.productId ?? null,
      sku: offer?.sku ?? null,
      ...priceNotes({ offer, ...line }, quote.terms, settings),
      url: offer ? shop.paths.product({ id: offer.productId, slug: offer.slug }) : null,
      imageUrl: offer?.imageUrl ? shop.paths.to(offer.imageUrl) : null,
    })),
    totals: quote.totals,
    taxes: quote.taxes,
    taxExemption: quote.terms.taxTreatment?.exemption ?? null,
    vatId: cart.vatId,
    vatIdStatus: quote.terms.vatIdStatus,
    email: cart.email,
    shippingAddress: cart.shippingAddress,
    billingAddress: cart.billingAddress,
    shippingMethodId: quote.shippingMethod?.id ?? null,
    requiresShipping: quote.delivery.requiresShipping,
    shippingMethods: quote.shippingOffers.map(({ id, name, price, pickup }) => ({
      id,
      name,
      price,
      ...(pickup && { pickup: { address: pickup.address, instructions: pickup.instructions } }),
    })),
    ...(quote.isRateLost && !cart.orderId && { shippingProblem: 'rate_unavailable' as const }),
    discountCode: cart.discountCode,
    discounts: quote.discounts,
    discountProblem: quote.discountProblem,
    note: cart.note,
    metadata: visibleMetadata(shop.actor, cart.metadata),
    orderId: cart.orderId,
    unpaidOrder: hold ? { id: hold.orderId, token: hold.token } : null,
  }
}
