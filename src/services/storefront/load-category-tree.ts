import { sql } from 'drizzle-orm'
import { selectRaw } from '../../db/read'
import { categoryIn } from '../../domain/catalog/translated'
import { listCategories, shownTo } from '../catalog/categories/find-category'
import type { Category } from '../catalog/categories/schemas'
import type { Image } from '../catalog/products/schemas'
import { decodeCursor, type Page } from '../core/paging'
import type { Shop } from '../core/shop'
import { coverOf, presentCover } from './category-covers'
import type { Displays } from './displays'

export type Branch = Category & { cover?: Image; children: Branch[] }

const PAGE_SIZE = 150

/** A category whose parent was on an earlier page starts a branch of its own. */
export async function loadCategoryTree(
  shop: Shop,
  cursor: string | undefined,
  displays: Displays,
): Promise<Page<Branch>> {
  const [after] = decodeCursor(cursor, 'string') ?? ['']
  const loadCovers = shop.db.alongside(
    selectRaw<{ id: string; cover: string | null }>(sql`SELECT id, ${coverOf('c.id')} AS cover
      FROM (SELECT id, parent_id FROM categories WHERE slug_path > ${after} AND ${shownTo(shop)}
        ORDER BY slug_path LIMIT ${PAGE_SIZE}) c
      WHERE parent_id IS NULL`),
  )
  const { data, next } = await listCategories(shop, { limit: PAGE_SIZE, cursor })
  const covers = new Map((await loadCovers()).map(({ id, cover }) => [id, presentCover(shop, cover)]))
  const { translation } = await displays.actual()
  const branches = new Map<string | null, Branch>()
  const roots: Branch[] = []
  for (const category of data) {
    const branch = {
      ...categoryIn(category, translation),
      cover: category.image ?? covers.get(category.id),
      children: [],
    }
    const siblings = branches.get(category.parentId)?.children ?? roots
    siblings.push(branch)
    branches.set(category.id, branch)
  }
  return { data: roots, next }
}
