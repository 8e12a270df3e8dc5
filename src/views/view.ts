import { createContext, useContext } from 'hono/jsx'
import type { Actor } from '../domain/core/access'
import { memoize } from '../domain/core/memoize'
import { formatMoney } from '../domain/core/money'
import type { Paths } from '../domain/core/paths'
import type { Audience } from '../domain/storefront/audience'
import type { Product } from '../services/catalog/products/schemas'
import type { Settings } from '../services/core/settings/schemas'
import type { Translation } from './languages'
import { translateError } from './languages/errors'

export type Flash = { kind: 'success' | 'error'; message: string }

/** What a storefront page knows about its reader. */
export type ForShopper = {
  audience: Audience
  /** The countries that get prices of their own. Undefined for all. */
  servedCountries?: string[]
  /** How numbers, money and dates are written. */
  locale: string
  /** A product in the reader's language and at their prices. Those that a part is given are so already. */
  shown(product: Product): Product
  /** Whether the reader's prices in a tax class include tax. */
  includesTax(taxClass: string): boolean
  /** Where a switch of language or currency leads back to. */
  here: URL
}

type Source = Translation &
  Partial<ForShopper> & { settings: Settings; paths: Paths; actor: Actor; url: URL; flash?: Flash }

/** What every component may need, so that it is not passed down through each of them. */
export type View = Source &
  ForShopper & {
    /** The same for two readers who get the same language, prices and links. */
    look: string
    /** A service's error message in the visitor's language. */
    explain(message: string): string
    money(amount: number, currency?: string): string
    number(value: number): string
    date(time: string | number): string
    dateTime(time: string | number): string
  }

const numberFormat = memoize((locale: string) => new Intl.NumberFormat(locale, { maximumFractionDigits: 4 }))
const dateFormat = memoize(
  (locale: string, timeZone: string, parts: string) =>
    new Intl.DateTimeFormat(locale, {
      timeZone,
      dateStyle: 'medium',
      timeStyle: parts === 'time' ? 'short' : undefined,
    }),
)

export function createView(source: Source): View {
  const { settings, language, url } = source
  const { locale = settings.locale } = source
  const audience = source.audience ?? { language, currency: settings.currency }
  const { timeZone } = settings
  return {
    shown: (product) => product,
    includesTax: () => settings.pricesIncludeTax,
    here: url,
    ...source,
    audience,
    locale,
    look: `${language} ${locale} ${audience.currency} ${audience.country} ${source.paths.prefix}`,
    explain: (message) => translateError(message, source.t),
    money: (amount, currency = audience.currency) => formatMoney(amount, currency, locale),
    number: (value) => numberFormat(locale).format(value),
    date: (time) => dateFormat(locale, timeZone, 'date').format(new Date(time)),
    dateTime: (time) => dateFormat(locale, timeZone, 'time').format(new Date(time)),
  }
}

export const ViewContext = createContext<View | undefined>(undefined)

export function useView(): View {
  const view = useContext(ViewContext)
  if (!view) throw new Error('useView works only in a page that is rendered with c.render')
  return view
}
