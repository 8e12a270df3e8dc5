import type { Hono } from 'hono'
import { found } from '../domain/core/errors'
import type { Asset } from '../views/asset'
import { allow } from './access'
import { type AppEnv, group } from './context'

export const KEEP_FOREVER = 'public, max-age=31536000, immutable'

/** Mount it on the folder that the assets were declared with. */
export function assetRoutes(assets: Asset[]): Hono<AppEnv> {
  return group().get('/:name', allow('public'), (c) => {
    const { text, type, path } = found(
      assets.find(({ name }) => name === c.req.param('name')),
      'The file',
    )
    const isCurrent = path.endsWith(`?v=${c.req.query('v')}`)
    return c.body(text, 200, {
      'Content-Type': type,
      'Cache-Control': isCurrent ? KEEP_FOREVER : 'public, max-age=300',
    })
  })
}
