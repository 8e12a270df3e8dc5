import type { FC } from 'hono/jsx'
import { offeredCurrencies } from '../../domain/storefront/audience'
import { pathsFor } from '../../domain/storefront/language-addresses'
import { countryChoices } from '../components/countries'
import { Icon } from '../components/icon'
import { useView } from '../view'

// A place in a list does not hold in another language, nor a price in another currency.
const TIED_TO_LANGUAGE = ['lang', 'cursor']
const TIED_TO_MARKET = ['currency', 'country', 'minPrice', 'maxPrice', 'cursor']

function queryWithout(url: URL, names: string[]): URLSearchParams {
  return new URLSearchParams([...url.searchParams].filter(([name]) => !names.includes(name)))
}

export const LanguageSwitch: FC = () => {
  const { t, url, here, paths, settings, language, languages } = useView()
  if (languages.length < 2) return null
  const query = String(settings.languages ? queryWithout(here, TIED_TO_LANGUAGE) : queryWithout(url, ['lang']))
  const linkTo = (choice: string): { href: string; rel?: string; hreflang?: string } => {
    if (!settings.languages) return { href: `?${query}${query && '&'}lang=${choice}`, rel: 'nofollow' }
    const path = pathsFor(paths, choice, settings).at(paths.strip(here.pathname).replace(/^\/+/, '/'))
    return { href: query ? `${path}?${query}` : path, hreflang: choice }
  }
  return (
    <nav aria-label={t.language}>
      <Icon name="globe" />
      {languages.map(({ language: choice, name }) => {
        const { href, ...relation } = linkTo(choice)
        return (
          <a href={href} lang={choice} {...relation} aria-current={choice === language ? 'true' : undefined}>
            {name}
          </a>
        )
      })}
    </nav>
  )
}

type Choice = { value: string; label: string }

const Choose: FC<{ name: string; label: string; choices: Choice[]; chosen: string }> = (props) => (
  <label>
    {props.label}
    <select name={props.name}>
      {props.choices.map(({ value, label }) => (
        <option value={value} selected={value === props.chosen}>
          {label}
        </option>
      ))}
    </select>
  </label>
)

/** Lets a shopper choose their currency, and their country where prices depend on it. Nothing if there is no choice. */
export const MarketSwitch: FC = () => {
  const { t, here, audience, servedCountries, settings, language } = useView()
  const currencies = offeredCurrencies(settings).map((code) => ({ value: code, label: code }))
  if (currencies.length < 2 && !audience.country) return null
  return (
    <form class="market-switch" action={here.pathname.replace(/^\/+/, '/')}>
      {[...queryWithout(here, TIED_TO_MARKET)].map(([name, value]) => (
        <input type="hidden" name={name} value={value} />
      ))}
      {audience.country && (
        <Choose
          name="country"
          label={t.prices.pricesFor}
          choices={countryChoices(language).filter(
            ({ value }) => value === settings.country || (servedCountries?.includes(value) ?? true),
          )}
          chosen={audience.country}
        />
      )}
      {currencies.length > 1 && (
        <Choose name="currency" label={t.prices.currencyLabel} choices={currencies} chosen={audience.currency} />
      )}
      <button type="submit" class="button secondary">
        {t.prices.showPrices}
      </button>
    </form>
  )
}
