// What tells one kept answer from another. The address holds the shop.

import { hasSeveralMarkets, type Market, type MarketSettings, marketFor } from '../domain/storefront/audience'
import { withoutCampaign } from '../domain/storefront/campaign'
import type { Project } from '../services/core/project'
import type { Settings } from '../services/core/settings/schemas'
import { languagesOf } from '../views/languages'
import { wantsJson } from './context'
import { marketWishesOf } from './market-wishes'
import { languageWishesOf } from './visitor-language'

const PERSONAL_COOKIE = /(?:^|;)\s*(?:staff_session|flash)=/
const CHOICE_COOKIES = /(?:^|;)\s*(?:lang|currency|country)\s*=[^;]*/g

const marketKeys = new WeakMap<Request, string>()

const marketKey = ({ currency, country = '' }: Market): string => `\n${currency} ${country}`

const marketKeyOf = (request: Request, settings: MarketSettings): string =>
  marketKey(marketFor(hasSeveralMarkets(settings) ? marketWishesOf(request) : {}, settings))

export function isAnonymous({ headers }: Request): boolean {
  return !headers.has('Authorization') && !PERSONAL_COOKIE.test(headers.get('Cookie') ?? '')
}

/** For the shop's own answers. The API names the parameters that it does not know, so there each one counts. */
export function addressKeyOf(request: Request, isApi: boolean): string {
  return isApi ? request.url : `${withoutCampaign(request.url)}\n${wantsJson(request)}`
}

/** Completes the address of a page. Where the merchant has chosen languages, the address holds the language. */
export async function audienceKeyOf(request: Request, settings: Settings, project: Project): Promise<string> {
  const languages = await languagesOf(project)
  const wishes = settings.languages ? [] : [...languageWishesOf(request), settings.locale]
  return `${marketKeyOf(request, settings)} ${wishes.map((tag) => languages.match(tag)).find(Boolean)}`
}

/** All of a request that its audience follows from, as it was sent. */
export function wishesOf({ url, headers, cf }: Request): string {
  const query = url.includes('?') ? withoutCampaign(url).replace(/^[^?]*/, '') : ''
  const choices = headers.get('Cookie')?.match(CHOICE_COOKIES)?.join('') ?? ''
  return `${headers.get('Accept-Language') ?? ''}\n${choices}\n${cf?.country}\n${query}`
}

/** Enough of a request to ask for its page again, and nothing about the person. */
export type PlainVisitor = { url: string; headers: Record<string, string>; cf?: { country: unknown } }

export function plainVisitorOf(request: Request): PlainVisitor {
  const { url, headers, cf } = request
  return {
    url,
    headers: {
      Accept: wantsJson(request) ? 'application/json' : 'text/html',
      'Accept-Language': headers.get('Accept-Language') ?? '',
      Cookie: headers.get('Cookie')?.match(CHOICE_COOKIES)?.join('') ?? '',
    },
    cf: cf && { country: cf.country },
  }
}

function exactKeyOf(request: Request): string {
  const { headers } = request
  const language = /(?:^|;)\s*lang=([^;]*)/.exec(headers.get('Cookie') ?? '')?.[1]
  return `exactly ${request.url}\n${wantsJson(request)}\n${language}\n${headers.get('Accept-Language')}`
}

/** Notes that the answer is for one currency and country, so that it is kept for those alone. */
export function keepForMarket(request: Request, market: Market): void {
  marketKeys.set(request, marketKey(market))
}

/** For an answer that may read any parameter, or the browser's languages as they were sent, as a project's may. */
export function madeForKeyOf(request: Request): string {
  return exactKeyOf(request) + (marketKeys.get(request) ?? '')
}

/** Where such an answer may be. `settings` are the last that were read, and so at least as new as any of them. */
export function exactKeysOf(request: Request, settings: MarketSettings | undefined): string[] {
  const key = exactKeyOf(request)
  return settings ? [key, key + marketKeyOf(request, settings)] : [key]
}
