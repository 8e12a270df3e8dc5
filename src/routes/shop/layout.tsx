import { withoutCampaign } from '../../domain/storefront/campaign'
import { shownProduct } from '../../domain/storefront/display'
import { closestOffered, localeFor, pathsFor } from '../../domain/storefront/language-addresses'
import { audienceOf, displaysOf, rememberChoice, rememberMarket } from '../../http/audience'
import { type Context, type Middleware, wantsJson } from '../../http/context'
import { renderDocument } from '../../http/render'
import { LANGUAGE_COOKIE } from '../../http/visitor-language'
import { navigationAlongside } from '../../services/storefront/navigation'
import { type Language, languagesOf } from '../../views/languages'
import { ShopLayout } from '../../views/layouts/shop-layout'
import { PartsContext } from '../../views/shop/part'
import { prefetchRules } from '../../views/shop/prefetch'

const isReading = (c: Context): boolean => ['GET', 'HEAD'].includes(c.req.method)

/** The address that a form was sent to may have no page, so it is the page that held the form. */
function hereOf(c: Context): URL {
  const url = new URL(withoutCampaign(c.req.url))
  if (isReading(c)) return url
  const from = URL.parse(c.req.header('Referer') ?? '')
  const { paths } = c.var.shop
  return new URL(paths.within(from?.origin === url.origin ? from.pathname + from.search : undefined, paths.home()), url)
}

/** Links with `?lang=` from before the languages had addresses lead to those. */
async function movedByLanguage(c: Context): Promise<string | undefined> {
  const { shop } = c.var
  const settings = await shop.settings()
  const language = isReading(c) && closestOffered(c.req.query('lang'), settings)
  if (!language) return undefined
  const { pathname, searchParams } = new URL(c.req.url)
  searchParams.delete('lang')
  const path = pathsFor(shop.paths, language, settings).at(shop.paths.strip(pathname).replace(/^\/+/, '/'))
  return searchParams.size > 0 ? `${path}?${searchParams}` : path
}

export const layout: Middleware = async (c, next) => {
  const { shop, theme } = c.var
  const asked = c.req.query('lang')
  const chosen = asked && !c.req.path.startsWith('/feeds/') && (await languagesOf(shop.project)).match(asked)
  if (chosen) rememberChoice(c, LANGUAGE_COOKIE, chosen)

  // A form's POST mostly ends in a redirect, so it reads the navigation only if it does render.
  const isPage = c.req.method !== 'POST' && !wantsJson(c.req.raw)
  const early = isPage ? navigationAlongside(shop) : undefined
  if (isPage) displaysOf(c)
  const Layout = theme.layout ?? ShopLayout
  c.setRenderer(async (content, meta) => {
    const loadNavigation = early ?? navigationAlongside(shop)
    const display = await displaysOf(c).actual()
    const moved = await movedByLanguage(c)
    if (moved) return c.redirect(moved, 302)
    const [audience, settings] = [await audienceOf(c), await shop.settings()]
    if (isReading(c)) rememberMarket(c, settings)
    const page = (
      <Layout {...meta} navigation={await loadNavigation(display.translation, !theme.layout)}>
        {content}
      </Layout>
    )
    const parts = await shop.project.load('parts')
    if (shop.notes) {
      const isThemed = Boolean(theme.layout ?? parts)
      // A layout is given no products.
      shop.notes.showsOnlyAvailable = !parts
      shop.notes.language = audience.language
      if (isThemed && !theme.pureTheme) shop.notes.isBrief = true
    }
    c.header('Speculation-Rules', `"${shop.paths.to(prefetchRules.path)}"`)
    const document = parts ? <PartsContext value={parts}>{page}</PartsContext> : page
    return renderDocument(c, document, audience.language as Language, {
      audience,
      servedCountries: await displaysOf(c).served(),
      locale: localeFor(audience.language, settings),
      shown: (product) => shownProduct(product, display),
      includesTax: (taxClass) => settings.pricesIncludeTax && !display.isUntaxed?.(taxClass),
      here: hereOf(c),
    })
  })
  await next()
}
