import { type SQL, sql } from 'drizzle-orm'
import { selectRaw } from '../../../db/read'
import { listOf } from '../../../db/statement'
import type { Shop } from '../../core/shop'
import type { Check } from './checks'

const CARDS_COUNTED_AT_ONCE = 2_500

type Count = { facet: string; count: number }

const FACETS_OF_LISTING = sql.raw(
  'CROSS JOIN product_cards card ON card.product_key = l.product_key CROSS JOIN json_each(card.facets) facet',
)

/** Counts lists at one moment, so that no sale can come between the count and what it is compared with. */
function recount(scopes: string[], facets?: string[]): Check {
  const isWanted = (facet: string): SQL => (facets ? sql`${sql.raw(facet)} IN ${listOf(facets)}` : sql`true`)
  return {
    code: 'facet_counts',
    message: "This list's filter counts differ from its products.",
    faults: sql`SELECT DISTINCT scope AS id FROM (
        SELECT l.facet AS scope, facet.key AS facet, -1 AS count FROM listings l ${FACETS_OF_LISTING}
          WHERE l.facet IN ${listOf(scopes)} AND l.status = 'active' AND ${isWanted('facet.key')}
        UNION ALL SELECT scope, facet, count FROM facet_counts WHERE scope IN ${listOf(scopes)} AND ${isWanted('facet')}
      ) GROUP BY scope, facet HAVING sum(count) <> 0`,
  }
}

/** Counts a long list a stretch at a time. A difference may be a fault, or a change that was made meanwhile. */
async function suspectFacets(shop: Shop, scope: string): Promise<string[]> {
  const stored = await shop.db.read(selectRaw<Count>(sql`SELECT facet, count FROM facet_counts WHERE scope = ${scope}`))
  const unmatched = new Map(stored.map(({ facet, count }) => [facet, count]))
  for (let after = 0; ; ) {
    const stretch = await shop.db.read(
      selectRaw<Count & { last: number }>(sql`SELECT facet.key AS facet, count(*) AS count, max(l.product_key) AS last
        FROM (SELECT product_key FROM listings WHERE facet = ${scope} AND status = 'active' AND product_key > ${after}
          ORDER BY product_key LIMIT ${CARDS_COUNTED_AT_ONCE}) l ${FACETS_OF_LISTING} GROUP BY facet.key`),
    )
    if (stretch.length === 0) return [...unmatched].flatMap(([facet, count]) => (count === 0 ? [] : facet))
    for (const { facet, count, last } of stretch) {
      unmatched.set(facet, (unmatched.get(facet) ?? 0) - count)
      after = Math.max(after, last)
    }
  }
}

/** Short lists share a check. A long one needs a check only for the facets that did not add up in stretches. */
export async function facetCountChecks(shop: Shop): Promise<Check[]> {
  const lists = await shop.db.read(
    selectRaw<{ scope: string; size: number }>(sql`SELECT scope, max(count) AS size FROM facet_counts GROUP BY scope`),
  )
  const checks: Check[] = []
  const groups: string[][] = []
  let cards = Number.POSITIVE_INFINITY
  for (const { scope, size } of lists) {
    if (size > CARDS_COUNTED_AT_ONCE) {
      const suspects = await suspectFacets(shop, scope)
      if (suspects.length > 0) checks.push(recount([scope], suspects))
      continue
    }
    if (cards + size > CARDS_COUNTED_AT_ONCE) {
      groups.push([])
      cards = 0
    }
    groups.at(-1)?.push(scope)
    cards += size
  }
  return [...checks, ...groups.map((scopes) => recount(scopes))]
}
