import { eq, type SQL, sql } from 'drizzle-orm'
import { all, selectValue } from '../../../db/read'
import { categories } from '../../../db/schema/catalog'
import { type Buildable, guard, listOf, orm } from '../../../db/statement'
import type { CategoryNode, CategoryTree } from '../../../domain/catalog/category-tree'
import { found, invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { type Metadata, mergeMetadata } from '../../../domain/core/metadata'
import { type Seo, seoOf } from '../../../domain/core/seo'
import { fieldByLanguage } from '../../../domain/core/translations'
import { commit, retryWhenStale, stale } from '../../core/commit'
import { checkMetadata, newMetadata } from '../../core/metadata'
import { recordMoves, storedPaths } from '../../core/moves'
import type { Shop } from '../../core/shop'
import { auditedTranslations, cleanTypedHtml, patchTranslations } from '../../core/translation-fields'
import { indexNewProducts, reindexProducts, UNINDEXED_PRODUCTS, unindexProducts } from '../products/reindex'
import { discardCategoryImage } from './category-image'
import { editableTree } from './category-tree'
import { getCategory, shownCategory } from './find-category'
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

type Wording = Seo & { description?: string }

function wordingOf({ description, seoTitle, seoDescription }: Wording): Wording {
  return { description: description && cleanTypedHtml(description), seoTitle, seoDescription }
}

const DESCRIPTION = { field: 'description', clean: cleanTypedHtml }

function saveWording(id: string, wording: Wording & { translations?: Category['translations'] | null }): Buildable[] {
  const isGiven = Object.values(wording).some((value) => value !== undefined)
  return isGiven ? [orm.update(categories).set(wording).where(eq(categories.id, id))] : []
}

function replaceTranslations(
  id: string,
  before: Category['translations'],
  after: Category['translations'] | null,
): Buildable[] {
  const seen = before ? JSON.stringify(before) : null
  return [
    guard(sql`SELECT translations IS ${seen} FROM categories WHERE id = ${id}`, stale),
    ...saveWording(id, { translations: after }),
  ]
}

/** A category also answers to its slug alone, unless that is the address of another. */
function movesOf(before: CategoryNode[], tree: CategoryTree): SQL[] {
  const moves = before.flatMap((old) => {
    const now = tree.get(old.id) ?? old
    const slugPaths = now.slug === old.slug ? [old.slugPath] : [...new Set([old.slugPath, old.slug])]
    return slugPaths.map((slugPath) => ({
      from: storedPaths.category({ slugPath }),
      to: storedPaths.category(now),
      subject: slugPath === old.slugPath ? undefined : slugPath,
    }))
  })
  const isUnclaimed = (slug: SQL): SQL => sql`NOT EXISTS (SELECT 1 FROM categories WHERE slug = ${slug})
    AND NOT EXISTS (SELECT 1 FROM redirects WHERE path = ${storedPaths.products()} || '/' || ${slug})`
  return recordMoves(moves, isUnclaimed)
}

/** Products name their categories, so `updatedSince` must find them again. It is no edit, and counts no version. */
function markUpdated(shop: Shop, productIds: SQL): SQL {
  return sql`UPDATE products SET updated_at = ${shop.now()} WHERE id IN ${productIds}`
}

export async function createCategory(shop: Shop, input: CategoryInput): Promise<Category> {
  const metadata = await newMetadata(shop, 'category', input.metadata)
  const translations: Category['translations'] = patchTranslations(undefined, input.translations, DESCRIPTION)
  const wording = { ...wordingOf(input), translations }
  return retryWhenStale(async () => {
    const { tree, save } = await shop.db.read(editableTree())
    const node = tree.place(
      newId('cat'),
      input.name,
      parentIn(tree, input.parentId),
      'name',
      fieldByLanguage(translations, 'name'),
    )
    const { id, parentId, name, slug, path, slugPath } = node
    return commit(shop, {
      statements: [...save(), ...saveMetadata(id, metadata), ...saveWording(id, wording)],
      audit: { action: 'category.created', subjectId: id, after: { ...audited(node), ...wording, metadata } },
      result: {
        id,
        parentId,
        name,
        slug,
        path,
        slugPath,
        productCount: 0,
        description: wording.description ?? '',
        image: null,
        ...seoOf(wording),
        translations,
        translatedPaths: node.translatedPaths ?? undefined,
        metadata: metadata ?? {},
      },
    })
  })
}

export async function updateCategory(shop: Shop, id: string, patch: Partial<CategoryInput>): Promise<Category> {
  await checkMetadata(shop, 'category', patch.metadata)
  const metadataText = sql`SELECT metadata FROM categories WHERE id = ${id}`
  const wording = wordingOf(patch)
  await retryWhenStale(async () => {
    const {
      editable,
      stored = '{}',
      shown,
    } = await shop.db.read(
      all({
        editable: editableTree(),
        stored: selectValue<string>(metadataText),
        shown: shownCategory(shop, id),
      }),
    )
    const { tree, save, countRestructuring } = editable
    const before = found(tree.get(id), 'The category')
    const { name = before.name, parentId = before.parentId } = patch
    const oldBranch = tree.branch(id)
    const known = shown?.translations
    const translations = patchTranslations(known, patch.translations, DESCRIPTION) ?? null
    const after = tree.place(
      id,
      name,
      parentIn(tree, parentId),
      'name',
      patch.translations && fieldByLanguage(translations, 'name'),
    )
    const isNamedAlike =
      after.path === before.path && JSON.stringify(after.translatedNames) === JSON.stringify(before.translatedNames)
    const branch = listOf([...tree.changed.keys()])
    const products = sql`(SELECT product_id FROM product_categories WHERE category_id IN ${branch})`
    const metadata = patch.metadata && mergeMetadata(JSON.parse(stored), patch.metadata)
    const restructuring = [
      ...save(),
      ...countRestructuring(),
      markUpdated(shop, products),
      ...reindexProducts(products),
      ...movesOf(oldBranch, tree),
    ]
    await commit(shop, {
      statements: [
        guard(sql`(${metadataText}) = ${stored}`, stale),
        ...saveMetadata(id, metadata),
        ...saveWording(id, wording),
        ...(patch.translations ? replaceTranslations(id, known, translations) : []),
        ...(isNamedAlike ? [] : restructuring),
      ],
      audit: {
        action: 'category.updated',
        subjectId: id,
        before: { ...shown, ...auditedTranslations(known), ...audited(before), metadata: JSON.parse(stored) },
        after: { ...audited(after), ...wording, ...auditedTranslations(translations, known), metadata },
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
        discardCategoryImage(shop, id),
        sql`DELETE FROM categories WHERE id = ${id}`,
        ...indexNewProducts(UNINDEXED_PRODUCTS),
      ],
      audit: { action: 'category.deleted', subjectId: id, before: audited(before) },
      result: null,
    })
  })
}
