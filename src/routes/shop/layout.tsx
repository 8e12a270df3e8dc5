import { setCookie } from 'hono/cookie'
import { type Middleware, wantsJson } from '../../http/context'
import { cookieOptions } from '../../http/cookies'
import { LANGUAGE_COOKIE, languageOf, renderDocument } from '../../http/render'
import { navigationAlongside } from '../../services/storefront/navigation'
import { languagesOf } from '../../views/languages'
import { ShopLayout } from '../../views/layouts/shop-layout'
import { PartsContext } from '../../views/shop/part'

const YEAR_SECONDS = 365 * 86_400

export const layout: Middleware = async (c, next) => {
  const { shop, theme } = c.var
  const asked = c.req.query('lang')
  const chosen = asked && (await languagesOf(shop.project)).match(asked)
  if (chosen) setCookie(c, LANGUAGE_COOKIE, chosen, { ...cookieOptions(c), maxAge: YEAR_SECONDS })

  // A form's POST mostly ends in a redirect, so it reads the navigation only if it does render.
  const early = c.req.method !== 'POST' && !wantsJson(c.req.raw) ? navigationAlongside(shop) : undefined
  const Layout = theme.layout ?? ShopLayout
  c.setRenderer(async (content, meta) => {
    const navigation = await (early ?? navigationAlongside(shop))()
    const page = (
      <Layout {...meta} navigation={navigation}>
        {content}
      </Layout>
    )
    const parts = await shop.project.load('parts')
    return renderDocument(c, parts ? <PartsContext value={parts}>{page}</PartsContext> : page, await languageOf(c))
  })
  await next()
}
