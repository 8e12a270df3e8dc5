import { toHex } from '../domain/core/digest'
import { hasSeveralMarkets, type Market, type MarketSettings, marketFor } from '../domain/storefront/audience'
import { type Context, type Middleware, wantsJson } from './context'
import { marketWishesOf } from './market-wishes'
import { type Keep, responseCache } from './response-cache'

// Browsers must ask each time, or the page after a redirect would miss its flash.
const REVALIDATE = 'public, max-age=0, must-revalidate'
const PERSONAL_COOKIE = /(?:^|;)\s*(?:staff_session|flash)=/
const LANGUAGE_COOKIE = /(?:^|;)\s*lang=([^;]*)/

const encoder = new TextEncoder()
const knownBodies = new WeakMap<Response, Uint8Array>()

const marketKeys = new WeakMap<Request, string>()

const marketKey = ({ currency, country = '' }: Market): string => `\n${currency} ${country}`

/** Notes that the answer is for one currency and country, so that it is kept for those alone. */
export function keepForMarket(request: Request, market: Market): void {
  marketKeys.set(request, marketKey(market))
}

function isAnonymous(headers: Headers, cookies: string): boolean {
  return !headers.has('Authorization') && !PERSONAL_COOKIE.test(cookies)
}

/** Marks a route whose answer is the same for every anonymous visitor of the same audience. */
export const cacheable: Middleware = async (c, next) => {
  if (!isAnonymous(c.req.raw.headers, c.req.header('Cookie') ?? '')) return next()
  c.var.shop.db.allowLag()
  await next()
  const { status, headers } = c.res
  if (status !== 200 || headers.has('Set-Cookie')) return
  headers.set('Cache-Control', REVALIDATE)
  headers.set('Vary', 'Accept, Accept-Language, Authorization, Cookie')
}

/** For hot routes: the cache can keep this answer without reading it back out of a stream. */
export function answerWithText(c: Context, text: string, contentType: string): Response {
  const bytes = encoder.encode(text)
  const response = c.newResponse(bytes as Uint8Array<ArrayBuffer>, undefined, { 'Content-Type': contentType })
  knownBodies.set(response, bytes)
  return response
}

/** What a cacheable answer may depend on, but for its market; the URL holds the shop. Undefined for a personal request. */
export function cacheKeyOf(request: Request): string | undefined {
  const { headers } = request
  const cookies = headers.get('Cookie') ?? ''
  if (request.method !== 'GET' || !isAnonymous(headers, cookies)) return undefined
  return `${request.url}\n${wantsJson(request)}\n${LANGUAGE_COOKIE.exec(cookies)?.[1]}\n${headers.get('Accept-Language')}`
}

function unchanged(request: Request, etag: string, headers: Headers): Response | undefined {
  return request.headers.get('If-None-Match')?.includes(etag) ? new Response(null, { status: 304, headers }) : undefined
}

/** `settings` are the last that were read, and so at least as new as any kept answer. */
export function cachedAnswer(
  request: Request,
  key: string,
  settings: MarketSettings | undefined,
): Response | undefined {
  const market = settings && marketFor(hasSeveralMarkets(settings) ? marketWishesOf(request) : {}, settings)
  const kept = responseCache.get(key) ?? (market && responseCache.get(key + marketKey(market)))
  return kept && (unchanged(request, kept.etag, kept.headers) ?? new Response(kept.body, { headers: kept.headers }))
}

/** Gives the answer of a `cacheable` route its ETag, and hands a copy to `store`. */
export async function keepAnswer(request: Request, response: Response, store: Keep): Promise<Response> {
  const { headers } = response
  if (headers.get('Cache-Control') !== REVALIDATE) return response
  const known = knownBodies.get(response)
  const body = known ?? (await response.bytes())
  const etag = `"${toHex(new Uint8Array(await crypto.subtle.digest('SHA-1', body), 0, 12))}"`
  headers.set('ETag', etag)
  const forRepeats = new Headers(headers)
  forRepeats.delete('X-Request-Id')
  forRepeats.set('X-Cache', 'hit')
  store({ body, headers: forRepeats, etag }, marketKeys.get(request))
  headers.set('X-Cache', 'miss')
  return unchanged(request, etag, headers) ?? (known ? response : new Response(body, { headers }))
}
