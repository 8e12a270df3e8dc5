// Who a page is for. `market-wishes.ts` reads the request, and `language-address.ts` the address.

import { getCookie, setCookie } from 'hono/cookie'
import { parseAccept } from 'hono/utils/accept'
import { type Audience, marketFor, offeredCurrencies, wishedCurrency } from '../domain/storefront/audience'
import { shownProduct } from '../domain/storefront/display'
import { closestOffered, ownLanguage } from '../domain/storefront/language-addresses'
import type { Product } from '../services/catalog/products/schemas'
import { knownSettings } from '../services/core/settings/known-settings'
import { DEFAULT_SETTINGS } from '../services/core/settings/read-settings'
import type { Settings } from '../services/core/settings/schemas'
import type { Shopper } from '../services/sales/cart/schemas'
import { type Displays, displaysFor } from '../services/storefront/displays'
import { type Language, languagesOf } from '../views/languages'
import { keepForMarket } from './caching'
import type { Context } from './context'
import { cookieOptions } from './cookies'
import { MARKET_CHOICES, marketWishesOf } from './market-wishes'

declare module 'hono' {
  interface ContextVariableMap {
    displays: Displays | undefined
  }
}

export const LANGUAGE_COOKIE = 'lang'

const YEAR_SECONDS = 365 * 86_400
// ISO 4217's code for no currency. It gets a cart the shop's own, whatever the cart has stored.
const NO_CURRENCY = 'XXX'

function languageWishesOf(c: Context): (string | undefined)[] {
  const accepted = parseAccept(c.req.header('Accept-Language') ?? '').filter(({ q }) => q > 0)
  return [c.req.query('lang'), getCookie(c, LANGUAGE_COOKIE), ...accepted.map(({ type }) => type)]
}

/** Where the merchant has chosen languages, a page's address alone decides. Elsewhere the visitor or their browser does. */
export async function wishedLanguage(c: Context, settings: Settings | undefined): Promise<Language | undefined> {
  const { paths, project } = c.var.shop
  if (paths.language) return paths.language as Language
  if (settings?.languages) {
    const wishes = c.var.takesCookies ? [] : languageWishesOf(c)
    return (wishes.map((tag) => closestOffered(tag, settings)).find(Boolean) ?? ownLanguage(settings)) as Language
  }
  const languages = await languagesOf(project)
  return languageWishesOf(c)
    .map((tag) => languages.match(tag))
    .find(Boolean)
}

/** The shop's own language stands in for a visitor who asks for none that it speaks. */
async function languageUnder(c: Context, settings: Settings): Promise<Language> {
  return (await wishedLanguage(c, settings)) ?? (await languagesOf(c.var.shop.project)).match(settings.locale) ?? 'en'
}

export async function languageOf(c: Context): Promise<Language> {
  const { shop } = c.var
  // A form may need its language before its first read, and should not pay a round trip for it.
  const known = c.req.method === 'POST' && knownSettings(shop.id)
  return (known && (await wishedLanguage(c, known))) || languageUnder(c, await shop.settings())
}

async function audienceUnder(c: Context, settings: Settings): Promise<Audience> {
  return { ...marketFor(marketWishesOf(c.req.raw), settings), language: await languageUnder(c, settings) }
}

/** It needs the settings, so it is free after the request's first read. */
export async function audienceOf(c: Context): Promise<Audience> {
  const audience = await audienceUnder(c, await c.var.shop.settings())
  keepForMarket(c.req.raw, audience)
  return audience
}

/** Call it before the request's first read, with which the visitor's tax rates then ride along. */
export function displaysOf(c: Context): Displays {
  const displays =
    c.var.displays ??
    displaysFor(c.var.shop, {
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
  const { shop } = c.var
  const wishes = marketWishesOf(c.req.raw)
  const wished = await wishedLanguage(c, knownSettings(shop.id) ?? DEFAULT_SETTINGS)
  // Only the settings tell whether a browser's wish counts.
  const language = wished && !knownSettings(shop.id) ? await languageUnder(c, await shop.settings()) : wished
  return { currency: wishedCurrency(wishes) ?? NO_CURRENCY, country: wishes.country, language }
}

export function rememberChoice(c: Context, name: string, value: string): void {
  setCookie(c, name, value, { ...cookieOptions(c), maxAge: YEAR_SECONDS })
}

/** Remembers a currency or country that the address names, if the shop offers the choice. */
export function rememberMarket(c: Context, audience: Audience, settings: Settings): void {
  for (const name of MARKET_CHOICES) {
    const value = audience[name]
    const isChoice = name === 'country' || offeredCurrencies(settings).length > 1
    if (value && isChoice && c.req.query(name)?.toUpperCase() === value) rememberChoice(c, name, value)
  }
}
