import { found } from '../../domain/core/errors'
import { allow } from '../../http/access'
import { assetRoutes } from '../../http/assets'
import { addressScript } from '../../views/components/address-script'
import { colorStyles, shopScript, shopStyles, suggestScript } from '../../views/shop/assets'
import { prefetchRules } from '../../views/shop/prefetch'

const keptForAWeek = (type: string): Record<string, string> => ({
  'Content-Type': type,
  'Cache-Control': 'public, max-age=604800',
})

export const assets = assetRoutes([shopStyles, shopScript, suggestScript, addressScript, prefetchRules])
  .get('/colors/:file', allow('public'), (c) => {
    const digits = found(/^([0-9a-f]{6})\.css$/i.exec(c.req.param('file'))?.[1], 'The file')
    return c.body(colorStyles(`#${digits}`), 200, keptForAWeek('text/css; charset=utf-8'))
  })
  .get('/demo/:file', allow('public'), async (c) => {
    const { demoPicture } = await import('../../views/demo/picture')
    return c.body(found(demoPicture(c.req.param('file')), 'The picture'), 200, keptForAWeek('image/svg+xml'))
  })
