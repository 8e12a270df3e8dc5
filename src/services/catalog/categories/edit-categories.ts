import { type SQL, sql } from 'drizzle-orm'
import { all, selectValue } from '../../../db/read'
import { guard, listOf } from '../../../db/statement'
import type { CategoryNode, CategoryTree } from '../../../domain/catalog/category-tree'
import { found, invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { type Metadata, mergeMetadata } from '../../../domain/core/metadata'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { checkMetadata, newMetadata } from '../../core/metadata'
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

function saveMetadata(id: string, metadata: Metadata | undefined): SQL[] {
  return metadata ? [sql`UPDATE categories SET metadata = ${JSON.stringify(metadata)} WHERE id = ${id}`] : []
}

/** Products name their categories, so `updatedSince` must find them again. It is no edit, and counts no version. */
function markUpdated(shop: Shop, productIds: SQL): SQL {
  return sql`UPDATE products SET updated_at = ${shop.now()} WHERE id IN ${productIds}`
}

export async function createCategory(shop: Shop, input: CategoryInput): Promise<Category> {
  const metadata = await newMetadata(shop, 'category', input.metadata)
  return retryWhenStale(async () => {
    const { tree, save } = await shop.db.read(editableTree())
    const node = tree.place(newId('cat'), input.name, parentIn(tree, input.parentId), 'name')
    const { id, parentId, name, slug, path, slugPath } = node
    return commit(shop, {
      statements: [...save(), ...saveMetadata(id, metadata)],
      audit: { action: 'category.created', subjectId: id, after: { ...audited(node), metadata } },
      result: { id, parentId, name, slug, path, slugPath, productCount: 0, metadata: metadata ?? {} },
    })
  })
}

export async function updateCategory(shop: Shop, id: string, patch: Partial<CategoryInput>): Promise<Category> {
  await checkMetadata(shop, 'category', patch.metadata)
  const metadataText = sql`SELECT metadata FROM categories WHERE id = ${id}`
  await retryWhenStale(async () => {
    const { editable, stored = '{}' } = await shop.db.read(
      all({ editable: editableTree(), stored: selectValue<string>(metadataText) }),
    )
    const { tree, save, countRestructuring } = editable
    const before = found(tree.get(id), 'The category')
    const { name = before.name, parentId = before.parentId } = patch
    const after = tree.place(id, name, parentIn(tree, parentId), 'name')
    const branch = listOf([...tree.changed.keys()])
    const products = sql`(SELECT product_id FROM product_categories WHERE category_id IN ${branch})`
    const metadata = patch.metadata && mergeMetadata(JSON.parse(stored), patch.metadata)
    const restructuring = [
      ...save(),
      ...countRestructuring(),
      markUpdated(shop, products),
      ...reindexProducts(products),
    ]
    await commit(shop, {
      statements: [
        guard(sql`(${metadataText}) = ${stored}`, stale),
        ...saveMetadata(id, metadata),
        ...(after.path === before.path ? [] : restructuring),
      ],
      audit: {
        action: 'category.updated',
        subjectId: id,
        before: { ...audited(before), metadata: JSON.parse(stored) },
        after: { ...audited(after), metadata },
      },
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
    const products = sql`(SELECT product_id FROM product_categories WHERE category_id = ${id})`
    await commit(shop, {
      statements: [
        ...save(),
        ...countRestructuring(),
        markUpdated(shop, products),
        ...unindexProducts(products),
        sql`DELETE FROM product_categories WHERE category_id = ${id}`,
        sql`DELETE FROM categories WHERE id = ${id}`,
        ...indexNewProducts(UNINDEXED_PRODUCTS),
      ],
      audit: { action: 'category.deleted', subjectId: id, before: audited(before) },
      result: null,
    })
  })
}
