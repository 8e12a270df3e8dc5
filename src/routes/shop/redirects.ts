import { languagePrefix } from '../../domain/core/paths'
import { closestOffered, languageSegmentOf, pathsFor } from '../../domain/storefront/language-addresses'
import { isReserved, parsePath } from '../../domain/storefront/redirects'
import type { Context, Middleware } from '../../http/context'
import type { Shop } from '../../services/core/shop'
import { followRedirects } from '../../services/storefront/redirects/follow-redirects'
import { manufacturerAddress } from '../../services/storefront/redirects/live-address'

const OWN_SECTIONS = /^(?:$|\/(?:market|pages|cart|checkout|customers|orders|withdrawal|feeds)(?:\/|$))/

/** A merchant's redirect from an address with its language comes before one that holds in every language. */
async function merchantsTarget(shop: Shop, path: string, search: string): Promise<string | undefined> {
  const { paths } = shop
  if (isReserved(parsePath(path))) return undefined
  const whole = languagePrefix(paths.language) + path + search
  return (paths.language && (await followRedirects(shop, whole))) || followRedirects(shop, path + search)
}

/** For a page under the shop's own language, or under one that is no longer offered, as in an old email. */
async function withoutLanguage(shop: Shop, path: string, search: string): Promise<string | undefined> {
  const segment = !shop.paths.language && languageSegmentOf(path)
  const rest = segment ? path.slice(segment.length + 1) : ''
  if (!segment || !OWN_SECTIONS.test(rest)) return undefined
  const settings = await shop.settings()
  const language = closestOffered(segment, settings)
  const isOldAddress = settings.languages ? language || rest : rest.startsWith('/orders/')
  return isOldAddress ? pathsFor(shop.paths, language, settings).at(rest) + search : undefined
}

async function redirectIfMoved(c: Context): Promise<void> {
  const { shop } = c.var
  const { pathname, search } = new URL(c.req.url)
  const path = shop.paths.strip(pathname)
  const location = (await merchantsTarget(shop, path, search)) ?? (await withoutLanguage(shop, path, search))
  if (!location) return
  c.res = c.redirect(location, 301)
  // A browser would otherwise remember it for good, even after the address has a page again.
  c.header('Cache-Control', 'no-store')
}

/** Only an address without a page is looked up, so a live page always wins, and costs nothing more. */
export const redirectMissingPages: Middleware = async (c, next) => {
  await next()
  if (c.res.status === 404 && ['GET', 'HEAD'].includes(c.req.method)) await redirectIfMoved(c)
}

/** A manufacturer without products has an empty list in place of a 404. */
export const redirectMissingManufacturer: Middleware = async (c, next) => {
  const loadAddress = c.var.shop.db.alongside(manufacturerAddress(c.req.param('name') ?? ''))
  await next()
  if (c.res.status === 200 && !(await loadAddress())) await redirectIfMoved(c)
}
