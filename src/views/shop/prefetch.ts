import { asset } from '../asset'

// Not with a query, which can choose a language or currency and so set a cookie.
const PRODUCT = { href_matches: { pathname: '/*market/product/*', search: '' } }
// Its query is that of the page that is showing.
const NEXT_PAGE = { selector_matches: '.pager a[rel="next"]' }

// They are fetched when the link is pressed, because a browser may show a page that it fetched on hover for minutes.
const RULES = { prefetch: [{ where: { or: [PRODUCT, NEXT_PAGE] }, eagerness: 'conservative' }] }

/** Named in a header, since the Content-Security-Policy allows no inline script. */
export const prefetchRules = {
  ...asset('/assets', 'prefetch.json', JSON.stringify(RULES)),
  type: 'application/speculationrules+json',
}
