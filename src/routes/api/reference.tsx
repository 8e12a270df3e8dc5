import { allow } from '../../http/access'
import { assetRoutes } from '../../http/assets'
import { cacheable } from '../../http/caching'
import { group } from '../../http/context'
import { type ApiDocument, ApiReference, referenceStyles } from '../../views/api-reference/api-reference'
import { wholeApiDocument } from './openapi'

export const reference = group()
  .get('/openapi.json', allow('public'), cacheable, async (c) =>
    c.json<object>(await wholeApiDocument(c.var.shop, c.var.shop.paths.to('/api/v1'))),
  )
  .get('/docs', allow('public'), cacheable, async (c) => {
    const { origin, paths } = c.var.shop
    const server = origin + paths.to('/api/v1')
    const document = (await wholeApiDocument(c.var.shop, server)) as unknown as ApiDocument
    return c.html(
      `<!doctype html>${<ApiReference document={document} server={server} stylesheet={paths.to(referenceStyles.path)} />}`,
    )
  })
  .route('/docs', assetRoutes([referenceStyles]))
