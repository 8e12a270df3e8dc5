import { parse } from 'hono/utils/cookie'
import { getQueryParam } from 'hono/utils/url'
import { memoize, onceFor } from '../domain/core/memoize'
import { countryOfLanguage } from '../domain/core/regions'
import type { MarketWishes } from '../domain/storefront/audience'

/** Each is the name of a query parameter, and of the cookie that remembers it. */
export const MARKET_CHOICES = ['currency', 'country'] as const

const MOST_LANGUAGES = 10

const hasName = memoize(
  (code: string) => Boolean(new Intl.DisplayNames('en', { type: 'region', fallback: 'none' }).of(code)),
  700,
)

export const isCountryCode = (code: string | undefined): boolean => /^[A-Z]{2}$/.test(code ?? '') && hasName(code ?? '')

/** Cloudflare's location of the request, or else the first country among the browser's languages. */
function guessedCountry({ cf, headers }: Request): string | undefined {
  const located = cf?.country as string | undefined
  if (isCountryCode(located)) return located
  const accepted = (headers.get('Accept-Language') ?? '').split(',', MOST_LANGUAGES)
  return accepted.map((entry) => countryOfLanguage(entry.split(';')[0]?.trim() ?? '')).find(isCountryCode)
}

/** The address comes first, then what the visitor chose earlier, then where they seem to be. */
export const marketWishesOf = onceFor((request: Request): MarketWishes => {
  const cookies = parse(request.headers.get('Cookie') ?? '')
  const [currencies = [], countries = []] = MARKET_CHOICES.map((name) =>
    [getQueryParam(request.url, name) as string | undefined, cookies[name]].map((code) => code?.toUpperCase()),
  )
  return {
    currency: currencies.find((code) => /^[A-Z]{3}$/.test(code ?? '')),
    country: countries.find(isCountryCode) ?? guessedCountry(request),
  }
})
