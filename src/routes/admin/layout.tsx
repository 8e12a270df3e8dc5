import type { Middleware } from '../../http/context'
import { renderDocument } from '../../http/render'
import { AdminLayout } from '../../views/layouts/admin-layout'
import { projectMenuOf } from './project-menu'

export const layout: Middleware = async (c, next) => {
  c.setRenderer(async (content, meta) => {
    const page = (
      <AdminLayout {...meta} projectMenu={await projectMenuOf(c.var.shop)}>
        {content}
      </AdminLayout>
    )
    return renderDocument(c, page, 'en')
  })
  await next()
}
