import { conversionTo } from '../../domain/core/currencies'
import { invalid } from '../../domain/core/errors'
import { assumedPlace, shopperPrices } from '../../domain/sales/selling-terms'
import { countriesServed } from '../../domain/sales/shipping'
import { ratesAt, type TaxRule } from '../../domain/sales/tax'
import { type Audience, offeredCurrencies, pricesFollowCountry, servedMarket } from '../../domain/storefront/audience'
import type { Display } from '../../domain/storefront/display'
import { translationFor } from '../../domain/storefront/language-addresses'
import { knownSettings } from '../core/settings/known-settings'
import { DEFAULT_SETTINGS } from '../core/settings/read-settings'
import type { Settings } from '../core/settings/schemas'
import type { Shop } from '../core/shop'
import { adjustingRules, adjustingZones } from './home-tax-rules'

/** A query is made before the settings and rates that it depends on have come back, from those that were last read. */
export type Displays = { expected(): Promise<Display>; actual(): Promise<Display> }

export type VisitorDisplays = Displays & {
  /** The countries that get prices of their own, or undefined for all. */
  served(): Promise<string[] | undefined>
}

type Visitor = { country?: string; expected(settings: Settings): Promise<Audience>; actual(): Promise<Audience> }

const MOST_KNOWN_RULES = 1_000
const knownRules = new Map<string, TaxRule[]>()
const knownServed = new Map<string, string[] | undefined>()

export function displayFor({ language, currency, country }: Audience, settings: Settings, rules: TaxRule[]): Display {
  const conversion = conversionTo(currency, settings)
  const place = assumedPlace(settings, country)
  const isAdjusted = place !== undefined
  return {
    translation: translationFor(language, settings),
    currency,
    priceOf: conversion || isAdjusted ? shopperPrices({ settings, rules, country, conversion }) : undefined,
    taxClasses: isAdjusted ? [...new Set(rules.map(({ taxClass }) => taxClass))] : [],
    isUntaxed: place && ((taxClass) => !ratesAt(rules, place)(taxClass)),
    lowestPriceNotice: settings.lowestPriceNotice,
  }
}

export function displaysFor(shop: Shop, { country, expected, actual }: Visitor): VisitorDisplays {
  const known = knownSettings(shop.id)
  const key = `${shop.id} ${country}`
  const mayFollow = !known || pricesFollowCountry(known)
  const riding = country && mayFollow && shop.db.alongside(adjustingRules(country))
  let zones = mayFollow ? shop.db.alongside(adjustingZones()) : undefined
  let display: Display | undefined

  async function served(): Promise<string[] | undefined> {
    if (!pricesFollowCountry(await shop.settings())) return undefined
    zones ??= shop.db.alongside(adjustingZones())
    const countries = countriesServed(await zones(), shop.project.has('shippingRates'))
    if (knownServed.size >= MOST_KNOWN_RULES) knownServed.clear()
    knownServed.set(shop.id, countries)
    return countries
  }

  async function rulesUnder(settings: Settings): Promise<TaxRule[]> {
    if (!country || !assumedPlace(settings, country)) return []
    const rules = await (riding ? riding() : shop.db.read(adjustingRules(country)))
    if (knownRules.size >= MOST_KNOWN_RULES) knownRules.clear()
    knownRules.set(key, rules)
    return rules
  }

  return {
    served,
    async expected() {
      const settings = knownSettings(shop.id) ?? DEFAULT_SETTINGS
      const audience = servedMarket(await expected(settings), knownServed.get(shop.id), settings.country)
      return displayFor(audience, settings, knownRules.get(key) ?? [])
    },
    async actual() {
      const settings = await shop.settings()
      display ??= displayFor(await actual(), settings, await rulesUnder(settings))
      return display
    },
  }
}

export function requireCurrency(currency: string | undefined, settings: Settings): string {
  const offered = offeredCurrencies(settings)
  if (currency && !offered.includes(currency)) {
    throw invalid('currency', `Must be a currency that the shop offers: ${offered.join(', ')}.`)
  }
  return currency || settings.currency
}

/** For a program, which gets only the language and the currency that it names. */
export function askedDisplays(shop: Shop, asked: { lang?: string; currency?: string }): Displays {
  const under = (settings: Settings): Display => {
    const audience = { language: settings.locale, currency: asked.currency || settings.currency }
    return { ...displayFor(audience, settings, []), translation: asked.lang, lowestPriceNotice: false }
  }
  return {
    expected: async () => under(knownSettings(shop.id) ?? DEFAULT_SETTINGS),
    async actual() {
      const settings = await shop.settings()
      requireCurrency(asked.currency, settings)
      return under(settings)
    },
  }
}
