import { type Paths, type QueryValues, withQuery } from '../../domain/core/paths'
import { nameKey } from '../../domain/core/slug'
import type { Category } from '../../services/catalog/categories/schemas'
import type { ProductList } from '../../services/catalog/products/list-products'
import type { ProductQuery } from '../../services/catalog/products/product-filter'
import type { Messages } from '../languages'
import { type Crumb, categoryTrail } from './breadcrumbs'

/** What a list's path fixes, so that no filter can take it away. */
export type ListScope = { category?: string; manufacturer?: string }

type Loaded = { list: ProductList; category?: Category; isArranged?: boolean; query: ProductQuery; scope: ListScope }

export type Listing = Loaded & {
  title: string
  trail: Crumb[]
  /** The list's own address, without filters. */
  path: string
  /** The visitor's filters and order, as the query string holds them. */
  filters: QueryValues
}

const DEFAULT_LIMIT = 24

export function describeListing(loaded: Loaded, paths: Paths, t: Messages): Listing {
  const { list, category, query, scope } = loaded
  const { cursor, facets, lang, limit, match, status, ...chosen } = query
  const filters = {
    ...chosen,
    ...(category && { category: undefined }),
    ...(scope.manufacturer && { manufacturer: undefined }),
    limit: limit === DEFAULT_LIMIT ? undefined : limit,
    status: status === 'active' ? undefined : status,
  }
  const maker = scope.manufacturer && (list.data[0]?.manufacturer ?? scope.manufacturer)
  const own = maker ? { name: maker, href: paths.manufacturer(maker) } : { name: t.allProducts, href: paths.products() }
  const trail = category ? categoryTrail(paths, category) : [own]
  const { name, href } = trail.at(-1) ?? own
  return {
    ...loaded,
    title: query.q ? t.resultsFor(list.correction?.corrected ?? query.q) : name,
    trail,
    path: href,
    filters,
  }
}

/** The list's first page with some filters changed. */
export function refined({ path, filters }: Listing, changes: QueryValues): string {
  return withQuery(path, { ...filters, ...changes })
}

export function valuesOf({ filters }: Listing, name: string): string[] {
  return [filters[name] ?? []].flat().map(String)
}

export function isAmong(chosen: string[], value: string): boolean {
  return chosen.some((candidate) => nameKey(candidate) === nameKey(value))
}
