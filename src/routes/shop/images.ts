import { allow } from '../../http/access'
import { KEEP_FOREVER } from '../../http/assets'
import { group } from '../../http/context'
import { openImage } from '../../services/catalog/images/open-image'

export const images = group().get('/:name', allow('public'), async (c) => {
  const width = c.req.query('width')
  const { body, type, etag, isStandIn } = await openImage(
    c.var.shop,
    c.req.param('name'),
    width ? Number(width) : undefined,
  )
  const headers = { ETag: etag, 'Cache-Control': isStandIn ? 'public, max-age=86400' : KEEP_FOREVER }
  if (!c.req.header('If-None-Match')?.includes(etag)) {
    return new Response(body, { headers: { ...headers, 'Content-Type': type } })
  }
  if (body instanceof ReadableStream) await body.cancel()
  return new Response(null, { status: 304, headers })
})
