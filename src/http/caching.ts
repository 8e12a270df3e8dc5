// How a route says that its answer may be kept. `platform/cache/` does the keeping.
import { furtherLanguages } from '../domain/core/translations'
import { KEEP_FOREVER } from './assets'
import { isAnonymous } from './cache-keys'
import type { Context, Middleware } from './context'
import { MARKET_CHOICES } from './market-wishes'
import { LANGUAGE_COOKIE } from './visitor-language'

// Browsers must ask each time, or the page after a redirect would miss its flash.
const REVALIDATE = 'public, max-age=0, must-revalidate'

const CHOICES = [LANGUAGE_COOKIE, ...MARKET_CHOICES]

const encoder = new TextEncoder()
const knownBodies = new WeakMap<Response, Uint8Array>()

/** Everyone who opens an address such as `?currency=EUR` gets its cookie, so the answer may be kept with it. */
function isChosenByAddress(c: Context, cookie: string): boolean {
  const [name = '', value = ''] = cookie.split(/[=;]/)
  return CHOICES.includes(name) && c.req.query(name)?.toLowerCase() === value.toLowerCase()
}

/** Marks a route whose answer is the same for every anonymous visitor of the same audience. It is kept for 5 seconds. */
export const cacheable: Middleware = async (c, next) => {
  if (!isAnonymous(c.req.raw)) return next()
  const { db, notes } = c.var.shop
  db.allowLag()
  if (notes) notes.mayBeKept = true
  await next()
  const { status, headers } = c.res
  if (status !== 200 || !headers.getSetCookie().every((cookie) => isChosenByAddress(c, cookie))) return
  headers.set('Cache-Control', REVALIDATE)
  headers.set('Vary', 'Accept, Accept-Language, Authorization, Cookie')
}

/** `cacheable` for the shop's own routes, whose answers note what they depend on, and are kept until that changes. */
export const lasting: Middleware = async (c, next) => {
  await cacheable(c, next)
  const { shop, isProjectRoute } = c.var
  if (!shop.notes || !isKeepable(c.res) || isProjectRoute) return
  const settings = await shop.settings()
  shop.notes.madeUnder = settings
  // The address was taken for a language's before the settings were read.
  const { language } = shop.paths
  if (language && !furtherLanguages(settings).includes(language)) shop.notes.isBrief = true
}

/** Goes before a project's code, which may look at anything, even where it hands on to a route of the shop's. */
export const unforeseeable: Middleware = (c, next) => {
  const { notes } = c.var.shop
  if (notes) notes.isForExactRequest = true
  return next()
}

export function isKeepable({ headers }: Response): boolean {
  return headers.get('Cache-Control') === REVALIDATE
}

export function isLastingPicture({ status, headers }: Response): boolean {
  return status === 200 && headers.get('Cache-Control') === KEEP_FOREVER && !headers.has('Set-Cookie')
}

/** For hot routes: the cache can keep this answer without reading it back out of a stream. */
export function answerWithText(c: Context, text: string, contentType: string): Response {
  const bytes = encoder.encode(text)
  const response = c.newResponse(bytes as Uint8Array<ArrayBuffer>, undefined, { 'Content-Type': contentType })
  knownBodies.set(response, bytes)
  return response
}

export function knownBodyOf(response: Response): Uint8Array | undefined {
  return knownBodies.get(response)
}
