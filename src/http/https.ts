import { ShopError } from '../domain/core/errors'
import { HSTS, PROXIED_HEADER } from './arrival-headers'

function cameThroughCloudflare(request: Request): boolean {
  return request.headers.has(PROXIED_HEADER)
}

/** The redirect for a request that came over plain HTTP. One that would change something is refused instead. */
export function redirectToHttps(request: Request): Response | undefined {
  if (!request.url.startsWith('http:') || !cameThroughCloudflare(request)) return undefined
  const { hostname, pathname, search } = new URL(request.url)
  if (request.method === 'GET' || request.method === 'HEAD') {
    const headers = { Location: `https://${hostname}${pathname}${search}`, 'Cache-Control': 'no-cache' }
    return new Response(null, { status: 301, headers })
  }
  // A program would follow a redirect unnoticed, and go on sending its key in the clear.
  throw new ShopError(403, 'https_required', `Nothing was changed. Send this request to https://${hostname} instead.`)
}

export function addHsts(request: Request, response: Response): Response {
  if (request.url.startsWith('https:') && cameThroughCloudflare(request)) {
    response.headers.set('Strict-Transport-Security', HSTS)
  }
  return response
}
