import { createContext, useContext } from 'hono/jsx'
import type { Actor } from '../domain/core/access'
import { memoize } from '../domain/core/memoize'
import { formatMoney } from '../domain/core/money'
import type { Paths } from '../domain/core/paths'
import type { Settings } from '../services/core/settings/schemas'
import type { Translation } from './languages'
import { translateError } from './languages/errors'

export type Flash = { kind: 'success' | 'error'; message: string }

type Source = Translation & { settings: Settings; paths: Paths; actor: Actor; url: URL; flash?: Flash }

/** What every component may need, so that it is not passed down through each of them. */
export type View = Source & {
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
  const { locale, timeZone, currency: shopCurrency } = source.settings
  return {
    ...source,
    explain: (message) => translateError(message, source.t),
    money: (amount, currency = shopCurrency) => formatMoney(amount, currency, locale),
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
