import { allow } from '../../http/access'
import { assetRoutes } from '../../http/assets'
import { cacheable } from '../../http/caching'
import { group } from '../../http/context'
import { type ApiDocument, ApiReference, referenceStyles } from '../../views/api-reference/api-reference'
import { openApiDocument } from './openapi'

export const reference = group()
  .get('/openapi.json', allow('public'), cacheable, (c) =>
    c.json<object>(openApiDocument(c.var.shop.paths.to('/api/v1'))),
  )
  .get('/docs', allow('public'), cacheable, (c) => {
    const { origin, paths } = c.var.shop
    const server = origin + paths.to('/api/v1')
    const document = openApiDocument(server) as unknown as ApiDocument
    return c.html(
      `<!doctype html>${<ApiReference document={document} server={server} stylesheet={paths.to(referenceStyles.path)} />}`,
    )
  })
  .route('/docs', assetRoutes([referenceStyles]))
