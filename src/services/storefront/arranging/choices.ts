import { sql } from 'drizzle-orm'
import { all, selectRaw } from '../../../db/read'
import { listOf } from '../../../db/statement'
import { limits } from '../../../domain/core/limits'
import type { RecordType } from '../../../domain/storefront/links'
import { listProductsWith } from '../../catalog/products/list-products'
import type { Shop } from '../../core/shop'

export type Candidate = { id: string; name: string; image?: { url: string } }

/** `isPartial` says that the shop has more than these, to be found by searching. */
export type Candidates = Record<RecordType, Candidate[]> & { isPartial: boolean; hasMoreProducts: boolean }

const MOST_CATEGORIES = 500

type Wanted = { search?: string; chosen: string[]; products: number }

/** What a form offers to link to or to show: what is chosen already, then what fits the search, or else the newest. */
export async function listCandidates(shop: Shop, { search, chosen, products }: Wanted): Promise<Candidates> {
  const q = search?.slice(0, limits.searchText)
  const ids = listOf(chosen)
  const { list, extra } = await listProductsWith(
    shop,
    { q, limit: products, status: 'active' },
    all({
      pages: selectRaw<Candidate>(sql`SELECT id, title AS name FROM pages ORDER BY position, id`),
      categories: selectRaw<Candidate>(sql`SELECT id, path AS name FROM categories
        WHERE instr(lower(path), lower(${q ?? ''})) ORDER BY slug_path LIMIT ${MOST_CATEGORIES}`),
      chosenCategories: selectRaw<Candidate>(sql`SELECT id, path AS name FROM categories WHERE id IN ${ids}`),
      chosenProducts: selectRaw<Candidate & { url: string | null }>(sql`SELECT p.id, p.name,
          (SELECT url FROM product_images i WHERE i.product_id = p.id ORDER BY position LIMIT 1) AS url
        FROM ${ids} wanted CROSS JOIN products p ON p.id = wanted.value`),
    }),
  )
  const distinct = (candidates: Candidate[]): Candidate[] => [
    ...new Map(candidates.map((one) => [one.id, one])).values(),
  ]
  return {
    page: extra.pages,
    category: distinct([...extra.categories, ...extra.chosenCategories]),
    product: distinct([
      ...extra.chosenProducts.map(({ id, name, url }) => ({
        id,
        name,
        image: url ? { url: shop.paths.to(url) } : undefined,
      })),
      ...list.data.map(({ id, name, images }) => ({ id, name, image: images[0] })),
    ]),
    hasMoreProducts: Boolean(list.next),
    isPartial: Boolean(q || list.next) || extra.categories.length === MOST_CATEGORIES,
  }
}
