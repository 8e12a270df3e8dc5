import { sql } from 'drizzle-orm'
import { all, constant, type Read, selectRaw } from '../../../db/read'
import { addressKey } from '../../../domain/core/address-key'
import { slugify } from '../../../domain/core/slug'
import { keyOf, MOST_HOPS, parsePath, segmentsOf, withSearch } from '../../../domain/storefront/redirects'
import { storedPaths } from '../../core/moves'
import type { Shop } from '../../core/shop'
import { collectionAddress } from './collections'
import { categoryIn, liveAddress } from './live-address'

/** `search` is the part of the visitor's query string that goes along. */
type Hop = { target: string; search: string }

/** A category has several spellings of its address, and Shopify showed a product within each of its collections. */
function otherSpellings(segments: string[]): string[] {
  const slugPath = categoryIn(segments)
    ?.split(/[/>]/)
    .map((name) => slugify(name, ''))
    .join('/')
  if (slugPath) return [storedPaths.category({ slugPath })]
  const [first, , third, handle] = segments
  return first === 'collections' && third === 'products' && handle ? [`/products/${handle}`] : []
}

function storedHop(url: URL): Read<Hop | undefined> {
  const keys = [keyOf(url), ...[url.pathname, ...otherSpellings(segmentsOf(url))].map(addressKey)]
  return selectRaw<{ rank: number; target: string }>(sql`SELECT wanted.key AS rank, target
    FROM json_each(${JSON.stringify(keys)}) wanted CROSS JOIN redirects ON redirects.path = wanted.value
    ORDER BY wanted.key LIMIT 1`).map(([row]) => row && { target: row.target, search: row.rank ? url.search : '' })
}

function collectionHop(shop: Shop, url: URL): Read<Hop | undefined> {
  const [first, ...rest] = segmentsOf(url)
  if (first !== 'collections' || rest.length > 2) return constant(undefined)
  const query = new URLSearchParams(url.search)
  const named = ['vendors', 'types'].includes(rest[0] ?? '') ? query.get('q') : null
  query.delete('q')
  return collectionAddress(shop, rest, named).map((target) => ({ target, search: named ? `?${query}` : url.search }))
}

/**
 * Where an address that has no page leads in the end, if anywhere. It stops at the first page that is live, and never
 * ends at a record that visitors cannot see. `path` has a query string, and no base path.
 */
export async function followRedirects(shop: Shop, path: string): Promise<string | undefined> {
  let url = parsePath(path)
  const arriveAt = (pathname: string): string => shop.paths.at(pathname) + url.search + url.hash

  for (let hops = 0; hops <= 2 * MOST_HOPS; hops++) {
    const record = hops > 0 ? liveAddress(shop, segmentsOf(url)) : undefined
    const { live, stored, collection } = await shop.db.read(
      all({ live: record ?? constant(undefined), stored: storedHop(url), collection: collectionHop(shop, url) }),
    )
    if (live) return arriveAt(live)
    const hop = stored ?? collection
    if (!hop) return hops === 0 || record ? undefined : arriveAt(url.pathname)
    if (!hop.target.startsWith('/')) return withSearch(new URL(hop.target), hop.search).href
    const next = withSearch(parsePath(hop.target), hop.search)
    next.hash ||= url.hash
    url = next
  }
  return undefined
}
