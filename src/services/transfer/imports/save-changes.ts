import { sql } from 'drizzle-orm'
import { insertRows } from '../../../db/bulk'
import { productCategories, productImages, products, variants } from '../../../db/schema/catalog'
import { type Buildable, guard, listOf, orRefuse } from '../../../db/statement'
import { type Draft, type DraftVariant, withChanges } from '../../../domain/transfer/imports/draft'
import type { EditableTree } from '../../catalog/categories/category-tree'
import { discardUploads } from '../../catalog/images/discard-uploads'
import { recordProductMoves } from '../../catalog/products/product-moves'
import { indexNewProducts, refreshAvailability, unindexProducts } from '../../catalog/products/reindex'
import { toProductRow, toVariantRow, type VariantRow } from '../../catalog/products/rows'
import { forgetSalePrices } from '../../catalog/products/sale-prices'
import { type Movement, recordMovements } from '../../catalog/stock/move-stock'
import { stale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { saveSales } from './save-sales'

/** `after` lists the variants of `before` first, in their order. */
export type Change = { before: Draft | undefined; after: Draft }

/** Stops the batch unless every row still has the value that was read. */
function unchanged(table: string, column: string, values: [id: string, value: number][]): Buildable[] {
  if (values.length === 0) return []
  const condition = sql`SELECT count(*) = ${values.length} FROM json_each(${JSON.stringify(values)}) seen
    CROSS JOIN ${sql.identifier(table)} stored ON stored.id = seen.value ->> 0 WHERE stored.${sql.identifier(column)} = seen.value ->> 1`
  return [guard(condition, stale)]
}

function saveProducts(shop: Shop, changes: Change[]): Buildable[] {
  const rowOf = ({ after }: Change): typeof products.$inferInsert => ({
    ...toProductRow(after, shop.now()),
    handle: after.handle,
    sourceId: after.sourceId,
  })
  const updates = changes.filter(({ before }) => before)
  return [
    ...unchanged(
      'products',
      'version',
      updates.map(({ after }) => [after.id, after.version]),
    ),
    ...insertRows(products, changes.filter(({ before }) => !before).map(rowOf)).map((insert) =>
      orRefuse(insert, stale),
    ),
    ...insertRows(products, updates.map(rowOf), { upsertOn: 'id', keep: ['createdAt', 'indexVersion'] }),
  ]
}

/** The products whose list is new or has changed, and the statement that empties the old lists. */
function replacing(
  changes: Change[],
  list: 'categories' | 'images',
  table: string,
): { drafts: Draft[]; clear: Buildable[] } {
  const changed = changes.filter(({ before, after }) => before?.[list] !== after[list])
  const ids = changed.flatMap(({ before }) => before?.id ?? [])
  return {
    drafts: changed.map(({ after }) => after),
    clear: ids.length > 0 ? [sql`DELETE FROM ${sql.identifier(table)} WHERE product_id IN ${listOf(ids)}`] : [],
  }
}

function saveCategories(changes: Change[], { tree, save }: EditableTree): Buildable[] {
  const { drafts, clear } = replacing(changes, 'categories', 'product_categories')
  const links = drafts.flatMap(({ id, categories }) =>
    categories.map((path, position) => ({
      productId: id,
      categoryId: tree.ensurePath(path, 'categories').id,
      position,
    })),
  )
  return [...save(), ...clear, ...insertRows(productCategories, links)]
}

function saveImages(shop: Shop, changes: Change[]): Buildable[] {
  const { drafts, clear } = replacing(changes, 'images', 'product_images')
  const droppedCopies = changes.flatMap(({ before, after }) =>
    (before?.images ?? []).filter(({ id, sourceUrl }) => sourceUrl && !after.images.some((image) => image.id === id)),
  )
  const discard = sql`SELECT url FROM product_images WHERE id IN ${listOf(droppedCopies.map(({ id }) => id))}`
  const rows = drafts.flatMap(({ id, images }) =>
    images.map((image, position) => ({ ...image, productId: id, position })),
  )
  return [
    ...(droppedCopies.length > 0 ? [discardUploads(discard, shop.now())] : []),
    ...clear,
    ...insertRows(productImages, rows),
  ]
}

type VariantChange = { product: Draft; position: number; old: DraftVariant | undefined; variant: DraftVariant }

function variantChanges({ before, after }: Change): VariantChange[] {
  const firstPosition = after.nextPosition - (before?.variants.length ?? 0)
  return after.variants
    .map((variant, at) => ({ product: after, position: firstPosition + at, old: before?.variants[at], variant }))
    .filter(({ old, variant }) => old !== variant)
}

function isEdited({ old, variant }: VariantChange): boolean {
  return !old || withChanges(old, { ...variant, unitsInStock: undefined }) !== old
}

/** Stock that moves is no edit: it counts no version, and needs no reindexing, which would take most of the time. */
function isStockOnly(change: Change): boolean {
  const { before, after } = change
  return (
    Boolean(before && withChanges(before, { ...after, variants: undefined }) === before) &&
    !variantChanges(change).some(isEdited)
  )
}

function saveVariants(shop: Shop, changes: VariantChange[], reason: string): Buildable[] {
  const rowsOf = (some: VariantChange[]): VariantRow[] =>
    some.map(({ product, position, variant }) => toVariantRow({ ...variant, productId: product.id }, position))
  const movements = changes.map(({ old, variant }): Movement => {
    return { variantId: variant.id, kind: 'import', delta: variant.unitsInStock - (old?.unitsInStock ?? 0), reason }
  })
  const counted = changes.flatMap(({ old, variant }): [string, number][] =>
    old && old.unitsInStock !== variant.unitsInStock ? [[old.id, old.unitsInStock]] : [],
  )
  const edited = rowsOf(changes.filter((change) => change.old && isEdited(change)))
  return [
    ...unchanged('variants', 'units_in_stock', counted),
    ...insertRows(variants, rowsOf(changes.filter(({ old }) => !old))),
    ...recordMovements(shop, movements, stale),
    ...forgetSalePrices(edited.map(({ id }) => id)),
    // After the movements, since a variant cannot start to be tracked with more on order than in stock.
    ...insertRows(variants, edited, { upsertOn: 'id', keep: ['position'] }).map((write) => orRefuse(write, stale)),
    ...saveSales(
      changes.filter(({ old, variant }) => old?.sale !== variant.sale).map(({ variant }) => variant),
      shop.now(),
    ),
  ]
}

export function saveChanges(shop: Shop, changes: Change[], categories: EditableTree, reason: string): Buildable[] {
  const { edits = [], restocked = [] } = Object.groupBy(changes, (change) =>
    isStockOnly(change) ? 'restocked' : 'edits',
  )
  const about = (some: Change[], statements: (ids: string[]) => Buildable[]): Buildable[] =>
    some.length > 0 ? statements(some.map(({ after }) => after.id)) : []
  return [
    ...saveProducts(shop, edits),
    ...saveCategories(edits, categories),
    ...saveImages(shop, edits),
    ...saveVariants(shop, changes.flatMap(variantChanges), reason),
    ...about(restocked, refreshAvailability),
    ...about(
      edits.filter(({ before }) => before),
      unindexProducts,
    ),
    ...about(edits, indexNewProducts),
    ...recordProductMoves(edits),
  ]
}
