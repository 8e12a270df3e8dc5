import type { FC } from 'hono/jsx'
import { splitCategoryPath } from '../../domain/catalog/catalog'
import type { Paths } from '../../domain/core/paths'
import { useView } from '../view'
import { JsonLd } from './seo'

export type Crumb = { name: string; href: string }

/** From the top of the tree down to the category. Its two paths name every ancestor, so nothing has to be read. */
export function categoryTrail(paths: Paths, category: { path: string; slugPath: string }): Crumb[] {
  const slugs = category.slugPath.split('/')
  return splitCategoryPath(category.path).map((name, depth) => ({
    name,
    href: paths.category({ slugPath: slugs.slice(0, depth + 1).join('/') }),
  }))
}

/** The last crumb is the page itself. */
export const Breadcrumbs: FC<{ trail: Crumb[] }> = ({ trail }) => {
  const { paths, t, url } = useView()
  const crumbs = [{ name: t.homeLink, href: paths.home() }, ...trail]
  const itemListElement = crumbs.map(({ name, href }, index) => ({
    '@type': 'ListItem',
    position: index + 1,
    name,
    item: url.origin + href,
  }))
  return (
    <nav class="breadcrumbs" aria-label={t.breadcrumbs}>
      <ol class="plain-list">
        {crumbs.map(({ name, href }, index) =>
          index < trail.length ? (
            <li>
              <a href={href}>{name}</a>
            </li>
          ) : (
            <li aria-current="page">{name}</li>
          ),
        )}
      </ol>
      <JsonLd data={{ '@context': 'https://schema.org', '@type': 'BreadcrumbList', itemListElement }} />
    </nav>
  )
}
