// Who a page is for, from the request's wishes and the shop's settings.

import { setCookie } from 'hono/cookie'
import {
  type Audience,
  marketFor,
  offeredCurrencies,
  servedMarket,
  wishedCurrency,
} from '../domain/storefront/audience'
import { shownProduct } from '../domain/storefront/display'
import type { Product } from '../services/catalog/products/schemas'
import { knownSettings } from '../services/core/settings/known-settings'
import { DEFAULT_SETTINGS } from '../services/core/settings/read-settings'
import type { Settings } from '../services/core/settings/schemas'
import type { Shopper } from '../services/sales/cart/schemas'
import { displaysFor, type VisitorDisplays } from '../services/storefront/displays'
import { keepForMarket } from './cache-keys'
import type { Context } from './context'
import { cookieOptions } from './cookies'
import { MARKET_CHOICES, marketWishesOf } from './market-wishes'
import { languageUnder, wishedLanguage } from './visitor-language'

declare module 'hono' {
  interface ContextVariableMap {
    displays: VisitorDisplays | undefined
  }
}

const YEAR_SECONDS = 365 * 86_400
// ISO 4217's code for no currency. It gets a cart the shop's own, whatever the cart has stored.
const NO_CURRENCY = 'XXX'

async function audienceUnder(c: Context, settings: Settings): Promise<Audience> {
  return { ...marketFor(marketWishesOf(c.req.raw), settings), language: await languageUnder(c, settings) }
}

/** It needs the settings, so it is free after the request's first read. */
export async function audienceOf(c: Context): Promise<Audience> {
  const displays = displaysOf(c)
  const settings = await c.get('shop').settings()
  const wished = await audienceUnder(c, settings)
  // The cache looks a page up by the request and the settings alone, without knowing where the shop ships.
  keepForMarket(c.req.raw, wished)
  return wished.country ? servedMarket(wished, await displays.served(), settings.country) : wished
}

/** Call it before the request's first read, with which the visitor's tax rates and the shipping zones then ride along. */
export function displaysOf(c: Context): VisitorDisplays {
  const displays =
    c.get('displays') ??
    displaysFor(c.get('shop'), {
      country: marketWishesOf(c.req.raw).country,
      expected: (settings) => audienceUnder(c, settings),
      actual: () => audienceOf(c),
    })
  c.set('displays', displays)
  return displays
}

/** A product in the visitor's language and at their prices, for a route that does not render it. */
export async function shownTo(c: Context, product: Product): Promise<Product> {
  return shownProduct(product, await displaysOf(c).actual())
}

/** For the visitor's cart, which applies the settings itself, in its own read. */
export async function shopperOf(c: Context): Promise<Shopper> {
  const shop = c.get('shop')
  const wishes = marketWishesOf(c.req.raw)
  const wished = await wishedLanguage(c, knownSettings(shop.id) ?? DEFAULT_SETTINGS)
  // Only the settings tell whether a browser's wish counts.
  const language = wished && !knownSettings(shop.id) ? await languageUnder(c, await shop.settings()) : wished
  const hasProjectRates = shop.project.has('shippingRates')
  return { currency: wishedCurrency(wishes) ?? NO_CURRENCY, country: wishes.country, language, hasProjectRates }
}

export function rememberChoice(c: Context, name: string, value: string): void {
  setCookie(c, name, value, { ...cookieOptions(c), maxAge: YEAR_SECONDS })
}

/** Remembers a currency or country that the address names, if the shop offers the choice. */
export function rememberMarket(c: Context, settings: Settings): void {
  const wished = marketFor(marketWishesOf(c.req.raw), settings)
  for (const name of MARKET_CHOICES) {
    const value = wished[name]
    const isChoice = name === 'country' || offeredCurrencies(settings).length > 1
    if (value && isChoice && c.req.query(name)?.toUpperCase() === value) rememberChoice(c, name, value)
  }
}
