import { countryOfLanguage } from '../domain/core/regions'
import { isCountry } from '../services/core/fields'
import type { Whereabouts } from '../services/core/settings/first-run'
import type { Context } from './context'

const MOST_LANGUAGES = 10

/** A guess, good only for suggestions: Cloudflare's location of the request, or else the browser's languages. */
export function whereaboutsOf(c: Context): Whereabouts {
  const { country, timezone } = (c.req.raw.cf ?? {}) as { country?: string; timezone?: string }
  const accepted = (c.req.header('Accept-Language') ?? '').split(',', MOST_LANGUAGES)
  const languages = accepted.map((entry) => entry.split(';')[0]?.trim() ?? '')
  const countries = [country, ...languages.map(countryOfLanguage)]
  return { country: countries.find((code) => code && isCountry(code)), timeZone: timezone, languages }
}
