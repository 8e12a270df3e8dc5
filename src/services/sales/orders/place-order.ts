import { all, constant, type Read } from '../../../db/read'
import { found, invalid, invalidFields } from '../../../domain/core/errors'
import { isUncommitted } from '../../../domain/sales/card-payment'
import { hasStreet } from '../../../domain/sales/counter-sale'
import { regionProblem } from '../../../domain/sales/tax'
import { TERMS_NOT_ACCEPTED } from '../../../domain/sales/terms'
import { requireStrictAddresses } from '../../core/address'
import { retryWhenStale, stale } from '../../core/commit'
import { limitRate } from '../../core/limit-rate'
import { checkMetadata } from '../../core/metadata'
import type { Shop } from '../../core/shop'
import { quoteWithRates } from '../cart/calculated-rates'
import type { CartBasis, StoredCart } from '../cart/cart-basis'
import { cartBasis } from '../cart/cart-basis'
import { closeCart, storeCart } from '../cart/cart-writes'
import { changeCart } from '../cart/change-cart'
import { missingLocalParts, mustNameRegion, type Typed } from '../cart/checkout-details'
import { presentCart, requireChosenRate } from '../cart/quote-cart'
import type { CartKey } from '../cart/schemas'
import { withVatCheck } from '../cart/vat-check'
import { checkPaymentPage } from '../payments/close-session'
import { cardUnavailable, isCardDue, requirePayable, startPayment } from '../payments/start-payment'
import { type LocalParts, localTaxParts } from '../rules/local-tax-parts'
import { requireCheckoutRules } from './checkout-rules'
import { draftOrder, isSameOrder } from './draft-order'
import type { OrderStep } from './order-writes'
import { requireOffered } from './payment-methods'
import type { CheckoutInput, PlacedOrder } from './schemas'
import type { StoredOrder } from './stored-order'
import { storedOrder } from './stored-order'
import { clientKeyOf } from './unpaid-limit'
import { planWithdrawal } from './withdraw-order'
import { writeOrder } from './write-order'

export type CheckoutRequest = {
  key: CartKey
  input: CheckoutInput
  client: string
  /** The form, where the checkout comes from the shop's page. The page insists on a region that tax depends on. */
  typed?: Typed
}

type Basis = { basis: CartBasis; local: LocalParts }

/** A form without a street may have been shown for another country, and so lack a field that this one's tax needs. */
function checkoutBasis(key: CartKey, { input, typed }: CheckoutRequest): Read<Basis> {
  const address = input.shippingAddress
  const mayLackParts = typed && address && !hasStreet(address)
  return all({
    basis: cartBasis(key, input),
    local: mayLackParts ? localTaxParts(address.country) : constant<LocalParts>([]),
  })
}

async function loadOrder(shop: Shop, id: string): Promise<StoredOrder> {
  return found(await shop.db.read(storedOrder(id)), 'The order')
}

/** Gives `same` where the buyer can go on paying for the order that they left, and else the step that cancels it. */
async function dealWithEarlier(shop: Shop, earlier: StoredOrder, draft: StoredOrder): Promise<OrderStep | 'same'> {
  if (!isUncommitted(earlier)) throw stale()
  if (isSameOrder(earlier, draft)) {
    const page = await checkPaymentPage(shop, earlier)
    if (page === 'used') throw stale()
    // Without a session yet, a twin of this request is still starting the payment.
    if (page !== 'closed' || earlier.cardSessions.length === 0) return 'same'
  }
  const withdrawal = await planWithdrawal(shop, earlier, 'replaced')
  if (withdrawal.page === 'unknown' && isCardDue(draft)) throw cardUnavailable(draft.paymentMethod)
  return withdrawal
}

async function orderOfCart(
  shop: Shop,
  { basis, local }: Basis,
  stored: StoredCart,
  request: CheckoutRequest,
): Promise<StoredOrder> {
  if (stored.orderId) return loadOrder(shop, stored.orderId)
  const { key, input, client, typed } = request
  if (typed && basis.settings.termsTickBox && !typed.acceptsTerms) throw invalid('acceptsTerms', TERMS_NOT_ACCEPTED)
  await requireOffered(shop, basis.settings, input)
  const cart = await withVatCheck(shop, changeCart(stored, input, basis), basis.settings, input)
  requireStrictAddresses(basis.settings, { shippingAddress: cart.shippingAddress, billingAddress: cart.billingAddress })
  const missing = missingLocalParts(cart, basis, local)
  if ((typed || basis.settings.strictAddresses) && mustNameRegion(cart, basis)) {
    missing.unshift({ field: 'shippingAddress.region', message: regionProblem(cart.shippingAddress?.region) })
  }
  if (missing.length > 0) throw invalidFields(missing)

  const quote = await quoteWithRates(shop, cart, basis)
  requireChosenRate(quote)
  const now = shop.now()
  const clientKey = await clientKeyOf(shop, basis.settings, client)
  const order = draftOrder({ cart, quote, basis, input, customerId: key.customerId, clientKey, now })
  await requirePayable(shop, order)
  if (shop.project.has('checkoutRules')) {
    const { email, shippingAddress, customerId, paymentMethod } = order
    const priced = { ...presentCart(shop, cart, quote, basis), email, shippingAddress, metadata: cart.metadata }
    await requireCheckoutRules(shop, { cart: priced, customerId, paymentMethod, placedBy: 'buyer' })
  }

  const earlier = basis.hold && (await loadOrder(shop, basis.hold.orderId))
  const replacing = earlier && (await dealWithEarlier(shop, earlier, order))
  if (replacing === 'same') return earlier as StoredOrder

  const cartWrites =
    input.keepCart && isCardDue(order)
      ? storeCart(shop, { ...cart, unpaidOrderId: order.id, typed: typed ?? null })
      : closeCart(stored, order.id)
  const acceptedTerms = Boolean(basis.settings.termsTickBox && typed?.acceptsTerms)
  return writeOrder(shop, { order, basis, acceptedTerms, placedBy: 'buyer', first: cartWrites, replacing })
}

/**
 * Turns a cart into an order with one read and one write, or gives the order that it has already become. Whatever
 * stops the write counts as stale: reading again is what tells which line ran out, or what the total now is.
 */
export async function placeOrder(shop: Shop, request: CheckoutRequest): Promise<PlacedOrder> {
  await limitRate(shop, 'checkout', request.client)
  await checkMetadata(shop, 'cart', request.input.metadata)
  // A payment that is found on the way closes the cart, and a customer's cart is then found only by its id.
  let { key } = request
  let awaited: string | undefined
  const { order, cartId } = await retryWhenStale(async () => {
    const { basis, local } = await shop.db.read(checkoutBasis(key, request))
    const cart = found(basis.cart, 'The cart')
    key = { ...key, id: cart.id }
    // The order that the buyer left turned out to be paid. What they have added since must not be bought unseen.
    if (awaited && !cart.unpaidOrderId && !cart.orderId)
      return { order: await loadOrder(shop, awaited), cartId: cart.id }
    awaited = basis.hold?.orderId
    return { order: await orderOfCart(shop, { basis, local }, cart, request), cartId: cart.id }
  })
  return startPayment(shop, order, cartId, request.input)
}
