import type { Hono } from 'hono'
import type { Area } from '../../http/area'
import { assetRoutes } from '../../http/assets'
import { type AppEnv, group, type Middleware } from '../../http/context'
import { languageOf, renderDocument } from '../../http/render'
import { ShopLayout, shopStyles } from '../../views/layouts/shop-layout'
import { info } from './info'

const layout: Middleware = async (c, next) => {
  const Layout = c.var.theme.layout ?? ShopLayout
  c.setRenderer(async (content, meta) => renderDocument(c, <Layout {...meta}>{content}</Layout>, await languageOf(c)))
  await next()
}

export function shopArea(ownRoutes: Hono<AppEnv> = group()): Area {
  const routes = group()
  routes.route('/', ownRoutes)
  routes.route('/assets', assetRoutes([shopStyles]))
  routes.route('/info', info)
  return { layout, routes }
}
