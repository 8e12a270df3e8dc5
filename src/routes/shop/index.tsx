import type { Hono } from 'hono'
import type { Area } from '../../http/area'
import { type AppEnv, group } from '../../http/context'
import { accountLinks } from './account-links'
import { assets } from './assets'
import { home } from './home'
import { images } from './images'
import { info } from './info'
import { layout } from './layout'
import { market } from './market'
import { searchEngines } from './search-engines'

export function shopArea(ownRoutes: Hono<AppEnv> = group()): Area {
  const routes = group()
  routes.route('/', ownRoutes)
  routes.route('/customers', accountLinks)
  routes.route('/', home)
  routes.route('/', searchEngines)
  routes.route('/market', market)
  routes.route('/assets', assets)
  routes.route('/images', images)
  routes.route('/info', info)
  return { layout, routes }
}
