import { streamOf } from '../../domain/core/streams'
import { allow } from '../../http/access'
import { cacheable } from '../../http/caching'
import { type Context, clientOf, group } from '../../http/context'
import { limitRate } from '../../services/core/limit-rate'
import { activeProducts } from '../../services/storefront/read-feed'
import { readPagesSitemap, readProductsSitemap, readSitemap } from '../../services/storefront/read-sitemap'
import { FEED_END, feedItems, feedStart } from '../../views/feeds/google'
import { robots, sitemap, sitemapIndex } from '../../views/feeds/sitemap'

const XML = { 'Content-Type': 'application/xml; charset=utf-8' }

/** Streamed, and so not `cacheable`, which would hold it in memory. A failure midway breaks the response off. */
async function googleFeed(c: Context): Promise<Response> {
  const { shop } = c.var
  await limitRate(shop, 'feed', clientOf(c))
  const batches = activeProducts(shop)
  // Read before answering, so that a database that is down gives a 503.
  let batch = await batches.next()
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const encoder = new TextEncoder()
    yield encoder.encode(feedStart(shop.origin + shop.paths.home(), await shop.settings()))
    for (; !batch.done; batch = await batches.next()) {
      for (const product of batch.value) {
        const items = feedItems(shop.origin, product)
        if (items) yield encoder.encode(items)
      }
    }
    yield encoder.encode(FEED_END)
  }
  return c.body(streamOf(chunks()), 200, { ...XML, 'Cache-Control': 'public, max-age=300' })
}

export const searchEngines = group()
  .get('/robots.txt', allow('public'), cacheable, (c) => c.text(robots(c.var.shop.origin, c.var.shop.paths)))
  .get('/sitemap.xml', allow('public'), cacheable, async (c) => {
    const { origin, paths } = c.var.shop
    const content = await readSitemap(c.var.shop)
    if ('entries' in content) return c.body(sitemap(origin, content.entries), 200, XML)
    const names = ['pages', ...content.parts.map((part) => `products-${part}`)]
    return c.body(
      sitemapIndex(
        origin,
        names.map((name) => paths.to(`/sitemap-${name}.xml`)),
      ),
      200,
      XML,
    )
  })
  .get('/sitemap-pages.xml', allow('public'), cacheable, async (c) =>
    c.body(sitemap(c.var.shop.origin, await readPagesSitemap(c.var.shop)), 200, XML),
  )
  .get('/:file{sitemap-products-[0-9]+\\.xml}', allow('public'), cacheable, async (c) => {
    const part = Math.min(Number(c.req.param('file').replace(/\D/g, '')), Number.MAX_SAFE_INTEGER)
    return c.body(sitemap(c.var.shop.origin, await readProductsSitemap(c.var.shop, part)), 200, XML)
  })
  .get('/feeds/google.xml', allow('public'), googleFeed)
