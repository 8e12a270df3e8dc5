import { allow } from '../../http/access'
import { assetRoutes } from '../../http/assets'
import { colorStyles, shopScript, shopStyles } from '../../views/shop/assets'

export const assets = assetRoutes([shopStyles, shopScript]).get(
  '/colors/:file{[0-9a-fA-F]+\\.css}',
  allow('public'),
  (c) => {
    const color = `#${c.req.param('file').replace('.css', '')}`
    if (color.length !== 7) return c.notFound()
    return c.body(colorStyles(color), 200, {
      'Content-Type': 'text/css; charset=utf-8',
      'Cache-Control': 'public, max-age=604800',
    })
  },
)
