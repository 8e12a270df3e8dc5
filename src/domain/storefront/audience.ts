import { conversionTo, type FurtherCurrency } from '../core/currencies'
import { memoize } from '../core/memoize'
import { currencyOf } from '../core/regions'

/** Who a page is for. Two anonymous visitors of the same audience get the same page at an address. */
export type Audience = Market & { language: string }

/** `country` is given only in a shop whose prices depend on it. */
export type Market = { currency: string; country?: string }

/** What a request asks for or suggests, which the shop may not offer. */
export type MarketWishes = Partial<Market>

export type MarketSettings = {
  currency: string
  currencies: FurtherCurrency[]
  country: string
  pricesIncludeTax: boolean
  adjustInclusivePrices: boolean
}

const usualCurrency = memoize((country: string) => currencyOf(country) ?? '', 700)

export function pricesFollowCountry({ pricesIncludeTax, adjustInclusivePrices }: MarketSettings): boolean {
  return pricesIncludeTax && adjustInclusivePrices
}

export function offeredCurrencies({ currency, currencies }: MarketSettings): string[] {
  return [...new Set([currency, ...currencies.map(({ code }) => code)])]
}

export function hasSeveralMarkets(settings: MarketSettings): boolean {
  return settings.currencies.length > 0 || pricesFollowCountry(settings)
}

export function wishedCurrency({ currency, country }: MarketWishes): string | undefined {
  return currency || (country && usualCurrency(country)) || undefined
}

export function marketFor(wishes: MarketWishes, settings: MarketSettings): Market {
  const further = settings.currencies.length > 0 ? conversionTo(wishedCurrency(wishes), settings) : undefined
  const currency = further?.code ?? settings.currency
  return pricesFollowCountry(settings) ? { currency, country: wishes.country ?? settings.country } : { currency }
}

/** A visitor from outside the `served` countries gets the prices of the shop's own. */
export function servedMarket<Wished extends Market>(
  market: Wished,
  served: string[] | undefined,
  home: string,
): Wished {
  return market.country && served && !served.includes(market.country) ? { ...market, country: home } : market
}

/** The query that shows these prices to anyone, wherever they are. */
export function marketQuery({ currency, country }: Market, settings: MarketSettings): MarketWishes {
  return { currency: settings.currencies.length > 0 ? currency : undefined, country }
}
