import type { Paths } from '../../domain/core/paths'
import { sumOf } from '../../domain/core/shares'
import type { SitemapEntry } from '../../services/storefront/read-sitemap'
import { element, XML_DECLARATION } from './xml'

// A sitemap may have 50 MB, and is made in memory. Every page names its alternates itself, so they can be left out.
const MOST_ALTERNATES_LENGTH = 10_000_000

export type Alternates = [tag: string, url: string][]

function sitemapDocument(root: string, lines: string[], namespaces = ''): string {
  return `${XML_DECLARATION}<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${namespaces}>\n${lines.join('\n')}\n</${root}>\n`
}

/** With `alternatesOf`, it lists each entry in the languages that `isListed` picks. */
export function sitemap(
  origin: string,
  entries: SitemapEntry[],
  alternatesOf: (path: string) => Alternates,
  isListed: (language: string) => boolean,
): string {
  const link = ([tag, url]: Alternates[number]): string =>
    `<xhtml:link rel="alternate" hreflang="${tag}" href="${origin}${url}"/>`
  const languages = alternatesOf('/').filter(([tag]) => tag !== 'x-default' && isListed(tag)).length
  const linkLength = (path: string): number => link(['x-default', path]).length
  const size = sumOf(entries, ({ path }) => linkLength(path)) * alternatesOf('/').length * languages
  const hasLinks = size > 0 && size <= MOST_ALTERNATES_LENGTH
  const lines = entries.flatMap(({ path, changedAt }) => {
    const alternates = alternatesOf(path)
    const listed = alternates.filter(([tag]) => tag !== 'x-default' && isListed(tag)).map(([, url]) => url)
    const rest = element('lastmod', changedAt) + (hasLinks ? alternates.map(link).join('') : '')
    return (alternates.length > 0 ? listed : [path]).map((url) => `<url>${element('loc', origin + url)}${rest}</url>`)
  })
  return sitemapDocument('urlset', lines, hasLinks ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"' : '')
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

export function robots(origin: string, paths: Paths, further: string[]): string {
  const closed = [
    ...PRIVATE_PATHS,
    '/market/products/filter/',
    ...FILTER_PARAMETERS.map((name) => `/market/*?*${name}=`),
  ].flatMap((path) => [undefined, ...further].map((language) => `Disallow: ${paths.inLanguage(language).to(path)}\n`))
  return `User-agent: *\n${[...new Set(closed)].join('')}\nSitemap: ${origin}${paths.to('/sitemap.xml')}\n`
}
