// Statements that several of the catalog's operations share.

import { eq, type SQL, sql } from 'drizzle-orm'
import { toSnakeCase } from 'drizzle-orm/casing'
import { insertRows } from '../../../db/bulk'
import { productCategories, variants } from '../../../db/schema/catalog'
import { type Buildable, guard, orm, type Statement } from '../../../db/statement'
import { invalid, refused } from '../../../domain/core/errors'
import { newId } from '../../../domain/core/ids'
import { type Metadata, metadataBytes, metadataLimits } from '../../../domain/core/metadata'
import { sumOf } from '../../../domain/core/shares'
import { Computed, stale } from '../../core/commit'
import type { Shop } from '../../core/shop'
import { recordMovements } from '../stock/move-stock'
import { toVariantRow, type VariantRow } from './rows'
import type { Product, StoredProduct, Variant, VariantInput } from './schemas'
import { WHOLE_DOCUMENT } from './translation-sql'

/** Refuses an edit that was made on an older version than the stored one. */
export function requireVersion(product: StoredProduct, seen: number | undefined): void {
  if (seen === undefined || seen === product.version) return
  const message = 'Someone else changed this product while you were editing it. Look at their changes, then save again.'
  throw refused('edit_conflict', message, { version: product.version })
}

/** Goes first in an edit: stops it if the product has changed since it was read, and counts the new version. */
export function startEdit(shop: Shop, { id, version }: StoredProduct): Buildable[] {
  return [
    guard(sql`SELECT version = ${version} FROM products WHERE id = ${id}`, stale),
    sql`UPDATE products SET version = version + 1, updated_at = ${shop.now()} WHERE id = ${id}`,
  ]
}

export function linkCategories(productId: string, categoryIds: string[]): Statement[] {
  return insertRows(
    productCategories,
    [...new Set(categoryIds)].map((categoryId, position) => ({ productId, categoryId, position })),
  )
}

/** Takes all of a product's variants as they would be. */
export function requireRoomForMetadata(all: { metadata?: Metadata }[], field = 'metadata'): void {
  if (sumOf(all, ({ metadata = {} }) => metadataBytes(metadata)) <= metadataLimits.variantsBytes) return
  throw invalid(
    field,
    `A product's variants can have at most ${metadataLimits.variantsBytes} bytes of metadata in all.`,
  )
}

export function insertVariants(
  shop: Shop,
  productId: string,
  inputs: VariantInput[],
  firstPosition: number,
): { rows: VariantRow[]; statements: Statement[] } {
  const rows = inputs.map((input, index) =>
    toVariantRow({ ...input, id: newId('var'), productId }, firstPosition + index),
  )
  const openingStock = rows.map((row, index) => ({
    variantId: row.id,
    kind: 'initial' as const,
    delta: inputs[index]?.unitsInStock ?? 0,
    reason: 'Opening stock',
  }))
  return { rows, statements: [...insertRows(variants, rows), ...recordMovements(shop, openingStock)] }
}

export function saveVariant(variant: Variant): Buildable {
  const row = { ...toVariantRow(variant, 0), id: undefined, position: undefined }
  return orm.update(variants).set(row).where(eq(variants.id, variant.id))
}

/** Sets the given fields of many rows, in few statements. */
export function updateRows(table: string, rows: { id: string }[]): SQL[] {
  const fields = Object.keys(rows[0] ?? {}).filter((field) => field !== 'id')
  const assignments = fields.map((field) => `${toSnakeCase(field)} = fresh.value ->> '${field}'`).join(', ')
  // In pieces, since a bound value may hold only 2 MB.
  const pieces = Map.groupBy(rows, (_, index) => Math.floor(index / (table === 'products' ? 10 : 100)))
  return [...pieces.values()].map(
    (piece) => sql`UPDATE ${sql.raw(table)} SET ${sql.raw(assignments)}
      FROM json_each(${JSON.stringify(piece)}) fresh WHERE ${sql.raw(table)}.id = fresh.value ->> 'id'`,
  )
}

export function renumberVariants(ordered: { id: string }[]): SQL {
  return sql`UPDATE variants SET position = place.key
    FROM json_each(${JSON.stringify(ordered.map(({ id }) => id))}) place WHERE variants.id = place.value`
}

/** What a new variant takes over from another: everything but its codes and its stock. */
export function copyOfVariant(variant: Variant): Variant {
  return { ...variant, sku: null, barcode: null, unitsInStock: 0, unitsInOrder: 0 }
}

function documentOf(id: string): SQL {
  return sql`(SELECT ${WHOLE_DOCUMENT} FROM products JOIN product_cards card ON product_key = key WHERE id = ${id})`
}

export function savedProduct(id: string): Computed<StoredProduct> {
  return new Computed(documentOf(id))
}

/** A new product as the API shows it. It has no uploads yet, so only two fields depend on the shop. */
export function createdProduct(id: string, { url, currency }: Pick<Product, 'url' | 'currency'>): Computed<Product> {
  return new Computed(sql`json_set(${documentOf(id)}, '$.url', ${url}, '$.currency', ${currency})`)
}
