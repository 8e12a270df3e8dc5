import { z } from 'zod'
import type { Middleware } from './context'

const MOST_NAMED = 10
const LONGEST_NAME = 50

function namesIn(schema: unknown): string[] {
  if (schema instanceof z.ZodPipe) return [...namesIn(schema.in), ...namesIn(schema.out)]
  return schema instanceof z.ZodObject ? Object.keys(schema.shape) : []
}

/** A misspelled filter gives the whole list, which looks like an answer. This tells the caller, and refuses nothing. */
export function nameUnknownParameters(querySchema: unknown): Middleware {
  const known = new Set(namesIn(querySchema))
  return async (c, next) => {
    await next()
    if (!c.req.url.includes('?')) return
    const names = [...new Set(new URL(c.req.url).searchParams.keys())]
      .filter((name) => name && !known.has(name))
      .slice(0, MOST_NAMED)
      .map((name) => name.slice(0, LONGEST_NAME).toWellFormed())
    if (names.length === 0) return
    c.res.headers.set('X-Unknown-Parameters', names.map(encodeURIComponent).join(', '))
    // Cloudflare notes the request's path beside each entry, and a cart's id in it is that cart's key.
    c.var.shop.log(c.req.path.includes('/carts/') ? 'debug' : 'warn', 'unknown query parameters', { names })
  }
}
