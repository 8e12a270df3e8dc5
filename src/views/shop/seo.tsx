import { raw } from 'hono/html'
import type { FC } from 'hono/jsx'
import { htmlToText } from '../../domain/core/html'
import { absoluteUrl } from '../../domain/core/paths'
import type { Seo } from '../../domain/core/seo'
import { alternatesIn } from '../../domain/storefront/language-addresses'
import type { Image } from '../../services/catalog/products/schemas'
import { shorten } from '../shorten'
import { useView } from '../view'

const DESCRIPTION_LENGTH = 160

/** The start of sanitized HTML, as plain text. */
export function summaryOf(html: string, length = DESCRIPTION_LENGTH): string {
  return shorten(htmlToText(html.slice(0, 20 * length)), length)
}

/** Describes a page that has no text of its own by what it shows. */
export function namesOf(shown: { name: string }[]): string {
  return shorten(shown.map(({ name }) => name).join(', '), DESCRIPTION_LENGTH)
}

/** A record's title and description for the head: the merchant's own, or else its name and the start of its text. */
export function searchListing(record: Seo, name: string, html: string): { title: string; description: string } {
  return { title: record.seoTitle ?? name, description: record.seoDescription ?? summaryOf(html) }
}

/** With `<` escaped, no text can end the script element. */
export const JsonLd: FC<{ data: object }> = ({ data }) => (
  <script type="application/ld+json">{raw(JSON.stringify(data).replaceAll('<', '\\u003c'))}</script>
)

type SharedProps = { title: string; path: string; description?: string; image?: Image; type?: 'website' | 'product' }

/** The canonical link, and the Open Graph tags that a shared link is previewed from. */
export const Shared: FC<SharedProps> = ({ title, path, description, image, type = 'website' }) => {
  const { url, settings, paths } = useView()
  const tags = {
    type,
    site_name: settings.name,
    title,
    url: url.origin + path,
    description,
    image: image && absoluteUrl(url.origin, image.url),
    'image:alt': image?.alt,
  }
  return (
    <>
      <link rel="canonical" href={tags.url} />
      {alternatesIn(
        paths,
        settings,
      )(path).map(([tag, href]) => (
        <link rel="alternate" hreflang={tag} href={url.origin + href} />
      ))}
      {Object.entries(tags).map(([name, content]) => content && <meta property={`og:${name}`} content={content} />)}
      {image && <meta name="twitter:card" content="summary_large_image" />}
    </>
  )
}
