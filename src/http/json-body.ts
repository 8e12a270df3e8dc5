import { ShopError } from '../domain/core/errors'
import { nestsTooDeeply } from '../domain/core/json-text'
import { limits } from '../domain/core/limits'
import type { Middleware } from './context'

function decode(bytes: ArrayBuffer): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: false }).decode(bytes)
  } catch {
    throw new ShopError(400, 'unreadable', 'The body is not valid UTF-8.')
  }
}

/** Refuses what parsing would silently garble or choke on, and reads an empty body as `{}`. */
export const checkJsonBody: Middleware = async (c, next) => {
  if (!c.req.header('Content-Type')?.toLowerCase().includes('json') && (await c.req.arrayBuffer()).byteLength === 0) {
    c.req.raw = new Request(c.req.url, {
      method: c.req.method,
      headers: { ...c.req.header(), 'content-type': 'application/json' },
    })
  }
  if (c.req.header('Content-Type')?.toLowerCase().includes('json')) {
    const text = decode(await c.req.arrayBuffer()) || '{}'
    if (nestsTooDeeply(text))
      throw new ShopError(400, 'too_deep', `The JSON is nested more than ${limits.jsonDepth} deep.`)
    // Hono keeps promises here, whatever its types say. The validator parses this instead of decoding again.
    c.req.bodyCache.text = Promise.resolve(text) as unknown as string
  }
  await next()
}
