import type { Paths } from '../../domain/core/paths'
import type { SitemapEntry } from '../../services/storefront/read-sitemap'
import { element, XML_DECLARATION } from './xml'

function sitemapDocument(root: string, lines: string[]): string {
  return `${XML_DECLARATION}<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${lines.join('\n')}\n</${root}>\n`
}

export function sitemap(origin: string, entries: SitemapEntry[]): string {
  return sitemapDocument(
    'urlset',
    entries.map(({ path, changedAt }) => `<url>${element('loc', origin + path)}${element('lastmod', changedAt)}</url>`),
  )
}

export function sitemapIndex(origin: string, paths: string[]): string {
  return sitemapDocument(
    'sitemapindex',
    paths.map((path) => `<sitemap>${element('loc', origin + path)}</sitemap>`),
  )
}

const PRIVATE_PATHS = ['/admin', '/api/', '/cart', '/checkout', '/customers/', '/orders/', '/market/update/']
// Their combinations are endless, and lead to no product that the plain lists lack.
const FILTER_PARAMETERS = ['q', 'sort', 'option', 'manufacturer', 'minPrice', 'maxPrice', 'inStock']

export function robots(origin: string, paths: Paths): string {
  const closed = [
    ...PRIVATE_PATHS,
    '/market/products/filter/',
    ...FILTER_PARAMETERS.map((name) => `/market/*?*${name}=`),
  ].map((path) => `Disallow: ${paths.to(path)}\n`)
  return `User-agent: *\n${closed.join('')}\nSitemap: ${origin}${paths.to('/sitemap.xml')}\n`
}
