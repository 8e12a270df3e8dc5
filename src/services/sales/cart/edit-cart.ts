import { found, invalid, refused, ShopError } from '../../../domain/core/errors'
import { DISCOUNT_MESSAGES, type DiscountProblem } from '../../../domain/sales/discounts'
import { requireStrictAddresses } from '../../core/address'
import { commit, retryWhenStale } from '../../core/commit'
import { limitRate } from '../../core/limit-rate'
import { checkMetadata } from '../../core/metadata'
import type { Shop } from '../../core/shop'
import { quoteWithRates } from './calculated-rates'
import { cartBasis, type StoredCart } from './cart-basis'
import { storeCart } from './cart-writes'
import { blankCart, changeCart } from './change-cart'
import type { Quote } from './quote-cart'
import { presentCart, requireExactTotal, requireShippingMethod } from './quote-cart'
import type { Cart, CartInput, CartKey, CartLineInput } from './schemas'
import { isCapped } from './shown-stock'
import { withVatCheck } from './vat-check'

type Edit = {
  key: CartKey
  input: CartInput
  client: string
  /** Picks the cart to change, given the stored one. */
  open(stored: StoredCart | undefined): StoredCart
  /** The lines that are wanted, given those in the cart. By default the input's replace them. */
  lines?(present: CartLineInput[]): CartLineInput[]
  /** Throws to refuse the cart as it would be. */
  check?(quote: Quote): void
}

function badCode(discountProblem: DiscountProblem): ShopError {
  const message = DISCOUNT_MESSAGES[discountProblem]
  return new ShopError(422, 'invalid', message, {
    errors: [{ field: 'discountCode', message }],
    extra: { discountProblem },
  })
}

function withQuantities(lines: CartLineInput[], changes: CartLineInput[]): CartLineInput[] {
  return [...new Map([...lines, ...changes].map((line) => [line.variantId, line])).values()]
}

async function editCart(shop: Shop, { key, input, client, open, lines, check }: Edit): Promise<Cart> {
  await limitRate(shop, 'cart', client)
  await checkMetadata(shop, 'cart', input.metadata)
  let isGuessCounted = false
  return retryWhenStale(async () => {
    const basis = await shop.db.read(cartBasis(key, input))
    const { shippingAddress, billingAddress } = input
    requireStrictAddresses(basis.settings, { shippingAddress, billingAddress })
    const before = open(basis.cart)
    const changed = changeCart(before, { ...input, lines: lines?.(before.lines) ?? input.lines }, basis)
    const cart = await withVatCheck(shop, changed, basis.settings, { vatId: input.vatId, atOnce: true })
    const isNewCode = cart.discountCode !== null && cart.discountCode !== before.discountCode
    if (isNewCode && !isGuessCounted) await limitRate(shop, 'discount', client)
    isGuessCounted ||= isNewCode

    const quote = await quoteWithRates(shop, cart, basis)
    if (isNewCode && quote.discountProblem) throw badCode(quote.discountProblem)
    requireShippingMethod(quote, input.shippingMethodId)
    requireExactTotal(quote)
    check?.(quote)
    return commit(shop, {
      statements: storeCart(shop, cart),
      audit: null,
      result: presentCart(shop, cart, quote, basis),
      changesCatalog: false,
    })
  })
}

export function updateCart(shop: Shop, key: CartKey, input: CartInput, client: string): Promise<Cart> {
  const open = (stored: StoredCart | undefined): StoredCart => {
    const cart = found(stored, 'The cart')
    if (cart.orderId) throw refused('cart_checked_out', 'This cart has become an order. Start a new one.')
    return cart
  }
  return editCart(shop, { key, input, client, open })
}

function openOrNew({ id, customerId, shopper }: CartKey): Pick<Edit, 'key' | 'open'> {
  return {
    key: customerId ? { customerId, shopper } : { id, shopper },
    open: (stored) => (stored && !stored.orderId ? stored : blankCart(customerId)),
  }
}

/** Changes the buyer's open cart, or starts one. */
export function saveCart(shop: Shop, key: CartKey, input: CartInput, client: string): Promise<Cart> {
  return editCart(shop, { ...openOrNew(key), input, client })
}

/** Like `saveCart`, for some lines' quantities only. Sending the same ones again changes nothing. */
export function setCartLines(shop: Shop, key: CartKey, lines: CartLineInput[], client: string): Promise<Cart> {
  return editCart(shop, {
    ...openOrNew(key),
    input: { lines },
    client,
    lines: (present) => withQuantities(present, lines),
  })
}

function requireUnitsToAdd(quote: Quote, added: CartLineInput): void {
  const line = quote.lines.find(({ variantId }) => variantId === added.variantId)
  if (!line?.problem) return
  if (line.problem === 'not_for_sale') throw invalid('variantId', 'Is not a variant that is for sale.')
  const inCart = line.quantity - added.quantity
  if (!line.available) throw refused('out_of_stock', 'This item is sold out.')
  if (isCapped(quote, line)) throw refused('out_of_stock', 'Fewer than that are in stock.')
  throw refused(
    'out_of_stock',
    `Only ${line.available} left${inCart > 0 ? `, and your cart has ${inCart} already` : ''}.`,
  )
}

/** Like `saveCart`, adding to what the cart has. It refuses more than is in stock, while the buyer is still choosing. */
export function addToCart(shop: Shop, key: CartKey, line: CartLineInput, client: string): Promise<Cart> {
  return editCart(shop, {
    ...openOrNew(key),
    input: { lines: [line] },
    client,
    lines: (present) => [...present, line],
    check: (quote) => requireUnitsToAdd(quote, line),
  })
}
