// Shipping rates that a project's functions work out, such as a carrier's, beside those of the shop's tables.

import { z } from 'zod'
import type { Database } from '../../../db/database'
import type { Address } from '../../../domain/core/address'
import { invalidFields } from '../../../domain/core/errors'
import { limits } from '../../../domain/core/limits'
import type { Metadata } from '../../../domain/core/metadata'
import { sumOf } from '../../../domain/core/shares'
import { type CalculatedRates, calculatedRateId } from '../../../domain/sales/calculated-rates'
import type { ShippingOffer } from '../../../domain/sales/shipping'
import { amount, requiredLine, toFieldErrors } from '../../core/fields'
import { callProject } from '../../core/project'
import { type ProjectTools, projectTools } from '../../core/project-tools'
import type { Shop } from '../../core/shop'
import type { CartBasis, StoredCart } from './cart-basis'
import { type Quote, quoteCart } from './quote-cart'
import { withShownStock } from './shown-stock'

/** Amounts are in minor units of the shop's currency, whatever the buyer pays in, with or without tax as the shop's prices are. */
export type ShippingRequest = {
  /** While a buyer is still filling in the checkout page, only `country` is sure to be there. */
  address: Address
  /** `unitPrice` and `weightGrams` are for one unit. */
  lines: {
    variantId: string
    productId: string
    sku: string | null
    name: string
    quantity: number
    unitPrice: number
    weightGrams: number
  }[]
  weightGrams: number
  subtotal: number
  discountedSubtotal: number
  currency: string
  /** The cart's, with its hidden keys. */
  metadata: Metadata
}

export type ShippingRate = { id: string; name: string; price: number; taxClass?: string }

export type ShippingRateSource = (
  request: ShippingRequest,
  tools: ProjectTools,
) => readonly ShippingRate[] | Promise<readonly ShippingRate[]>

declare module '../../core/project' {
  interface Seams {
    /** Functions that offer shipping rates, by name. The name is part of each rate's id. */
    shippingRates: Record<string, ShippingRateSource>
  }
}

function checkedOffers(source: string, answer: unknown): ShippingOffer[] {
  const rate = z.object({
    id: requiredLine(100 - calculatedRateId(source, '').length),
    name: requiredLine(),
    price: amount,
    taxClass: requiredLine(100).toLowerCase().default('standard'),
  })
  const { data, error } = z
    .array(rate)
    .max(limits.shippingMethods)
    .refine((rates) => new Set(rates.map(({ id }) => id)).size === rates.length, 'Two rates have the same id.')
    .safeParse(answer)
  if (error) throw invalidFields(toFieldErrors(error))
  return data.map((offer) => ({ ...offer, id: calculatedRateId(source, offer.id) }))
}

async function askSources(shop: Shop, request: ShippingRequest): Promise<CalculatedRates> {
  const sources = await shop.project.load('shippingRates').catch((error: unknown) => {
    shop.log('error', 'shipping rates failed', { error })
    return undefined
  })
  if (!sources) return { offers: [], hasFailed: true }
  const answers = await Promise.all(
    Object.entries(sources).map(async ([source, ask]) => {
      try {
        const answer = await callProject(`The project's shipping rates "${source}"`, (signal) =>
          ask(structuredClone(request), projectTools(shop, signal)),
        )
        return checkedOffers(source, answer)
      } catch (error) {
        shop.log('error', 'shipping rates failed', { source, error })
        return undefined
      }
    }),
  )
  return { offers: answers.flatMap((offers) => offers ?? []), hasFailed: answers.includes(undefined) }
}

// A request has one `Database`. It prices its cart again after a lost race, and to show a form that was refused.
const answersByRequest = new WeakMap<Database, Map<string, CalculatedRates>>()

export async function askOnce(shop: Shop, request: ShippingRequest): Promise<CalculatedRates> {
  const answers = answersByRequest.get(shop.db) ?? new Map<string, CalculatedRates>()
  answersByRequest.set(shop.db, answers)
  const key = JSON.stringify(request)
  const answer = answers.get(key) ?? (await askSources(shop, request))
  answers.set(key, answer)
  return answer
}

function requestFor(address: Address, quote: Quote, currency: string): Omit<ShippingRequest, 'metadata'> {
  const lines = quote.lines.flatMap(({ offer, variantId, name, quantity, unitPrice }) => {
    if (!offer?.requiresShipping) return []
    const { productId, sku, weightGrams } = offer
    return { variantId, productId, sku, name, quantity, unitPrice, weightGrams }
  })
  const { subtotal, discount } = quote.totals
  const weightGrams = sumOf(lines, (line) => line.weightGrams * line.quantity)
  return { address, lines, weightGrams, subtotal, discountedSubtotal: subtotal - discount, currency }
}

/** The project's rates are asked for only once there are goods and an address. */
async function withRates(shop: Shop, cart: StoredCart, basis: CartBasis): Promise<Quote> {
  const now = shop.now()
  const byTables = quoteCart(cart, basis, now)
  if (!shop.project.has('shippingRates') || !cart.shippingAddress || cart.orderId) return byTables
  const unconverted = byTables.terms.conversion
    ? quoteCart({ ...cart, currency: null }, { ...basis, shopper: { ...basis.shopper, currency: undefined } }, now)
    : byTables
  const request = { ...requestFor(cart.shippingAddress, unconverted, basis.settings.currency), metadata: cart.metadata }
  return request.lines.length > 0 ? quoteCart(cart, basis, now, await askOnce(shop, request)) : byTables
}

/** Like `quoteCart`, with the project's rates, and with the stock counts that the caller may know. */
export async function quoteWithRates(shop: Shop, cart: StoredCart, basis: CartBasis): Promise<Quote> {
  return withShownStock(await withRates(shop, cart, basis), shop.actor, basis.settings)
}
