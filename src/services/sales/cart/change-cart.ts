import { conversionTo } from '../../../domain/core/currencies'
import { invalid } from '../../../domain/core/errors'
import { newToken } from '../../../domain/core/ids'
import { limits } from '../../../domain/core/limits'
import { mergeMetadata } from '../../../domain/core/metadata'
import { codeKey } from '../../../domain/sales/discounts'
import { parseVatId } from '../../../domain/sales/vat-id'
import { toAddress } from '../../core/address'
import type { CartBasis, StoredCart } from './cart-basis'
import { nameOf } from './quote-cart'
import type { CartInput, CartLineInput } from './schemas'

/** Version 0 means that it has not been stored. */
export function blankCart(customerId: string | undefined): StoredCart {
  return {
    id: newToken(),
    customerId: customerId ?? null,
    orderId: null,
    unpaidOrderId: null,
    version: 0,
    expiresAt: 0,
    lines: [],
    email: null,
    shippingAddress: null,
    billingAddress: null,
    shippingMethodId: null,
    discountCode: null,
    note: null,
    typed: null,
    metadata: {},
    currency: null,
    vatId: null,
    vatCheck: null,
    placeKeys: null,
  }
}

/** One line for each variant, so that how a quantity was entered cannot change a rounding. */
export function addUpLines<Line extends CartLineInput>(lines: Line[]): Line[] {
  const byVariant = new Map<string, Line>()
  for (const line of lines) {
    const quantity = line.quantity + (byVariant.get(line.variantId)?.quantity ?? 0)
    byVariant.set(line.variantId, { ...line, quantity })
  }
  return [...byVariant.values()].filter(({ quantity }) => quantity > 0)
}

function checkedLines(cart: StoredCart, wanted: CartLineInput[], { offers }: CartBasis): StoredCart['lines'] {
  const lines = addUpLines(wanted).map(({ variantId, quantity }) => {
    const field = `lines.${wanted.findIndex((line) => line.variantId === variantId)}`
    const offer = offers.get(variantId)
    const name = offer?.isForSale ? nameOf(offer) : cart.lines.find((line) => line.variantId === variantId)?.name
    if (name === undefined) throw invalid(`${field}.variantId`, 'Is not a variant that is for sale.')
    if (quantity > limits.quantity) throw invalid(`${field}.quantity`, `Must add up to at most ${limits.quantity}.`)
    return { variantId, quantity, name }
  })
  if (lines.length > limits.cartLines) throw invalid('lines', `A cart can have at most ${limits.cartLines} lines.`)
  return lines
}

function checkedCurrency(code: string | null | undefined, { settings }: CartBasis): string | null | undefined {
  if (!code || conversionTo(code, settings)) return code
  if (code === settings.currency) return null
  const offered = [settings.currency, ...settings.currencies.map((further) => further.code)]
  throw invalid('currency', `This shop does not sell in ${code}. Use ${offered.join(' or ')}.`)
}

export function changeCart(cart: StoredCart, input: CartInput, basis: CartBasis): StoredCart {
  const { lines, shippingAddress, billingAddress, discountCode, email, shippingMethodId, note } = input
  const changes = {
    lines: lines && checkedLines(cart, lines, basis),
    shippingAddress: shippingAddress && toAddress(shippingAddress),
    billingAddress: billingAddress && toAddress(billingAddress),
    discountCode: discountCode && codeKey(discountCode),
    email,
    shippingMethodId,
    note: note === '' ? null : note,
    metadata: mergeMetadata(cart.metadata, input.metadata),
    currency: checkedCurrency(input.currency, basis),
    vatId: input.vatId === undefined ? undefined : (parseVatId(input.vatId ?? '')?.id ?? null),
  }
  return { ...cart, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) }
}
