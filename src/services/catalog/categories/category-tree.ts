import { getTableColumns, sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { all, type Read, selectTemplate, selectValue } from '../../../db/read'
import { categories } from '../../../db/schema/catalog'
import { guard, orm, orRefuse, type Statement } from '../../../db/statement'
import { CategoryTree } from '../../../domain/catalog/category-tree'
import { invalid } from '../../../domain/core/errors'
import { stale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import type { CategoryReference } from '../products/schemas'

const VERSION = sql`SELECT coalesce((SELECT version FROM category_tree_version), 0)`
const { metadata, image, description, seoTitle, seoDescription, translations, ...NODE_COLUMNS } =
  getTableColumns(categories)
const allNodes = selectTemplate(() => orm.select(NODE_COLUMNS).from(categories))

export type EditableTree = {
  tree: CategoryTree
  /** Writes the tree's changes, unless another write has renamed, moved or deleted a category meanwhile. */
  save(): Statement[]
  /** Goes after `save` when renaming, moving or deleting, which a new category elsewhere also makes stale. */
  countRestructuring(): Statement[]
}

export function editableTree(): Read<EditableTree> {
  return all({ nodes: allNodes(), version: selectValue<number>(VERSION) }).map(({ nodes, version }) => {
    const tree = new CategoryTree(nodes)
    return {
      tree,
      save: () => [
        guard(sql`(${VERSION}) = ${version}`, stale),
        ...insertRows(categories, [...tree.changed.values()], { upsertOn: 'id' }).map((write) =>
          orRefuse(write, stale),
        ),
      ],
      countRestructuring: () => [
        guard(sql`SELECT count(*) = ${nodes.length} FROM categories`, stale),
        {
          sql: 'INSERT INTO category_tree_version VALUES (1, 1) ON CONFLICT DO UPDATE SET version = version + 1',
          args: [],
        },
      ],
    }
  })
}

type Resolved = { ids: string[]; paths: string[]; statements: Statement[] }

/** Finds the categories that a product names, with the statements that create those which do not exist yet. */
export async function resolveCategories(shop: Shop, references: CategoryReference[]): Promise<Resolved> {
  if (references.length === 0) return { ids: [], paths: [], statements: [] }
  const { tree, save } = await shop.db.read(editableTree())
  const nodes = references.map((reference, index) => {
    const field = `categories.${index}`
    const node = typeof reference === 'string' ? tree.ensurePath(reference, field) : tree.get(reference.id)
    if (!node) throw invalid(field, 'No category has this id.')
    return node
  })
  return { ids: nodes.map(({ id }) => id), paths: nodes.map(({ path }) => path), statements: save() }
}
