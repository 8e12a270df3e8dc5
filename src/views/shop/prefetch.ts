import { asset } from '../asset'

// Only product pages without a query: a query can choose a language or currency, which sets a cookie. They are fetched
// when the link is pressed, because a browser may show a page that it fetched on hover for minutes.
const RULES = {
  prefetch: [{ where: { href_matches: { pathname: '/*market/product/*', search: '' } }, eagerness: 'conservative' }],
}

/** Named in a header, since the Content-Security-Policy allows no inline script. */
export const prefetchRules = {
  ...asset('/assets', 'prefetch.json', JSON.stringify(RULES)),
  type: 'application/speculationrules+json',
}
