import { allow } from '../../http/access'
import type { Area } from '../../http/area'
import { group } from '../../http/context'
import { openApiDocument } from './openapi'
import { v1 } from './v1'

const routes = group()
routes.get('/api/v1/openapi.json', allow('public'), (c) =>
  c.json<object>(openApiDocument(c.var.shop.paths.to('/api/v1'))),
)
routes.route('/api/v1', v1)

export const apiArea: Area = { routes }
