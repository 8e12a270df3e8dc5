import type { Hono } from 'hono'
import type { Area } from '../../http/area'
import { type AppEnv, group } from '../../http/context'
import { accountLinks } from './account-links'
import { assets } from './assets'
import { info } from './info'
import { layout } from './layout'

export function shopArea(ownRoutes: Hono<AppEnv> = group()): Area {
  const routes = group()
  routes.route('/', ownRoutes)
  routes.route('/customers', accountLinks)
  routes.route('/assets', assets)
  routes.route('/info', info)
  return { layout, routes }
}
