import { csrf } from 'hono/csrf'
import { ShopError } from '../domain/core/errors'
import { builtInOrigins } from '../integrations/built-in-providers'
import type { Context, Middleware } from './context'

declare module 'hono' {
  interface ContextVariableMap {
    /** Other origins to which this page's forms may lead. */
    formTargets?: string[]
  }
}

const refuseCrossSite = csrf()

/**
 * Browsers send Origin or Sec-Fetch-Site with every POST, so a request with neither comes from a program, which
 * has no one else's cookies. Nor can another site make a browser send a key.
 */
export const sameSiteForms: Middleware = async (c, next) => {
  const isFromBrowser = c.req.header('Origin') !== undefined || c.req.header('Sec-Fetch-Site') !== undefined
  if (c.req.method !== 'GET' && isFromBrowser && !c.req.header('Authorization')?.startsWith('Bearer ')) {
    await refuseCrossSite(c, async () => {}).catch(() => {
      throw new ShopError(403, 'cross_site', 'This form was sent from another site, so it was refused.')
    })
  }
  await next()
}

// Pictures may come from anywhere, since an imported catalog keeps its addresses. Browsers apply form-action to
// the redirect after a post too, which is how a buyer reaches a payment page.
function policy(formTargets: string[]): string {
  return (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' https: http: data:; font-src 'self'; " +
    `connect-src 'self'; form-action ${["'self'", ...formTargets].join(' ')}; base-uri 'none'; frame-ancestors 'none'`
  )
}

/** A project's own pages may post to the checkout too, so a built-in provider is allowed from every page. */
export function formTargetsOf(c: Context): string[] {
  return [...new Set([...builtInOrigins(c.get('shop').bindings), ...(c.get('formTargets') ?? [])])]
}

export function addSecurityHeaders(headers: Headers, formTargets: string[] = []): void {
  headers.set('X-Content-Type-Options', 'nosniff')
  if (headers.get('Content-Type')?.includes('json')) return
  if (!headers.has('Content-Security-Policy')) headers.set('Content-Security-Policy', policy(formTargets))
  // Order and reset links carry their token in the address.
  headers.set('Referrer-Policy', 'same-origin')
  headers.set('X-Frame-Options', 'DENY')
}
