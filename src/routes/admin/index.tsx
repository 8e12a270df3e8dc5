import type { Area } from '../../http/area'
import { assetRoutes } from '../../http/assets'
import { group, type Middleware } from '../../http/context'
import { renderDocument } from '../../http/render'
import { AdminLayout, adminScript, adminStyles } from '../../views/layouts/admin-layout'
import { backup } from './backup'
import { signIn } from './sign-in'

const layout: Middleware = async (c, next) => {
  c.setRenderer((content, meta) => renderDocument(c, <AdminLayout {...meta}>{content}</AdminLayout>, 'en'))
  await next()
}

const routes = group()
routes.route('/admin/assets', assetRoutes([adminStyles, adminScript]))
routes.route('/admin', signIn)
routes.route('/admin/backup', backup)

export const adminArea: Area = { layout, routes }
