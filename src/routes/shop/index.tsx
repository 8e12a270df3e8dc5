import type { Hono } from 'hono'
import type { Area } from '../../http/area'
import { unforeseeable } from '../../http/caching'
import { type AppEnv, group } from '../../http/context'
import { accountLinks } from './account-links'
import { assets } from './assets'
import { cart } from './cart'
import { checkout } from './checkout'
import { customers } from './customers'
import { home } from './home'
import { images } from './images'
import { info } from './info'
import { layout } from './layout'
import { market } from './market'
import { oldAddresses } from './old-addresses'
import { orders } from './orders'
import { payments } from './payments'
import { redirectMissingPages } from './redirects'
import { searchEngines } from './search-engines'
import { withdrawal } from './withdrawal'

export function shopArea(ownRoutes: Hono<AppEnv> = group()): Area {
  const routes = group()
  routes.use(redirectMissingPages)
  for (const path of new Set(ownRoutes.routes.map((route) => route.path))) routes.use(path, unforeseeable)
  routes.route('/', ownRoutes)
  routes.route('/customers', accountLinks)
  routes.route('/', home)
  routes.route('/', searchEngines)
  routes.route('/market', market)
  routes.route('/', oldAddresses)
  routes.route('/', payments)
  routes.route('/assets', assets)
  routes.route('/images', images)
  routes.route('/info', info)
  routes.route('/cart', cart)
  routes.route('/checkout', checkout)
  routes.route('/orders', orders)
  routes.route('/withdrawal', withdrawal)
  routes.route('/customers', customers)
  return { layout, routes }
}
