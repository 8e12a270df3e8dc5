import { sql } from 'drizzle-orm'
import { listOf } from '../../../db/statement'
import type { CategoryNode, CategoryTree } from '../../../domain/catalog/category-tree'
import { found, invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { commit, retryWhenStale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { indexNewProducts, reindexProducts, UNINDEXED_PRODUCTS, unindexProducts } from '../products/reindex'
import { editableTree } from './category-tree'
import { getCategory } from './find-category'
import type { Category, CategoryInput } from './schemas'

function parentIn(tree: CategoryTree, parentId: string | null | undefined): CategoryNode | undefined {
  const parent = parentId ? tree.get(parentId) : undefined
  if (parentId && !parent) throw invalid('parentId', 'No category has this id.')
  return parent
}

function audited({ name, parentId, path }: CategoryNode): object {
  return { name, parentId, path }
}

export function createCategory(shop: Shop, input: CategoryInput): Promise<Category> {
  return retryWhenStale(async () => {
    const { tree, save } = await shop.db.read(editableTree())
    const node = tree.place(newId('cat'), input.name, parentIn(tree, input.parentId), 'name')
    const { id, parentId, name, slug, path, slugPath } = node
    return commit(shop, {
      statements: save(),
      audit: { action: 'category.created', subjectId: id, after: audited(node) },
      result: { id, parentId, name, slug, path, slugPath, productCount: 0 },
    })
  })
}

export async function updateCategory(shop: Shop, id: string, patch: Partial<CategoryInput>): Promise<Category> {
  await retryWhenStale(async () => {
    const { tree, save, countRestructuring } = await shop.db.read(editableTree())
    const before = found(tree.get(id), 'The category')
    const { name = before.name, parentId = before.parentId } = patch
    const after = tree.place(id, name, parentIn(tree, parentId), 'name')
    const branch = listOf([...tree.changed.keys()])
    await commit(shop, {
      statements: [
        ...save(),
        ...countRestructuring(),
        ...reindexProducts(sql`(SELECT product_id FROM product_categories WHERE category_id IN ${branch})`),
      ],
      audit: { action: 'category.updated', subjectId: id, before: audited(before), after: audited(after) },
      result: null,
    })
  })
  return getCategory(shop, id)
}

/** Its products stay in the shop. */
export function deleteCategory(shop: Shop, id: string): Promise<void> {
  return retryWhenStale(async () => {
    const { tree, save, countRestructuring } = await shop.db.read(editableTree())
    const before = found(tree.get(id), 'The category')
    if (tree.branch(id).length > 1) {
      throw refused('has_subcategories', `"${before.name}" has categories below it. Move or delete those first.`)
    }
    await commit(shop, {
      statements: [
        ...save(),
        ...countRestructuring(),
        ...unindexProducts(sql`(SELECT product_id FROM product_categories WHERE category_id = ${id})`),
        sql`DELETE FROM product_categories WHERE category_id = ${id}`,
        sql`DELETE FROM categories WHERE id = ${id}`,
        ...indexNewProducts(UNINDEXED_PRODUCTS),
      ],
      audit: { action: 'category.deleted', subjectId: id, before: audited(before) },
      result: null,
    })
  })
}
