import { invalid } from '../../domain/core/errors'
import { streamOf } from '../../domain/core/streams'
import { furtherLanguages, toLanguageTag } from '../../domain/core/translations'
import { countriesServed } from '../../domain/sales/shipping'
import { type Audience, marketFor, marketQuery, servedMarket } from '../../domain/storefront/audience'
import { alternatesIn, ownLanguage } from '../../domain/storefront/language-addresses'
import { allow } from '../../http/access'
import { lasting } from '../../http/caching'
import { type Context, clientOf, group } from '../../http/context'
import { isCountryCode } from '../../http/market-wishes'
import { limitRate } from '../../services/core/limit-rate'
import type { Settings } from '../../services/core/settings/schemas'
import { requireCurrency } from '../../services/storefront/displays'
import { adjustingZones, homeTaxRules } from '../../services/storefront/home-tax-rules'
import { activeProducts } from '../../services/storefront/read-feed'
import {
  readPagesSitemap,
  readProductsSitemap,
  readSitemap,
  type SitemapEntry,
} from '../../services/storefront/read-sitemap'
import { FEED_END, feedItems, feedStart } from '../../views/feeds/google'
import { robots, sitemap, sitemapIndex } from '../../views/feeds/sitemap'

const XML = { 'Content-Type': 'application/xml; charset=utf-8' }

/** A feed depends on its address alone, whoever fetches it from wherever. */
function feedAudience(c: Context, settings: Settings): Audience {
  const currency = requireCurrency(c.req.query('currency')?.toUpperCase(), settings)
  const country = c.req.query('country')?.toUpperCase() || undefined
  if (country && !isCountryCode(country)) throw invalid('country', 'Must be a two-letter country code, such as FR.')
  return { ...marketFor({ currency, country }, settings), language: c.var.shop.paths.language ?? ownLanguage(settings) }
}

/** The whole sitemap has every language, and a part the one that `?language=` names. */
async function answerWithSitemap(c: Context, entries: SitemapEntry[], isWhole = false): Promise<Response> {
  const { shop } = c.var
  const settings = await shop.settings()
  const asked = furtherLanguages(settings).find((tag) => tag === toLanguageTag(c.req.query('language') ?? ''))
  const listed = asked ?? ownLanguage(settings)
  const isListed = (language: string): boolean => isWhole || language === listed
  return c.body(sitemap(shop.origin, entries, alternatesIn(shop.paths, settings), isListed), 200, XML)
}

/** Streamed, and so not `cacheable`, which would hold it in memory. A failure midway breaks the response off. */
async function googleFeed(c: Context): Promise<Response> {
  const { shop } = c.var
  await limitRate(shop, 'feed', clientOf(c))
  shop.db.allowLag()
  const zones = shop.db.alongside(adjustingZones())
  const rules = await shop.db.read(homeTaxRules())
  const settings = await shop.settings()
  const served = countriesServed(await zones(), shop.project.has('shippingRates'))
  const audience = servedMarket(feedAudience(c, settings), served, settings.country)
  const feed = { origin: shop.origin, query: marketQuery(audience, settings), unitPrices: settings.unitPrices }
  const batches = activeProducts(shop, audience, rules)
  // Read before answering, so that a database that is down gives a 503.
  let batch = await batches.next()
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const encoder = new TextEncoder()
    yield encoder.encode(feedStart(shop.origin + shop.paths.home(), settings))
    for (; !batch.done; batch = await batches.next()) {
      for (const product of batch.value) {
        const items = feedItems(feed, product)
        if (items) yield encoder.encode(items)
      }
    }
    yield encoder.encode(FEED_END)
  }
  return c.body(streamOf(chunks()), 200, { ...XML, 'Cache-Control': 'public, max-age=300' })
}

export const searchEngines = group()
  .get('/robots.txt', allow('public'), lasting, async (c) => {
    const { shop } = c.var
    return c.text(robots(shop.origin, shop.paths, furtherLanguages(await shop.settings())))
  })
  .get('/sitemap.xml', allow('public'), lasting, async (c) => {
    const { origin, paths } = c.var.shop
    const content = await readSitemap(c.var.shop)
    if ('entries' in content) return answerWithSitemap(c, content.entries, true)
    const languages = [undefined, ...furtherLanguages(await c.var.shop.settings())]
    const names = ['pages', ...content.parts.map((part) => `products-${part}`)]
    return c.body(
      sitemapIndex(
        origin,
        languages.flatMap((language) => names.map((name) => paths.to(`/sitemap-${name}.xml`, { language }))),
      ),
      200,
      XML,
    )
  })
  .get('/sitemap-pages.xml', allow('public'), lasting, async (c) =>
    answerWithSitemap(c, await readPagesSitemap(c.var.shop)),
  )
  .get('/:file{sitemap-products-[0-9]+\\.xml}', allow('public'), lasting, async (c) => {
    const part = Math.min(Number(c.req.param('file').replace(/\D/g, '')), Number.MAX_SAFE_INTEGER)
    return answerWithSitemap(c, await readProductsSitemap(c.var.shop, part))
  })
  .get('/feeds/google.xml', allow('public'), googleFeed)
