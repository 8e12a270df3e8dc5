import { toHex } from '../domain/digest'
import { type Middleware, wantsJson } from './context'
import { type CachedResponse, responseCache } from './response-cache'

// Browsers must ask each time, or the page after a redirect would miss its flash.
const REVALIDATE = 'public, max-age=0, must-revalidate'
const PERSONAL_COOKIE = /(?:^|;)\s*(?:staff_session|flash)=/
const LANGUAGE_COOKIE = /(?:^|;)\s*lang=([^;]*)/

function isAnonymous({ headers }: Request): boolean {
  return !headers.has('Authorization') && !PERSONAL_COOKIE.test(headers.get('Cookie') ?? '')
}

/** Marks a route whose answer is the same for every anonymous visitor with the same language. */
export const cacheable: Middleware = async (c, next) => {
  if (!isAnonymous(c.req.raw)) return next()
  c.var.shop.db.allowLag()
  await next()
  if (c.res.status !== 200 || c.res.headers.has('Set-Cookie')) return
  c.res.headers.set('Cache-Control', REVALIDATE)
  c.res.headers.set('Vary', 'Accept, Accept-Language, Authorization, Cookie')
}

/** Everything that a cacheable answer may depend on. The URL holds the host, and so the shop. */
function keyOf(request: Request): string {
  const chosenLanguage = LANGUAGE_COOKIE.exec(request.headers.get('Cookie') ?? '')?.[1]
  return `${request.url}\n${wantsJson(request)}\n${chosenLanguage}\n${request.headers.get('Accept-Language')}`
}

function answer(request: Request, { body, headers, etag }: CachedResponse, source: 'hit' | 'miss'): Response {
  const isUnchanged = request.headers.get('If-None-Match')?.includes(etag)
  const response = isUnchanged ? new Response(null, { status: 304, headers }) : new Response(body, { headers })
  response.headers.set('X-Cache', source)
  return response
}

/** Answers from the cache if it can, and keeps what `cacheable` routes answer. */
export async function throughCache(
  request: Request,
  shopId: string,
  handle: () => Promise<Response>,
): Promise<Response> {
  if (request.method !== 'GET' || !isAnonymous(request)) return handle()
  const key = keyOf(request)
  const kept = responseCache.get(key)
  if (kept) return answer(request, kept, 'hit')

  const store = responseCache.reserve(shopId, key)
  const response = await handle()
  if (response.headers.get('Cache-Control') !== REVALIDATE) return response
  const body = await response.arrayBuffer()
  const etag = `"${toHex((await crypto.subtle.digest('SHA-1', body)).slice(0, 12))}"`
  response.headers.set('ETag', etag)
  const requestId = response.headers.get('X-Request-Id') ?? ''
  response.headers.delete('X-Request-Id')
  const fresh = { body, headers: [...response.headers], etag }
  store(fresh)
  const first = answer(request, fresh, 'miss')
  first.headers.set('X-Request-Id', requestId)
  return first
}
