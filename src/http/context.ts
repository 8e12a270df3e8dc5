import { Hono, type Context as HonoContext, type MiddlewareHandler } from 'hono'
import type { Shop } from '../services/core/shop'
import type { PageMeta, Theme } from '../views/page'
import { CLIENT_HEADER } from './arrival-headers'

export type AppEnv = { Variables: { shop: Shop; theme: Theme } }
export type Context = HonoContext<AppEnv>
export type Middleware = MiddlewareHandler<AppEnv>

declare module 'hono' {
  interface ContextVariableMap {
    /** True on pages. The API ignores cookies, which is what makes it safe from cross-site requests. */
    takesCookies: true | undefined
    /** The answer depends on who asked, so it is not cached, even where the route says that it may be. */
    isPersonal: true | undefined
    /** The route is one of a project's `apiRoutes` or `adminRoutes`. */
    isProjectRoute: true | undefined
  }

  interface ContextRenderer {
    // biome-ignore lint/style/useShorthandFunctionType: only an interface can extend Hono's declaration
    (content: import('hono/jsx').Child, meta: PageMeta): Promise<Response>
  }
}

/** A group of page routes, to be mounted once on its prefix. */
export function group(): Hono<AppEnv> {
  return new Hono<AppEnv>()
}

/** Who a rate limit counts. An IPv6 client owns a whole /64. */
export function clientOf(c: Context): string {
  const address = c.req.header(CLIENT_HEADER) ?? 'unknown'
  if (!address.includes(':') || address.includes('.')) return address
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean))
  const zeros = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0')
  return [...head, ...zeros, ...tail].slice(0, 4).join(':')
}

/** True where a client asks for JSON rather than a page. */
export function wantsJson(request: Request): boolean {
  const accept = request.headers.get('Accept') ?? ''
  if (!accept.includes('json')) return false
  const quality = (type: RegExp): number => {
    const entry = accept.split(',').find((candidate) => type.test(candidate))
    return entry ? Number(/;\s*q=([\d.]+)/.exec(entry)?.[1] ?? 1) : 0
  }
  return quality(/application\/(?:problem\+)?json/) > quality(/text\/html/)
}
