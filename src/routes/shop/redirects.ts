import { isReserved, parsePath } from '../../domain/storefront/redirects'
import type { Context, Middleware } from '../../http/context'
import { followRedirects } from '../../services/storefront/redirects/follow-redirects'
import { manufacturerAddress } from '../../services/storefront/redirects/live-address'

async function redirectIfMoved(c: Context): Promise<void> {
  const { shop } = c.var
  const { pathname, search } = new URL(c.req.url)
  const path = pathname.slice(shop.paths.base.length)
  const location = !isReserved(parsePath(path)) && (await followRedirects(shop, path + search))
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
